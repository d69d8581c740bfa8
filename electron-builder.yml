appId: org.tellapart.app
productName: Tellapart
copyright: The Tellapart authors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: assets/icon.png
publish: null

directories:
  output: release
  buildResources: assets

# Everything is bundled, so no node_modules is packed. Electron's threads load their code from the archive too.
asar: true
npmRebuild: false
files:
  - dist/**
  - assets/**
  - LICENSE
  - "!dist/{bytecode,stamps,types}/**"

extraMetadata:
  desktopName: tellapart.desktop
  # A deb must name a home page. Replace this reserved name when the project has one.
  homepage: https://tellapart.invalid

fileAssociations:
  - ext: dps
    name: Protocol model
    description: Security protocol model
    mimeType: text/x-dps
    role: Editor

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Flipping fuses breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, deb]
  category: Development
  synopsis: Prover and attack simulator for security protocols
  maintainer: The Tellapart authors
  vendor: The Tellapart authors
  syncDesktopName: true

mac:
  target: [dmg]
  category: public.app-category.developer-tools
  hardenedRuntime: true

win:
  target: [nsis]

nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  # electron-builder registers file associations only for a per-machine install.
  perMachine: true

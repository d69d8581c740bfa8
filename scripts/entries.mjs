/** The Node bundles: `name` becomes `dist/name.js`. They share chunks, which lie beside them. */
export const entries = {
  cli: "src-main/cli/main.ts",
  "engine-thread": "src-main/workers/thread/entry.ts",
  "engine-process": "src-main/workers/process/entry.ts",
  "service-thread": "src-main/host/thread/entry.ts",
  electron: "src-main/electron/main.ts",
  library: "src-main/library/index.ts",
  // Piscina starts each thread from a file of this name beside its own code.
  worker: "node_modules/piscina/dist/worker.js",
};

/** These start on every verification, so they are loaded through V8's code cache. */
export const cachedEntries = ["cli", "engine-thread"];

/** A sandboxed preload script cannot load other files, so it is bundled alone. */
export const preload = "src-main/electron/preload.ts";

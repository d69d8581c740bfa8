/**
 * A stand-in for Electron, so that the desktop shell's own code runs where Electron cannot. Its window is a Chromium
 * page with the real preload script. It shows that our side is wired together, and nothing about Electron itself.
 */
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { vi } from "vitest";

/** Chromium knows no `tellapart:`. Requests for this origin are answered by the scheme's handler, and never sent. */
const ORIGIN = "http://localhost/";

const preloadScript = (path: string) => `(function (require, exports) {${readFileSync(path, "utf8")}\n})(() => ({
  contextBridge: { exposeInMainWorld: (name, value) => { window[name] = value; } },
  ipcRenderer: { send: (...all) => void toMain(...all), on: (_channel, listener) => { window.toPage = listener; } },
}), {});`;

export function standIn(page: Page) {
  const seen = { options: undefined, window: undefined, menu: [], handler: undefined };

  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      ipc: Object.assign(new EventEmitter(), { handle: vi.fn() }),
      mainFrame: { url: "" },
      isDestroyed: () => page.isClosed(),
      setWindowOpenHandler: vi.fn(),
      send: (_channel, reply) => void page.evaluate((sent) => window.toPage({}, sent), reply).catch(() => {}),
    });
    getNormalBounds = () => ({ x: 10, y: 20, width: 900, height: 600 });
    isMaximized = () => false;
    isMinimized = () => false;
    focus = vi.fn();

    constructor(options) {
      super();
      Object.assign(seen, { options, window: this });
    }

    async loadURL(url: string) {
      const { ipc, mainFrame } = this.webContents;
      mainFrame.url = url;
      await page.context().route("**", async (route) => {
        const response = await seen.handler({ url: route.request().url().replace(ORIGIN, url) });
        const body = Buffer.from(await response.arrayBuffer());
        await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
      });
      await page.exposeFunction("toMain", (channel, message) => ipc.emit(channel, { senderFrame: mainFrame }, message));
      await page.addInitScript(preloadScript(seen.options.webPreferences.preload));
      await page.goto(ORIGIN);
    }
  }

  const ignoring = (...names: string[]) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
  const electron = {
    BrowserWindow,
    app: Object.assign(new EventEmitter(), ignoring("setPath", "whenReady", "exit"), {
      requestSingleInstanceLock: () => true,
    }),
    dialog: ignoring("showOpenDialog", "showSaveDialog", "showMessageBox", "showErrorBox"),
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => Object.assign(seen, { menu }) },
    nativeTheme: { themeSource: "system", shouldUseDarkColors: false },
    protocol: {
      ...ignoring("registerSchemesAsPrivileged"),
      handle: (_scheme, handler) => Object.assign(seen, { handler }),
    },
    safeStorage: {
      getSelectedStorageBackend: vi.fn(() => "gnome_libsecret"),
      isAsyncEncryptionAvailable: vi.fn(async () => true),
      encryptStringAsync: async (text) => Buffer.from(text).reverse(),
      decryptStringAsync: async (sealed) => ({ result: String(Buffer.from(sealed).reverse()) }),
    },
    screen: {},
    session: {
      defaultSession: {
        ...ignoring("setPermissionRequestHandler", "setPermissionCheckHandler", "setSpellCheckerEnabled"),
        webRequest: ignoring("onBeforeRequest"),
      },
    },
  };
  return { electron, seen };
}

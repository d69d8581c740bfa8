/** The desktop shell: one window over the host. Closing it ends the application, once its text and runs are saved. */
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { app, type BrowserWindow, dialog, Menu } from "electron";
import { Access } from "../host/files/access.ts";
import { Host } from "../host/host.ts";
import type { ServiceContext } from "../host/service.ts";
import { messageOf } from "../protocol/contract.ts";
import type { desktop } from "../protocol/desktop.ts";
import { dataFolder } from "../storage/home.ts";
import { engineThreads } from "../workers/thread/engine.ts";
import { createDesktop } from "./desktop.ts";
import { connectPage } from "./ipc.ts";
import { keychain } from "./keychain.ts";
import { declareScheme, PAGE, servePage } from "./origin.ts";
import { createWindow, savePlace } from "./window.ts";

/** How long a page may take to store its unsaved text, before the user is asked. */
const CLOSING_MS = 3000;

const home = dataFolder();
const access = new Access();
/** What the system has asked us to open before the page could listen. The session takes them from here. */
const toOpen: string[] = [];
let emit: ServiceContext<typeof desktop>["emit"] | undefined;
let isPageReady = false;

/** Unpackaged, Electron's first argument is the application itself. */
function namedPaths(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith("-"));
  return words.slice(process.defaultApp ? 1 : 0).map((path) => resolve(path));
}

async function open(paths: readonly string[]): Promise<void> {
  // A path that cannot be granted still goes to the page, which says why it does not open.
  const granted = await Promise.all(paths.map((path) => access.grant(path).catch(() => path)));
  if (isPageReady) emit?.("open", { paths: granted });
  else toOpen.push(...granted);
}

async function mayLoseText(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: "warning",
    message: "Some unsaved text could not be kept.",
    detail: "It may be lost if you quit now.",
    buttons: ["Cancel", "Quit anyway"],
    cancelId: 0,
  });
  return response === 1;
}

async function start(): Promise<void> {
  await Promise.all([open(namedPaths()), app.whenReady()]);
  servePage();
  const window = await createWindow(home);
  let deadline: NodeJS.Timeout | undefined;

  async function close(isKept: boolean): Promise<void> {
    clearTimeout(deadline);
    if (!isKept && !(await mayLoseText(window))) return;
    await Promise.allSettled([savePlace(home, window), host.close()]);
    app.exit(0);
  }

  const host = new Host({
    engine: engineThreads,
    home,
    access,
    launch: { toOpen },
    keychain,
    desktop(context) {
      emit = context.emit;
      const service = createDesktop(context, window, close);
      return {
        ...service,
        // The page sends its menus once it has restored its session and is listening.
        setMenus(input, signal) {
          isPageReady = true;
          if (toOpen.length > 0) emit?.("open", { paths: toOpen.splice(0) });
          return service.setMenus(input, signal);
        },
      };
    },
  });

  window.on("close", (event) => {
    event.preventDefault();
    clearTimeout(deadline);
    if (!isPageReady) return void close(true);
    deadline = setTimeout(() => close(false), CLOSING_MS);
    emit?.("closing", undefined);
  });
  window.webContents.on("render-process-gone", () => {
    // A page that dies before it is ready would only die again.
    if (isPageReady) window.reload();
    isPageReady = false;
  });
  app.on("second-instance", () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  connectPage(window.webContents, host, access);
  await window.loadURL(PAGE);
}

// The lock is on this folder, so each data folder has its own instance.
const userData = join(home, "electron");
mkdirSync(userData, { recursive: true });
app.setPath("userData", userData);
if (app.requestSingleInstanceLock({ paths: namedPaths() })) {
  declareScheme();
  Menu.setApplicationMenu(null);
  app.on("open-file", (event, path) => {
    event.preventDefault();
    void open([path]);
  });
  app.on("second-instance", (_event, _argv, _folder, data) => void open((data as { paths: string[] }).paths));
  start().catch((error) => {
    dialog.showErrorBox("Tellapart could not start", messageOf(error));
    app.exit(1);
  });
} else app.quit();

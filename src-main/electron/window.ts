/** The one window, locked down, and where it was last time. */
import { join } from "node:path";
import { BrowserWindow, nativeTheme, screen } from "electron";
import { z } from "zod";
import { builtFile, packagedFile } from "../built.ts";
import { readStored, writeStored } from "../storage/stored.ts";
import { PAGE } from "./origin.ts";

const placeSchema = z.object({
  version: z.literal(1),
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  isMaximized: z.boolean(),
});

const placePath = (home: string) => join(home, "window.json");

export async function createWindow(home: string): Promise<BrowserWindow> {
  const place = await readStored(placePath(home), placeSchema).catch(() => undefined);
  const window = new BrowserWindow({
    ...(place && isOnScreen(place.bounds) ? place.bounds : { width: 1280, height: 800 }),
    minWidth: 760,
    minHeight: 480,
    title: "Tellapart",
    icon: packagedFile("assets/icon.png"),
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#1a1c22" : "#ffffff",
    webPreferences: {
      preload: builtFile("preload.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (place?.isMaximized) window.maximize();
  window.webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  window.webContents.on("will-navigate", (event) => event.url !== PAGE && event.preventDefault());
  return window;
}

/** The screen that it was on may have been unplugged. */
function isOnScreen({ x, y, width }: Electron.Rectangle): boolean {
  const { workArea: area } = screen.getDisplayNearestPoint({ x, y });
  return x + width > area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

export function savePlace(home: string, window: BrowserWindow): Promise<void> {
  return writeStored(placePath(home), {
    version: 1,
    bounds: window.getNormalBounds(),
    isMaximized: window.isMaximized(),
  });
}

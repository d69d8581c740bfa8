/** Native menus and dialogs. What the user picks in a dialog is what the window may then reach. */
import { join } from "node:path";
import { type BrowserWindow, dialog, Menu, nativeTheme, type OpenDialogOptions } from "electron";
import type { Service, ServiceContext } from "../host/service.ts";
import type { desktop } from "../protocol/desktop.ts";
import { writeAtomic } from "../storage/atomic.ts";
import { menuTemplate } from "./menu.ts";

const FILTERS = [
  { name: "Protocol models", extensions: ["dps"] },
  { name: "All files", extensions: ["*"] },
];

export function createDesktop(
  { access, emit }: ServiceContext<typeof desktop>,
  window: BrowserWindow,
  close: (isKept: boolean) => Promise<void>,
): Service<typeof desktop> {
  let workspace: string | undefined;

  async function pick(options: OpenDialogOptions): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(window, {
      ...options,
      defaultPath: options.defaultPath ?? workspace,
    });
    return Promise.all(filePaths.map((path) => access.grant(path)));
  }

  async function pickTarget(defaultPath: string, filters?: typeof FILTERS): Promise<string | undefined> {
    const properties = ["createDirectory" as const, "showOverwriteConfirmation" as const];
    const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath, filters, properties });
    return canceled ? undefined : filePath;
  }

  return {
    pickFiles: ({ folder }) =>
      pick({ defaultPath: folder, filters: FILTERS, properties: ["openFile", "multiSelections"] }),
    pickFolder: async ({ title }) => (await pick({ title, properties: ["openDirectory", "createDirectory"] })).at(0),
    async pickSavePath({ folder = workspace ?? "", name }) {
      const path = await pickTarget(join(folder, name), FILTERS);
      return path && access.grant(path);
    },
    async saveExport({ name, base64 }) {
      const path = await pickTarget(join(workspace ?? "", name));
      if (path) await writeAtomic(path, Buffer.from(base64, "base64"));
      return path;
    },
    setFolder({ folder }) {
      workspace = folder;
    },
    setMenus({ menus }) {
      const template = menuTemplate(menus, process.platform === "darwin", (id) => emit("command", { id }));
      Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    },
    setTheme({ theme }) {
      nativeTheme.themeSource = theme;
    },
    close: ({ isKept }) => close(isKept),
  };
}

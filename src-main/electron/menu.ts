/** The window's own menus, with what each platform expects around them. */
import type { MenuItemConstructorOptions as Item } from "electron";
import type { Menus } from "../protocol/desktop.ts";

const LINE: Item = { type: "separator" };

export function menuTemplate(menus: Menus, isMac: boolean, run: (id: string) => void): Item[] {
  const extras: Partial<Record<Menus[number]["title"], Item[]>> = {
    File: isMac ? [] : [LINE, { role: "quit" }],
    Edit: [LINE, { role: "cut" }, { role: "copy" }, { role: "paste" }],
    View: [LINE, { role: "resetZoom" }, { role: "zoomIn" }, { role: "zoomOut" }, { role: "togglefullscreen" }],
  };
  const own = menus.map(({ title, items }): Item => {
    const submenu = items.map((item): Item => {
      if (!item) return LINE;
      return {
        label: item.title.replaceAll("&", "&&"),
        enabled: item.enabled,
        accelerator: item.keys?.replace("Mod", "CmdOrCtrl"),
        // The page handles its keys itself. macOS ignores this, but offers a key to the page first.
        registerAccelerator: false,
        click: () => run(item.id),
      };
    });
    const label = isMac ? title : `&${title}`;
    return { label, role: title === "Help" ? "help" : undefined, submenu: [...submenu, ...(extras[title] ?? [])] };
  });
  return isMac ? [{ role: "appMenu" }, ...own.toSpliced(-1, 0, { role: "windowMenu" })] : own;
}

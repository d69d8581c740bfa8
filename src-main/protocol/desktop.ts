import { z } from "zod";
import { type Contract, event, method } from "./contract.ts";

export const MENUS = ["File", "Edit", "View", "Run", "Help"] as const;

/** Null is a separator. `keys` is like `Mod+Shift+P`. */
const itemSchema = z.object({ id: z.string(), title: z.string(), keys: z.string().optional(), enabled: z.boolean() });
const menusSchema = z.array(z.object({ title: z.enum(MENUS), items: z.array(itemSchema.nullable()) }));
export type Menus = z.infer<typeof menusSchema>;

/** Native menus and dialogs. Only the Electron shell has this service. A dismissed dialog returns nothing. */
export const desktop = {
  methods: {
    pickFiles: method(z.object({ folder: z.string().optional() })).returns<string[]>(),
    pickFolder: method(z.object({ title: z.string() })).returns<string | undefined>(),
    pickSavePath: method(z.object({ folder: z.string().optional(), name: z.string() })).returns<string | undefined>(),
    saveExport: method(z.object({ name: z.string(), base64: z.base64() })).returns<string | undefined>(),
    /** Where a dialog opens, unless its call says otherwise. */
    setFolder: method(z.object({ folder: z.string().optional() })).returns(),
    setMenus: method(z.object({ menus: menusSchema })).returns(),
    setTheme: method(z.object({ theme: z.enum(["system", "light", "dark"]) })).returns(),
    /** The answer to `closing`. `isKept` is false when some unsaved text could not be stored. */
    close: method(z.object({ isKept: z.boolean() })).returns(),
  },
  events: {
    command: event<{ id: string }>(),
    /** The system asks for these to be opened. */
    open: event<{ paths: string[] }>(),
    closing: event<void>(),
  },
} satisfies Contract;

/** What can be done to an entry of the file tree. `parent` is the folder that lists it. */
import { FolderPlus, Pencil, Play, Trash2 } from "lucide-react";
import { type Entry, nameSchema } from "../../src-main/protocol/files.ts";
import { openFile } from "../documents/documents.ts";
import { setExpanded } from "../documents/folder.ts";
import { baseName, childOf } from "../documents/paths.ts";
import { allDocuments, updateDocument } from "../documents/store.ts";
import { host } from "../host/client.ts";
import { verifyDocument } from "../runs/actions.ts";
import { askForBatch } from "../runs/BatchDialog.tsx";
import { askText, choose } from "../shell/ask.tsx";
import { attempt } from "../shell/notify.ts";
import type { MenuItem } from "../ui/index.ts";

function checked(name: string): string {
  if (!nameSchema.safeParse(name).success) throw new Error("A name cannot start with a dot, or contain / or \\.");
  return name;
}

export function makeFolder(parent: string): Promise<void> {
  return askText({
    title: `New folder in ${baseName(parent)}`,
    label: "Name",
    action: "Create",
    async accept(name) {
      await host.files.makeFolder({ path: parent, name: checked(name) });
      setExpanded(parent, true);
    },
  });
}

/** Open documents follow their files, with their edits. */
export function renameEntry({ name }: Entry, parent: string): Promise<void> {
  return askText({
    title: `Rename ${name}`,
    label: "New name",
    initial: name,
    action: "Rename",
    async accept(to) {
      await host.files.rename({ path: parent, name, to: checked(to) });
      const old = childOf(parent, name);
      for (const { id, path } of allDocuments()) {
        if (path !== old && !path?.startsWith(childOf(old, ""))) continue;
        const moved = childOf(parent, to) + path.slice(old.length);
        updateDocument(id, { path: moved, name: baseName(moved), missing: undefined });
      }
    },
  });
}

export async function deleteEntry({ name, isFolder }: Entry, parent: string): Promise<void> {
  const text = isFolder
    ? "Only an empty folder can be deleted."
    : "It does not go to the trash: this cannot be undone.";
  if (await choose(`Delete ${name}?`, text, ["Delete"])) await host.files.delete({ path: parent, name });
}

export function itemsFor(entry: Entry, parent: string): MenuItem[] {
  const { path, isFolder } = entry;
  const items = [
    isFolder
      ? { title: "Verify its models…", icon: Play, run: () => askForBatch(path) }
      : { title: "Verify", icon: Play, run: async () => verifyDocument(await openFile(path)) },
    { title: "New folder…", icon: FolderPlus, run: () => makeFolder(isFolder ? path : parent) },
    { title: "Rename…", icon: Pencil, run: () => renameEntry(entry, parent) },
    { title: "Delete…", icon: Trash2, run: () => deleteEntry(entry, parent) },
  ];
  return items.map((item) => ({ ...item, run: () => attempt(item.run) }));
}

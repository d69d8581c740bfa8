import { host } from "../host/client.ts";
import { choose } from "../shell/ask.tsx";
import { announce, notify } from "../shell/notify.ts";
import { adopt, writeDocument } from "./disk.ts";
import { addRecent, useWorkspace } from "./folder.ts";
import { parentOf } from "./paths.ts";
import { pickSavePath } from "./pickers.tsx";
import { allDocuments, documentOf, isDirty, removeDocument } from "./store.ts";

/** False if the text is still not in a file. */
export async function save(id: string): Promise<boolean> {
  const document = documentOf(id);
  if (document?.path === undefined) return saveAs(id);
  // Writing back an untouched file would only even out its mixed line ends.
  if (!isDirty(document)) return true;
  const isSaved = await writeDocument(id);
  if (isSaved) announce(`Saved ${document.name}.`);
  return isSaved;
}

export async function saveAs(id: string): Promise<boolean> {
  const document = documentOf(id);
  if (!document) return false;
  const folder = document.path && !document.missing ? parentOf(document.path) : useWorkspace.getState().folder;
  const path = await pickSavePath(document.name, folder);
  if (path === undefined) return false;
  if (allDocuments().some((other) => other.id !== id && other.path === path)) {
    notify("That file is open in another tab. Close it first, or choose another name.", "warning");
    return false;
  }
  const isSaved = await writeDocument(id, path);
  if (isSaved) addRecent(path);
  return isSaved;
}

/** For a document whose tab, and so whose notice, may be out of sight. */
async function saveOrTell(id: string): Promise<boolean> {
  const isSaved = await save(id);
  const failure = documentOf(id)?.saveError;
  if (failure) notify(failure, "error");
  return isSaved;
}

export async function saveAll(): Promise<void> {
  for (const { id } of allDocuments().filter(isDirty)) await saveOrTell(id);
}

export async function revert(id: string): Promise<void> {
  const path = documentOf(id)?.path;
  if (path !== undefined) adopt(id, await host.files.read({ path }));
}

/** Lets go of a document whose tab is closing. False if it is to stay. */
export async function release(id: string): Promise<boolean> {
  const document = documentOf(id);
  if (document && isDirty(document)) {
    const title = `Save the changes to ${document.name}?`;
    const choice = await choose(title, "They are lost if you do not save them.", ["Don’t save", "Save"]);
    if (choice === undefined || (choice === "Save" && !(await saveOrTell(id)))) return false;
  }
  removeDocument(id);
  return true;
}

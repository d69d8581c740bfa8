/** The ways in which files reach the window: a dialog, a search, the command line, a drop. */
import { FileText, Folder } from "lucide-react";
import { decodeText } from "../../src-engine/language/encoding.ts";
import { LIMITS, tooLarge } from "../../src-engine/language/limits.ts";
import { openFile, openText } from "../documents/documents.ts";
import { addRecent, openFolder, useWorkspace } from "../documents/folder.ts";
import { baseName, isModel, parentOf, relativeTo } from "../documents/paths.ts";
import { pickFiles, pickFolder } from "../documents/pickers.tsx";
import { host } from "../host/client.ts";
import { bridge } from "../host/transport.ts";
import { importRun, isRunFile } from "../runs/sharing.ts";
import { attempt } from "../shell/notify.ts";
import { type Choice, pick } from "../shell/pick.tsx";

export async function openPath(path: string): Promise<void> {
  const entry = await host.files.describe({ path });
  if (entry.isFolder) {
    openFolder(entry.path);
    addRecent(entry.path);
  } else if (isRunFile(entry.name)) await importRun(new File([(await host.files.read({ path })).text], entry.name));
  else await openFile(entry.path);
}

/** One that fails does not keep the others shut. */
export async function openPaths(paths: readonly string[]): Promise<void> {
  for (const path of paths) await attempt(() => openPath(path));
}

export async function askForFiles(): Promise<void> {
  await openPaths(await pickFiles());
}

export async function askForFolder(): Promise<void> {
  const folder = await pickFolder("Open folder");
  if (folder !== undefined) await openPath(folder);
}

export function choiceOf(path: string): Choice {
  const { folder, root } = useWorkspace.getState();
  return {
    id: path,
    title: baseName(path),
    detail: path === root ? "" : relativeTo(root ?? folder, parentOf(path)),
    icon: isModel(path) || baseName(path).includes(".") ? FileText : Folder,
    run: () => openPath(path),
  };
}

export function askForRecent(): Promise<void> {
  return pick({ label: "Open a recent file or folder", choices: useWorkspace.getState().recent.map(choiceOf) });
}

export function askForModel(): Promise<void> {
  const { folder, recent } = useWorkspace.getState();
  const first = recent.filter(isModel);
  return pick({
    label: "Go to a model, or type > for commands",
    choices: first.map(choiceOf),
    async more(signal) {
      const { paths } = folder === undefined ? { paths: [] } : await host.files.findModels({ path: folder }, signal);
      return paths.filter((path) => !first.includes(path)).map(choiceOf);
    },
  });
}

/** A browser does not say where a dropped file lies, so there it opens as a copy. */
async function openDropped(file: File, isFolder: boolean): Promise<void> {
  if (isRunFile(file.name)) return importRun(file);
  const path = await bridge?.admit(file);
  if (path) return openPath(path);
  const refusal = (cause: string) => new Error(`Cannot open ${file.name}. ${cause}`);
  if (isFolder) throw refusal("It is a folder: give it to “tellapart serve”.");
  if (file.size > LIMITS.fileBytes) throw refusal(tooLarge(file.size));
  const decoded = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (!decoded.ok) throw refusal(decoded.message);
  openText({ name: file.name, text: decoded.text, format: decoded.format });
}

/** Listens before the editor does, which would paste the file's name. */
export function acceptDrops(): void {
  const listen = (type: "dragover" | "dragleave" | "drop", then?: (transfer: DataTransfer) => void) => {
    const listener = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      then?.(event.dataTransfer);
    };
    window.addEventListener(type, listener, { capture: true });
  };
  listen("dragover");
  listen("dragleave");
  listen("drop", async ({ items }) => {
    // The items are readable only until the event ends.
    const dropped = [...items].map((item) => ({ file: item.getAsFile(), entry: item.webkitGetAsEntry() }));
    for (const { file, entry } of dropped)
      if (file) await attempt(() => openDropped(file, entry?.isDirectory ?? false));
  });
}

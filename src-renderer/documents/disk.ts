/** Keeps documents and their files in step. Reads and writes of one document never overlap, so each sees the other's end. */
import { hasCode, messageOf } from "../../src-main/protocol/contract.ts";
import { inTurn } from "../../src-main/protocol/turns.ts";
import { host } from "../host/client.ts";
import { notify } from "../shell/notify.ts";
import { baseName } from "./paths.ts";
import { allDocuments, documentOf, type Snapshot, updateDocument, useDocuments } from "./store.ts";
import { watchPath } from "./watch.ts";

const IN_STEP = { onDisk: undefined, missing: undefined, saveError: undefined };

/** Takes the file's text, in place of the document's. */
export function adopt(id: string, { text, format, stamp }: Snapshot): void {
  updateDocument(id, { ...IN_STEP, text, saved: text, format, stamp });
}

/** Keeps the document's text, as an edit of this version of the file. */
export function keepEdits(id: string, { text, stamp }: Snapshot): void {
  updateDocument(id, { ...IN_STEP, saved: text, stamp });
}

/** Reloads a document whose file has changed, unless it has edits. */
export function checkDisk(id: string): Promise<void> {
  return inTurn(id, () => compare(id));
}

async function compare(id: string): Promise<void> {
  const path = documentOf(id)?.path;
  if (path === undefined) return;
  try {
    const file = await host.files.read({ path });
    const document = documentOf(id);
    if (!document) return;
    if (file.stamp === document.stamp) updateDocument(id, { saved: file.text, onDisk: undefined, missing: undefined });
    else if (document.text === document.saved || document.text === file.text) adopt(id, file);
    else updateDocument(id, { onDisk: file, missing: undefined });
  } catch (error) {
    if (hasCode(error, "unavailable")) return;
    const missing = hasCode(error, "not-found") ? `${baseName(path)} was deleted from the disk.` : messageOf(error);
    updateDocument(id, { missing, onDisk: undefined });
  }
}

/** Writes to the document's own file, or over `newPath`. A failure is recorded in the document, whose text stays. */
export function writeDocument(id: string, newPath?: string): Promise<boolean> {
  return inTurn(id, async () => {
    const document = documentOf(id);
    const path = newPath ?? document?.path;
    if (!document || path === undefined) return false;
    const { text, format } = document;
    try {
      const written = await host.files.write({ path, text, format, replacing: newPath ? undefined : document.stamp });
      updateDocument(id, { ...IN_STEP, ...written, name: baseName(written.path), saved: text });
      if (written.format.encoding !== format.encoding) {
        notify(`${baseName(path)} was saved as UTF-8, because Latin-1 cannot hold all of its characters.`, "warning");
      }
      return true;
    } catch (error) {
      updateDocument(id, { saveError: messageOf(error) });
      if (hasCode(error, "conflict")) await compare(id);
      return false;
    }
  });
}

export function watchDocuments(): void {
  const watches = new Map<string, () => void>();
  const follow = () => {
    const wanted = new Set(allDocuments().flatMap(({ path }) => path ?? []));
    for (const [path, stop] of watches) if (!wanted.has(path) && watches.delete(path)) stop();
    for (const path of wanted) {
      const changed = () => {
        for (const document of allDocuments()) if (document.path === path) void checkDisk(document.id);
      };
      if (!watches.has(path)) watches.set(path, watchPath(path, changed));
    }
  };
  useDocuments.subscribe(follow);
  follow();
}

/** Opening documents: what other features need of the workspace. */
import { DEFAULT_FORMAT, type TextFormat } from "../../src-engine/language/encoding.ts";
import { host } from "../host/client.ts";
import { activeParams, openView, useTabs } from "../shell/tabs.ts";
import { addRecent } from "./folder.ts";
import { baseName } from "./paths.ts";
import { addDocument, allDocuments, documentOf, type ModelDocument, useDocuments } from "./store.ts";
import { documentView } from "./view.ts";

export { setText, useDocuments } from "./store.ts";

export function activeDocument(): ModelDocument | undefined {
  const params = activeParams(documentView);
  return params && documentOf(params.id);
}

export function useActiveDocument(): ModelDocument | undefined {
  const id = useTabs((tabs) => activeParams(documentView, tabs)?.id);
  return useDocuments(({ documents }) => (id === undefined ? undefined : documents[id]));
}

export function showDocument(id: string): string {
  openView(documentView, { id });
  return id;
}

interface Copy {
  readonly name: string;
  readonly text: string;
  /** Opening the same key again returns to the same tab, with the user's edits. */
  readonly key?: string;
  readonly format?: TextFormat;
}

/** Opens text that is in no file. Returns the document's id. */
export function openText({ name, text, key, format = DEFAULT_FORMAT }: Copy): string {
  const known = allDocuments().find((document) => key !== undefined && document.key === key);
  if (known) return showDocument(known.id);
  const id = crypto.randomUUID();
  addDocument({ id, name, text, saved: text, format, key });
  return showDocument(id);
}

export async function loadFile(path: string, id: string = crypto.randomUUID()): Promise<ModelDocument> {
  const file = await host.files.read({ path });
  const known = allDocuments().find((document) => document.path === file.path);
  if (known) return known;
  const document = { ...file, id, name: baseName(file.path), saved: file.text };
  addDocument(document);
  return document;
}

export async function openFile(path: string): Promise<string> {
  const document = allDocuments().find((other) => other.path === path) ?? (await loadFile(path));
  addRecent(path);
  return showDocument(document.id);
}

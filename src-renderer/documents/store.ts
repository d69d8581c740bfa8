/** The open documents. A document lives exactly as long as its tab. */
import { create } from "zustand";
import type { TextFormat } from "../../src-engine/language/encoding.ts";

export interface Snapshot {
  readonly text: string;
  readonly format: TextFormat;
  readonly stamp: string;
}

export interface ModelDocument {
  readonly id: string;
  readonly name: string;
  readonly text: string;
  readonly format: TextFormat;
  /** The text that it came with, or was last saved with. Absent when that is no longer known. */
  readonly saved?: string;
  /** Its file, and the version of the file that `saved` is. */
  readonly path?: string;
  readonly stamp?: string;
  /** What it is a copy of, when that is not a file. */
  readonly key?: string;
  /** The file has changed under the user's edits. */
  readonly onDisk?: Snapshot;
  /** Why the file can no longer be read. */
  readonly missing?: string;
  /** Why the last save failed. */
  readonly saveError?: string;
}

export const useDocuments = create<{ documents: Readonly<Record<string, ModelDocument>> }>(() => ({ documents: {} }));

export function documentOf(id: string): ModelDocument | undefined {
  return useDocuments.getState().documents[id];
}

export function allDocuments(): ModelDocument[] {
  return Object.values(useDocuments.getState().documents);
}

/** Closing it would lose text. */
export function isDirty({ text, saved, missing, onDisk }: ModelDocument): boolean {
  return text !== saved || missing !== undefined || onDisk !== undefined;
}

export function addDocument(document: ModelDocument): void {
  useDocuments.setState(({ documents }) => ({ documents: { ...documents, [document.id]: document } }));
}

export function updateDocument(id: string, change: Partial<ModelDocument>): void {
  const document = documentOf(id);
  if (document) addDocument({ ...document, ...change });
}

export function removeDocument(id: string): void {
  useDocuments.setState(({ documents: { [id]: _removed, ...documents } }) => ({ documents }));
}

export function setText(id: string, text: string): void {
  updateDocument(id, { text });
}

/** What the one editor reports, for the parts of the window around it. */
import { createRef } from "react";
import { create } from "zustand";
import type { Span } from "../../src-engine/language/model.ts";
import type { EditorAnalysis, EditorHandle } from "../editor/props.ts";
import { setPanelOpen } from "../shell/layout.ts";
import { documentOf } from "./store.ts";

export type Analysis = EditorAnalysis;

interface Editor {
  readonly analyses: Readonly<Record<string, Analysis | undefined>>;
  readonly cursor: { readonly line: number; readonly column: number };
  /** What the panel under the editor shows. */
  readonly page: "results" | "problems";
}

export const useEditor = create<Editor>(() => ({ analyses: {}, cursor: { line: 1, column: 1 }, page: "results" }));

export const editorHandle = createRef<EditorHandle>();

export function setAnalysis(analysis: Analysis): void {
  const stillOpen = Object.entries(useEditor.getState().analyses).filter(([id]) => documentOf(id));
  useEditor.setState({ analyses: { ...Object.fromEntries(stillOpen), [analysis.documentId]: analysis } });
}

export function setCursor(cursor: Editor["cursor"]): void {
  useEditor.setState({ cursor });
}

export function reveal(span: Span): void {
  editorHandle.current?.reveal(span);
}

export function showPanel(page: Editor["page"]): void {
  useEditor.setState({ page });
  setPanelOpen(true);
}

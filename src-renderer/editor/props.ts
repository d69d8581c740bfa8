/** What the rest of the window knows of the editor. Importing it does not load Monaco. */
import type { Ref } from "react";
import type { Summary } from "../../src-engine/language/editor/answers.ts";
import type { Span } from "../../src-engine/language/model.ts";

export type { OutlineItem, QueryItem } from "../../src-engine/language/editor/answers.ts";

/** The editor handles these keys itself while it has the focus. `action` is Monaco's name. */
export const EDITOR_COMMANDS = [
  { id: "undo", title: "Undo", keys: "Mod+Z", action: "undo" },
  { id: "redo", title: "Redo", keys: "Mod+Shift+Z", action: "redo" },
  { id: "selectAll", title: "Select all", keys: "Mod+A", action: "editor.action.selectAll" },
  { id: "find", title: "Find", keys: "Mod+F", action: "actions.find" },
  { id: "replace", title: "Replace", keys: "Mod+Alt+F", action: "editor.action.startFindReplaceAction" },
  { id: "comment", title: "Toggle line comment", keys: "Mod+/", action: "editor.action.commentLine" },
  { id: "format", title: "Format model", keys: "Shift+Alt+F", action: "editor.action.formatDocument" },
  { id: "complete", title: "Suggest completions", keys: "Ctrl+Space", action: "editor.action.triggerSuggest" },
  { id: "quickFix", title: "Quick fix", keys: "Mod+.", action: "editor.action.quickFix" },
  { id: "describe", title: "Describe the identifier", keys: "Mod+I", action: "editor.action.showHover" },
  { id: "rename", title: "Rename identifier", keys: "F2", action: "editor.action.rename" },
  { id: "definition", title: "Go to definition", keys: "F12", action: "editor.action.revealDefinition" },
  { id: "references", title: "Find references", keys: "Shift+F12", action: "editor.action.goToReferences" },
  { id: "symbol", title: "Go to declaration…", keys: "Mod+Shift+O", action: "editor.action.quickOutline" },
  { id: "line", title: "Go to line…", keys: "Ctrl+G", action: "editor.action.gotoLine" },
  { id: "nextProblem", title: "Go to next problem", keys: "F8", action: "editor.action.marker.next" },
  { id: "foldAll", title: "Fold all", keys: undefined, action: "editor.foldAll" },
  { id: "unfoldAll", title: "Unfold all", keys: undefined, action: "editor.unfoldAll" },
  { id: "tabFocus", title: "Let Tab move the focus", keys: "Ctrl+M", action: "editor.action.toggleTabFocusMode" },
] as const;

export type EditorCommand = (typeof EDITOR_COMMANDS)[number]["id"];

export interface EditorHandle {
  focus(): void;
  /** Scrolls to the span, selects it and takes the focus. */
  reveal(span: Span): void;
  run(command: EditorCommand): void;
}

export interface QueryVerdict {
  /** In `source`. */
  readonly queryIndex: number;
  /** The text that was verified. The verdict is stale once the editor's differs. */
  readonly source: string;
  readonly verdict:
    | "holds"
    | "checked"
    | "attack"
    | "unknown"
    | "suspect"
    | "running"
    | "queued"
    | "cancelling"
    | "cancelled"
    | "interrupted";
  /** Such as the time taken. */
  readonly detail?: string;
}

export interface EditorAnalysis extends Summary {
  readonly documentId: string;
}

export type EditorTheme = "light" | "dark";

export interface ModelEditorProps {
  /** Each document keeps its undo history, cursor and scroll position. */
  readonly documentId: string;
  /** A change from outside is applied as one edit, which can be undone. */
  readonly text: string;
  readonly onChange?: (text: string) => void;
  /** What is kept for other documents is freed. Without it, a document is freed when the editor leaves it. */
  readonly openDocuments?: readonly string[];
  readonly theme: EditorTheme;
  readonly readOnly?: boolean;
  readonly fontSize?: number;
  /** For screen readers. */
  readonly label?: string;
  /** Of two for one query, the later is shown. */
  readonly verdicts?: readonly QueryVerdict[];
  /** Without it, queries have no lens. */
  readonly onVerify?: (queryIndex: number) => void;
  readonly onOpenVerdict?: (queryIndex: number) => void;
  readonly onAnalysis?: (analysis: EditorAnalysis) => void;
  readonly onCursor?: (position: { line: number; column: number }) => void;
  readonly ref?: Ref<EditorHandle>;
}

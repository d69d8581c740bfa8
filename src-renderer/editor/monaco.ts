/** Monaco with the features that we use, and no language but ours. Its own palette is left to the window's. */
import "monaco-editor/features/bracketMatching/register.js";
import "monaco-editor/features/clipboard/register.js";
import "monaco-editor/features/codeAction/register.js";
import "monaco-editor/features/codeEditor/register.js";
import "monaco-editor/features/codelens/register.js";
import "monaco-editor/features/codicon/register.js";
import "monaco-editor/features/comment/register.js";
import "monaco-editor/features/contextmenu/register.js";
import "monaco-editor/features/cursorUndo/register.js";
import "monaco-editor/features/diffEditor/register.js";
import "monaco-editor/features/dnd/register.js";
import "monaco-editor/features/documentSymbols/register.js";
import "monaco-editor/features/find/register.js";
import "monaco-editor/features/folding/register.js";
import "monaco-editor/features/format/register.js";
import "monaco-editor/features/gotoError/register.js";
import "monaco-editor/features/gotoLine/register.js";
import "monaco-editor/features/gotoSymbol/register.js";
import "monaco-editor/features/hover/register.js";
import "monaco-editor/features/lineSelection/register.js";
import "monaco-editor/features/linesOperations/register.js";
import "monaco-editor/features/multicursor/register.js";
import "monaco-editor/features/parameterHints/register.js";
import "monaco-editor/features/quickOutline/register.js";
import "monaco-editor/features/readOnlyMessage/register.js";
import "monaco-editor/features/referenceSearch/register.js";
import "monaco-editor/features/rename/register.js";

import "monaco-editor/features/snippet/register.js";
import "monaco-editor/features/toggleTabFocusMode/register.js";
import "monaco-editor/features/wordHighlighter/register.js";
import "monaco-editor/features/wordOperations/register.js";
// These have no entry under features/.
import "monaco-editor/editor/browser/coreCommands.js";
import "monaco-editor/editor/contrib/gotoSymbol/browser/goToCommands.js";
import "monaco-editor/editor/contrib/semanticTokens/browser/viewportSemanticTokens.js";
import "monaco-editor/editor/contrib/suggest/browser/suggestController.js";
import "monaco-editor/editor/common/standaloneStrings.js";
import { editor, type IRange, KeyCode, KeyMod } from "monaco-editor/editor/editor.api.js";
import EditorWorker from "monaco-editor/editor/editor.worker.js?worker";
import type { Span } from "../../src-engine/language/model.ts";

export * from "monaco-editor/editor/editor.api.js";

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

editor.addKeybindingRules([
  // The window uses these to verify.
  { keybinding: KeyMod.CtrlCmd | KeyCode.Enter, command: "-editor.action.insertLineAfter" },
  { keybinding: KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.Enter, command: "-editor.action.insertLineBefore" },
  // The same keys on every system, so that menus and the manual can name them.
  { keybinding: KeyMod.Shift | KeyMod.Alt | KeyCode.KeyF, command: "editor.action.formatDocument" },
  { keybinding: KeyMod.CtrlCmd | KeyMod.Alt | KeyCode.KeyF, command: "editor.action.startFindReplaceAction" },
  { keybinding: KeyMod.CtrlCmd | KeyCode.KeyI, command: "editor.action.showHover" },
  { keybinding: KeyMod.WinCtrl | KeyCode.KeyM, command: "editor.action.toggleTabFocusMode" },
  // Monaco's own F8 moves through every open document.
  { keybinding: KeyCode.F8, command: "editor.action.marker.next" },
  { keybinding: KeyMod.Shift | KeyCode.F8, command: "editor.action.marker.prev" },
]);

export const LANGUAGE = "dps";

export function toRange({ line, column, endLine, endColumn }: Span): IRange {
  return { startLineNumber: line, startColumn: column, endLineNumber: endLine, endColumn };
}

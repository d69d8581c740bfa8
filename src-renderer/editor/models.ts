/** Monaco's models, one for each document. They outlive the component, and with them undo history and cursors. */
import { matchBracketsAhead } from "./brackets.ts";
import { editor, LANGUAGE, Range, Uri } from "./monaco.ts";

interface Entry {
  readonly model: editor.ITextModel;
  /** Whether it is kept while no editor shows it. */
  readonly isKept: boolean;
  view: editor.ICodeEditorViewState | null;
}

const entries = new Map<string, Entry>();
let created = 0;

export function createModel(text: string): editor.ITextModel {
  // Monaco shows the end of the address as a title.
  const model = editor.createModel(text, LANGUAGE, Uri.parse(`inmemory://models/${created++}/Model`));
  model.setEOL(editor.EndOfLineSequence.LF);
  model.updateOptions({
    tabSize: 4,
    indentSize: 2,
    insertSpaces: true,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  matchBracketsAhead(model);
  return model;
}

/** Puts a document in the editor. The function returned takes it out again. */
export function attach(view: editor.ICodeEditor, id: string, text: string, isKept: boolean): () => void {
  const entry = entries.get(id) ?? { model: createModel(text), isKept, view: null };
  entries.set(id, entry);
  view.setModel(entry.model);
  view.restoreViewState(entry.view);
  return () => {
    entry.view = view.saveViewState();
    view.setModel(null);
    if (!entry.isKept) free(id, entry);
  };
}

export function keepOnly(ids: readonly string[]): void {
  for (const [id, entry] of entries) if (!ids.includes(id)) free(id, entry);
}

function free(id: string, { model }: Entry): void {
  if (model.isAttachedToEditor()) return;
  model.dispose();
  entries.delete(id);
}

/** Replaces only the lines that differ, so that the cursor and the folds stay where they are. */
export function replaceText(model: editor.ITextModel, text: string): void {
  if (model.getValue() === text) return;
  const before = model.getLinesContent();
  const after = text.split(/\r\n?|\n/);
  const most = Math.min(before.length, after.length) - 1;
  let head = 0;
  let tail = 0;
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const lastLine = before.length - tail;
  const range = new Range(head + 1, 1, lastLine, model.getLineMaxColumn(lastLine));
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: after.slice(head, after.length - tail).join("\n") }], () => null);
  model.pushStackElement();
}

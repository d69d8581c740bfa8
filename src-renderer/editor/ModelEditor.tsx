import { useEffect, useImperativeHandle, useLayoutEffect, useRef } from "react";
import { followChoosing } from "./enter.ts";
import { showLenses } from "./lenses.ts";
import { type Light, useLights } from "./lights.ts";
import { attach, keepOnly, replaceText } from "./models.ts";
import { editor, toRange } from "./monaco.ts";
import { EDITOR_COMMANDS, type EditorHandle, type ModelEditorProps } from "./props.ts";
import { DEFAULT_FONT_SIZE, OPTIONS } from "./setup.ts";
import { watch } from "./summaries.ts";
import { applyTheme } from "./themes.ts";

type View = editor.IStandaloneCodeEditor;

/** Layout effects run in the order written: the editor is made, then given its document, then the document's text. */
export function ModelEditor(props: ModelEditorProps) {
  const { documentId, text, openDocuments, theme, verdicts, onVerify } = props;
  const { readOnly = false, fontSize = DEFAULT_FONT_SIZE, label = "Model" } = props;
  const container = useRef<HTMLDivElement>(null);
  const view = useRef<View>(null);
  const detach = useRef<() => void>(undefined);
  const isReplacing = useRef(false);
  const latest = useRef(props);

  useLayoutEffect(() => {
    latest.current = props;
  });

  useLayoutEffect(() => applyTheme(theme), [theme]);

  useLayoutEffect(() => {
    if (!container.current) return undefined;
    const created = editor.create(container.current, { ...OPTIONS, model: null });
    view.current = created;
    followChoosing(created);
    created.onDidChangeModelContent(() => {
      if (!isReplacing.current) latest.current.onChange?.(created.getValue());
    });
    created.onDidChangeCursorPosition(() => reportCursor(created, latest.current));
    return () => {
      detach.current?.();
      detach.current = undefined;
      view.current = null;
      created.dispose();
    };
  }, []);

  useLayoutEffect(() => {
    view.current?.updateOptions({
      readOnly,
      wordWrap: readOnly ? "on" : "off",
      fontSize,
      codeLensFontSize: Math.round(0.9 * fontSize),
      ariaLabel: label,
    });
  }, [readOnly, fontSize, label]);

  useLayoutEffect(() => {
    if (!view.current) return undefined;
    const hadFocus = view.current.hasTextFocus();
    detach.current?.();
    detach.current = attach(view.current, documentId, latest.current.text, latest.current.openDocuments !== undefined);
    if (hadFocus) view.current.focus();
    reportCursor(view.current, latest.current);
    const model = view.current.getModel();
    const watcher = model && watch(model, (summary) => latest.current.onAnalysis?.({ documentId, ...summary }));
    return () => watcher?.dispose();
  }, [documentId]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: another document may have the same text as this one had
  useLayoutEffect(() => {
    const model = view.current?.getModel();
    isReplacing.current = true;
    if (model) replaceText(model, text);
    isReplacing.current = false;
  }, [documentId, text]);

  useEffect(() => {
    if (openDocuments) keepOnly([...openDocuments, documentId]);
  }, [openDocuments, documentId]);

  const hasLenses = onVerify !== undefined;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the model is the document's
  useEffect(() => {
    const model = view.current?.getModel();
    if (!model || !hasLenses) return undefined;
    const lenses = showLenses(model, {
      verdicts: verdicts ?? [],
      verify: (index) => latest.current.onVerify?.(index),
      open: (index) => latest.current.onOpenVerdict?.(index),
    });
    return () => lenses.dispose();
  }, [documentId, hasLenses, verdicts]);

  const lights = useLights((state) => (state.source === text ? state.lights : undefined));
  // biome-ignore lint/correctness/useExhaustiveDependencies: decorations belong to the document's model
  useEffect(() => (view.current && lights ? light(view.current, lights) : undefined), [documentId, lights]);

  useImperativeHandle(props.ref, () => handleOf(view), []);

  return <div className="editor-surface" ref={container} />;
}

export default ModelEditor;

function reportCursor(view: View, { onCursor }: ModelEditorProps): void {
  const position = view.getPosition();
  if (position) onCursor?.({ line: position.lineNumber, column: position.column });
}

function light(view: View, lights: readonly Light[]): () => void {
  const decorations = view.createDecorationsCollection(
    lights.flatMap(({ span, tone }) => [
      { range: toRange(span), options: { className: `editor-light-${tone}` } },
      { range: toRange(span), options: { isWholeLine: true, linesDecorationsClassName: `editor-light-bar-${tone}` } },
    ]),
  );
  if (lights.length > 0) view.revealLineInCenterIfOutsideViewport(lights[0].span.line);
  return () => decorations.clear();
}

function handleOf(view: { readonly current: View | null }): EditorHandle {
  return {
    focus: () => view.current?.focus(),
    reveal(span) {
      view.current?.setSelection(toRange(span));
      view.current?.revealRangeInCenterIfOutsideViewport(toRange(span));
      view.current?.focus();
    },
    run(command) {
      const action = EDITOR_COMMANDS.find(({ id }) => id === command)?.action;
      view.current?.focus();
      if (action) view.current?.trigger("command", action, null);
    },
  };
}

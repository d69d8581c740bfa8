/** The editor and its results. One instance serves every document's tab. */
import { useDeferredValue, useEffect, useMemo, useRef } from "react";
import { useShallow } from "zustand/react/shallow";
import { isChecked } from "../../src-main/protocol/checked.ts";
import { isLive, type RunRecord } from "../../src-main/protocol/record.ts";
import { activeDocument } from "../documents/documents.ts";
import { editorHandle, setAnalysis, setCursor, showPanel, useEditor } from "../documents/editor.ts";
import { type ModelDocument, setText, useDocuments } from "../documents/store.ts";
import { ModelEditor } from "../editor/ModelEditor.tsx";
import type { QueryVerdict } from "../editor/props.ts";
import { verifyDocument } from "../runs/actions.ts";
import { standingOf } from "../runs/meaning.ts";
import { actionsFor } from "../runs/queryActions.ts";
import { ResultsPanel } from "../runs/ResultsPanel.tsx";
import { type Row, rowsOfDocument, useRunsOf } from "../runs/rows.ts";
import { useSettings } from "../settings/store.ts";
import { Guarded } from "../shell/Guarded.tsx";
import { useLayout } from "../shell/layout.ts";
import { attempt } from "../shell/notify.ts";
import { Split } from "../shell/Split.tsx";
import { useFocusRequests } from "../shell/tabs.ts";
import { useTheme } from "../shell/theme.ts";
import { duration } from "../ui/index.ts";
import { DiskNotice } from "./DiskNotice.tsx";
import { noteEdit, useHeldWhileTyping } from "./typing.ts";

const PRESENTING_FONT_SIZE = 21;

export default function DocumentView({ params: { id } }: { readonly params: { readonly id: string } }) {
  const present = useDocuments(({ documents }) => documents[id]);
  // A closing tab outlives its document by a moment, in which the editor need not be torn down.
  const shown = useRef(present);
  shown.current = present ?? shown.current;
  return shown.current && <Document document={shown.current} />;
}

function Document({ document }: { readonly document: ModelDocument }) {
  const { id, name, text } = document;
  const openDocuments = useDocuments(useShallow(({ documents }) => Object.keys(documents)));
  const analysis = useEditor(({ analyses }) => analyses[id]);
  const semantics = useSettings(({ options }) => options.semantics);
  const isPanelOpen = useLayout((layout) => layout.isPanelOpen);
  const presenting = useLayout((layout) => layout.presenting);
  const runs = useRunsOf(document);
  const rows = useMemo(
    () => rowsOfDocument(document, analysis?.queries ?? [], runs, semantics),
    [document, analysis, runs, semantics],
  );
  const panel = useMemo(() => <ResultsPanel id={id} rows={rows} analysis={analysis} />, [id, rows, analysis]);
  // Typing does not wait for a long table.
  const results = useDeferredValue(useHeldWhileTyping(panel));
  const verdicts = useMemo(() => verdictsOf(runs), [runs]);
  const requests = useFocusRequests();

  // biome-ignore lint/correctness/useExhaustiveDependencies: each request takes the focus again.
  useEffect(() => {
    if (activeDocument()) editorHandle.current?.focus();
  }, [requests]);

  return (
    <>
      <DiskNotice document={document} />
      <Split part="panel" content={isPanelOpen && <Guarded>{results}</Guarded>}>
        <ModelEditor
          ref={editorHandle}
          documentId={id}
          label={`Model ${name}`}
          theme={useTheme()}
          fontSize={presenting ? PRESENTING_FONT_SIZE : undefined}
          {...{ text, openDocuments, verdicts }}
          onChange={(changed) => {
            noteEdit();
            setText(id, changed);
          }}
          onAnalysis={setAnalysis}
          onCursor={setCursor}
          onVerify={(index) => attempt(() => verifyDocument(id, [index]))}
          onOpenVerdict={(index) => attempt(() => openVerdict(rows.find(({ last }) => last?.query.index === index)))}
        />
      </Split>
    </>
  );
}

/** Earliest first: the editor shows the last one for each query. */
function verdictsOf(runs: readonly RunRecord[]): QueryVerdict[] {
  return runs.toReversed().flatMap((run) =>
    run.queries.flatMap((query) => {
      const { index: queryIndex, result } = query;
      const standing = standingOf(run, query);
      const isUnreached = !result && !isLive(run);
      const verdict = isUnreached || standing === "error" || standing === "unverified" ? undefined : standing;
      const detail = result && standing !== "suspect" ? duration(result.seconds) : undefined;
      return verdict ? { queryIndex, source: run.source, verdict: isChecked(query) ? "checked" : verdict, detail } : [];
    }),
  );
}

function openVerdict(row: Row | undefined): unknown {
  showPanel("results");
  return row?.subject.attack && actionsFor(row).primary?.run(row.subject, row.kind);
}

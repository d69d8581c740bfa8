/** Under the editor: the last verdict of each query, or the model's problems. */

import { CircleCheck, History, PanelBottomClose, Play, SlidersHorizontal, TextCursor } from "lucide-react";
import { isChecked } from "../../src-main/protocol/checked.ts";
import { isSuspect } from "../../src-main/protocol/suspect.ts";
import { type Analysis, reveal, showPanel, useEditor } from "../documents/editor.ts";
import { useSettings } from "../settings/store.ts";
import { describeOptions } from "../settings/words.ts";
import { contributed } from "../shell/feature.ts";
import { setPanelOpen, showSidebar } from "../shell/layout.ts";
import { attempt } from "../shell/notify.ts";
import { openView } from "../shell/tabs.ts";
import { Button, count, Empty, IconButton, type MenuItem, Notice, Segmented } from "../ui/index.ts";
import { resumeInEditor, verifyDocument } from "./actions.ts";
import { describeVerdicts, standingOf } from "./meaning.ts";
import { Problems } from "./Problems.tsx";
import type { Row } from "./rows.ts";
import { VerdictTable } from "./VerdictTable.tsx";
import { runView } from "./views.ts";

interface ResultsProps {
  readonly id: string;
  readonly rows: readonly Row[];
  /** Absent until the editor has read the text. */
  readonly analysis?: Analysis;
}

export function ResultsPanel({ id, rows, analysis }: ResultsProps) {
  const page = useEditor((editor) => editor.page);
  const options = useSettings((settings) => settings.options);
  const problems: Analysis["diagnostics"] = analysis?.diagnostics ?? [];
  const pages = [
    { value: "results", label: "Results" },
    { value: "problems", label: problems.length > 0 ? `Problems (${problems.length})` : "Problems" },
  ] as const;
  return (
    <section className="results" aria-label="Results" tabIndex={-1} data-region>
      <header className="results-header">
        <Segmented label="Show" value={page} options={pages} onChange={showPanel} />
        <span className="results-tally truncate muted spacer">{tally(rows)}</span>
        <Button
          variant="ghost"
          icon={SlidersHorizontal}
          title="Change the options"
          onClick={() => showSidebar("options")}
        >
          <span className="truncate">{describeOptions(options)}</span>
        </Button>
        <IconButton icon={PanelBottomClose} label="Hide the results" onClick={() => setPanelOpen(false)} />
      </header>
      <div className="results-body">
        {page === "results" && <Verdicts key={id} id={id} rows={rows} analysis={analysis} />}
        {page === "problems" && problems.length > 0 && (
          <Problems problems={problems} onReveal={(problem) => reveal(problem)} />
        )}
        {page === "problems" && problems.length === 0 && <Empty icon={CircleCheck}>No problems in this model.</Empty>}
      </div>
    </section>
  );
}

/** An attack further down must not hide behind the rows that are in sight. Stale verdicts do not count. */
function tally(rows: readonly Row[]): string {
  const verdicts = rows.flatMap(({ isStale, subject }) => (isStale ? [] : (subject.verdict ?? [])));
  if (rows.length < 2 || verdicts.length === 0) return "";
  const cancelled = rows.filter(
    ({ isStale, last }) => !isStale && last && standingOf(last.run, last.query) === "cancelled",
  ).length;
  const rest = rows.length - verdicts.length - cancelled;
  const fresh = rows.flatMap(({ isStale, last }) => (isStale || !last ? [] : last.query));
  const [suspects, checked] = [fresh.filter(isSuspect).length, fresh.filter(isChecked).length];
  const decided = describeVerdicts({ status: "done", verdicts, suspects, checked, errors: 0 });
  return [decided, cancelled && `${cancelled} cancelled`, rest && `${rest} not verified`].filter(Boolean).join(", ");
}

function Verdicts({ id, rows, analysis }: ResultsProps) {
  const errors = analysis?.diagnostics.filter(({ severity }) => severity === "error") ?? [];

  function moreItems({ index, last }: Row): MenuItem[] {
    const span = analysis?.queries[index]?.span;
    const show = { title: "Go to the query", icon: TextCursor, run: () => span && reveal(span) };
    if (!last) return [show];
    const { run } = last;
    return [
      { title: "Verify again", icon: Play, run: () => attempt(() => verifyDocument(id, [index])) },
      show,
      { title: "Open the run", icon: History, run: () => openView(runView, { id: run.id, name: run.name }) },
      ...contributed("runActions").map((action) => ({ ...action, run: () => attempt(() => action.run(run)) })),
    ];
  }

  return (
    <>
      {errors.length > 0 && (
        <Notice tone="warning" actions={<Button onClick={() => showPanel("problems")}>Show</Button>}>
          {count(errors.length, "error")} to fix before this model can be verified.
        </Notice>
      )}
      {rows.length > 0 && (
        <VerdictTable
          rows={rows}
          onVerify={({ index }) => verifyDocument(id, [index])}
          onVerifyAgain={(_, { index }) => verifyDocument(id, [index])}
          onResume={(run, { isStale }) => resumeInEditor(run, isStale)}
          moreItems={moreItems}
        />
      )}
      {analysis && rows.length === 0 && errors.length === 0 && (
        <Empty title="No queries yet">
          <p>
            Ask a question with a line such as <code>query trace_equiv(P, Q).</code>
          </p>
        </Empty>
      )}
    </>
  );
}

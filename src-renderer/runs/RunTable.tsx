import type { RunRecord } from "../../src-main/protocol/record.ts";
import { openView } from "../shell/tabs.ts";
import { rerun, resume } from "./actions.ts";
import { Problems } from "./Problems.tsx";
import { useRowsOfRun } from "./rows.ts";
import { VerdictTable } from "./VerdictTable.tsx";
import { runView } from "./views.ts";

export async function showRerun(run: RunRecord): Promise<void> {
  openView(runView, { id: await rerun(run), name: run.name });
}

/** A run's verdicts, or the errors that kept it from having any. */
export function RunTable({ run, isUnfolded }: { readonly run: RunRecord; readonly isUnfolded?: boolean }) {
  const rows = useRowsOfRun(run);
  if (rows.length > 0)
    return <VerdictTable rows={rows} isUnfolded={isUnfolded} onResume={resume} onVerifyAgain={showRerun} />;
  if (run.diagnostics.length > 0) return <Problems problems={run.diagnostics} />;
  return <p className="muted run-note">This model has no queries.</p>;
}

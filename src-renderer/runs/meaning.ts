/** Verdicts in words. */
import { wasCancelled } from "../../src-main/protocol/cancelled.ts";
import { checkedAmong } from "../../src-main/protocol/checked.ts";
import { type RunSummary, summarise } from "../../src-main/protocol/history.ts";
import { meaningOfResult } from "../../src-main/protocol/meanings.ts";
import { isLive, type QueryRecord, type RunRecord } from "../../src-main/protocol/record.ts";
import { isSuspect } from "../../src-main/protocol/suspect.ts";
import type { Standing } from "../ui/status.tsx";
import { count } from "../ui/words.ts";

/** The window marks a run as soon as it asks to cancel it. The host answers only once the progress is saved. */
export type ShownRun = RunRecord & { readonly isCancelling?: boolean };

export function standingOf(run: ShownRun, query: QueryRecord): Standing {
  const { result } = query;
  if (isSuspect(query)) return "suspect";
  if (result && !wasCancelled(query)) return result.verdict;
  if (isLive(run) && (run.isCancelling || run.queries.some(wasCancelled))) return "cancelling";
  if (result && run.status === "done") return "cancelled";
  if (run.status === "running") return run.queries.find((other) => !other.result) === query ? "running" : "queued";
  return run.status === "done" ? "unverified" : run.status;
}

export function meaningOf(run: RunRecord, query: QueryRecord): string {
  const { result } = query;
  const standing = standingOf(run, query);
  if (standing === "cancelling") return "Stopping, and saving its progress.";
  if (standing === "cancelled") return "Cancelled before a verdict: nothing is known either way.";
  if (standing === "interrupted") return "Tellapart stopped before a verdict: nothing is known either way.";
  if (!result) return standing === "queued" ? "Waiting for its turn." : standing === "running" ? "Searching…" : "";
  return meaningOfResult(query, result);
}

/** The worst thing to say of a whole run. */
export function overallStanding({ status, verdicts, suspects, errors }: RunSummary): Standing {
  if (errors > 0) return "error";
  if (status === "queued" || status === "running") return status;
  if (verdicts.includes("attack")) return "attack";
  if (suspects > 0) return "suspect";
  if (status !== "done") return status;
  if (verdicts.length === 0) return "unverified";
  return verdicts.every((verdict) => verdict === "holds") ? "holds" : "unknown";
}

/** Such as "2 hold, 1 attack". */
export function describeVerdicts(
  run: Pick<RunSummary, "status" | "verdicts" | "suspects" | "checked" | "errors">,
): string {
  const among = (...wanted: unknown[]) => run.verdicts.filter((verdict) => wanted.includes(verdict)).length;
  const [holds, attacks, open] = [among("holds") - run.suspects, among("attack"), among("unknown", null)];
  const parts = [
    holds && count(holds, "holds", "hold") + checkedAmong(holds, run.checked),
    run.suspects && `${run.suspects} to verify again`,
    attacks && count(attacks, "attack"),
    open && `${open} ${isLive(run) ? "to go" : run.status === "done" ? "unknown" : run.status}`,
    run.errors && count(run.errors, "error"),
  ];
  return parts.filter(Boolean).join(", ") || "no queries";
}

export function describeRun(run: RunRecord): string {
  return describeVerdicts(summarise(run));
}

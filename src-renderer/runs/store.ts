/** The runs that the window has heard of or asked for. The host's events keep them current. */
import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { isUnfinished } from "../../src-main/protocol/checked.ts";
import { hasCode } from "../../src-main/protocol/contract.ts";
import { isLive, type RunRecord } from "../../src-main/protocol/record.ts";
import type { Check, Progress } from "../../src-main/protocol/runs.ts";
import { host } from "../host/client.ts";
import { onReconnect } from "../host/transport.ts";
import { announce, notify, notifyError } from "../shell/notify.ts";
import { describeRun, type ShownRun } from "./meaning.ts";

const RUNS_PER_DOCUMENT = 64;
/** Another process that dies changes no file, so its runs have to be looked at again and again. */
export const POLL_MS = 2000;

interface Runs {
  readonly records: Readonly<Record<string, ShownRun>>;
  /** Our own host's runs that have not ended, in their order. Other live runs are other processes'. */
  readonly line: readonly string[];
  readonly byDocument: Readonly<Record<string, string[]>>;
  /** Counts the changes to the history. */
  readonly changes: number;
}

export const useRuns = create<Runs>(() => ({ records: {}, line: [], byDocument: {}, changes: 0 }));

/** Apart, because it changes several times a second. */
export const useProgress = create<{ id: string; query: number; progress: Progress } | undefined>(() => undefined);

/** The proofs that our own host is checking, or has yet to. */
export const useChecks = create<{ readonly checks: readonly Check[] }>(() => ({ checks: [] }));

export function useIsChecking({ id, query }: Check): boolean {
  return useChecks(({ checks }) => checks.some((check) => check.id === id && check.query === query));
}

export function useLine(): ShownRun[] {
  return useRuns(useShallow(({ line, records }) => line.map((id) => records[id])));
}

export function link(documentId: string, runId: string): void {
  useRuns.setState(({ byDocument }) => ({
    byDocument: { ...byDocument, [documentId]: [...(byDocument[documentId] ?? []), runId].slice(-RUNS_PER_DOCUMENT) },
  }));
}

export function markCancelling(ids: readonly string[], isCancelling: boolean): void {
  useRuns.setState(({ records, line }) => {
    const marked = ids.filter((id) => line.includes(id)).map((id) => [id, { ...records[id], isCancelling }]);
    return { records: { ...records, ...Object.fromEntries(marked) } };
  });
}

export function forgetRun(id: string): void {
  useRuns.setState(({ records: { [id]: _gone, ...records } }) => ({ records }));
}

/** Reads a run from the history, unless the one here is as good: ours and live, or final and in the status given. */
export async function fetchRun(id: string, status?: RunRecord["status"]): Promise<void> {
  const known = useRuns.getState().records[id];
  const isFinal = known && !isLive(known) && !known.queries.some(isUnfinished);
  if (useRuns.getState().line.includes(id) || (isFinal && known.status === (status ?? known.status))) return;
  const run = await host.history.get({ id });
  // An event that came meanwhile is newer.
  useRuns.setState(({ records }) => (records[id] === known ? { records: { ...records, [id]: run } } : {}));
}

/** For runs that the user may since have deleted. A damaged one is reported by the history. */
export async function fetchIfThere(id: string, status?: RunRecord["status"]): Promise<void> {
  await fetchRun(id, status).catch((error) => {
    if (!hasCode(error, "not-found") && !hasCode(error, "invalid")) throw error;
  });
}

function receive(run: RunRecord): void {
  useRuns.setState(({ records, line }) => ({
    records: {
      ...records,
      [run.id]: isLive(run) && records[run.id]?.isCancelling ? { ...run, isCancelling: true } : run,
    },
    line: isLive(run) ? [...new Set([...line, run.id])] : line.filter((id) => id !== run.id),
  }));
  if (useProgress.getState()?.id === run.id) useProgress.setState(undefined, true);
  if (!isLive(run)) announce(`${run.name}: ${describeRun(run)}.`);
}

/** Another process is working on it. */
export function isForeign(run: Pick<RunRecord, "id" | "status">): boolean {
  return isLive(run) && !useRuns.getState().line.includes(run.id);
}

export const historyChanged = () => useRuns.setState(({ changes }) => ({ changes: changes + 1 }));

async function catchUp(): Promise<void> {
  const live = await host.runs.live({});
  useRuns.setState({ line: [] });
  for (const run of live) receive(run);
  useChecks.setState({ checks: await host.runs.checks({}) });
  historyChanged();
}

export async function followRuns(): Promise<void> {
  host.runs.on("updated", receive);
  host.runs.on("progress", (progress) => useProgress.setState(progress, true));
  host.runs.on("checking", (checks) => useChecks.setState({ checks }));
  host.runs.on("notice", ({ text }) => notify(text, "warning"));
  host.history.on("changed", historyChanged);
  onReconnect(() => catchUp().catch(notifyError));
  setInterval(() => {
    if (Object.values(useRuns.getState().records).some(isForeign)) historyChanged();
  }, POLL_MS);
  await catchUp();
}

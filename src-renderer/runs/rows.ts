/** The lines of a table of verdicts: for a run, or for the queries that a document has now. */
import { useEffect, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import type { QueryKind, Semantics } from "../../src-engine/language/model.ts";
import { wasCancelled } from "../../src-main/protocol/cancelled.ts";
import type { QueryRecord, RunRecord } from "../../src-main/protocol/record.ts";
import type { Subject } from "../../src-main/protocol/subject.ts";
import { isSuspect } from "../../src-main/protocol/suspect.ts";
import type { ModelDocument } from "../documents/store.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { fetchIfThere, useRuns } from "./store.ts";

const RUNS_PER_FILE = 12;

export interface Row {
  readonly index: number;
  readonly kind: QueryKind;
  readonly text: string;
  /** What the row's actions work on: the text that was verified, or else the present one. */
  readonly subject: Subject;
  readonly last?: { readonly run: RunRecord; readonly query: QueryRecord };
  /** The model has changed since. */
  readonly isStale: boolean;
}

type Last = NonNullable<Row["last"]>;

function subjectOf({ run, query }: Last): Subject {
  const { index, semantics, result } = query;
  const attack = result?.verdict === "attack" ? result.attack : undefined;
  const isProved = result?.verdict === "holds" && !isSuspect(query) ? true : undefined;
  const verdict = wasCancelled(query) ? undefined : result?.verdict;
  return {
    name: run.name,
    source: run.source,
    query: index,
    semantics,
    verdict,
    isProved,
    run: isProved && run.id,
    attack,
  };
}

export function rowsOfRun(run: RunRecord): Row[] {
  return run.queries.map((query) => ({
    ...query,
    subject: subjectOf({ run, query }),
    last: { run, query },
    isStale: false,
  }));
}

/** Latest first. */
export function runsOf({ id, path }: ModelDocument, { records, byDocument } = useRuns.getState()): RunRecord[] {
  return Object.values(records)
    .filter((run) => (path !== undefined && run.path === path) || byDocument[id]?.includes(run.id))
    .sort((a, b) => b.startedAt.localeCompare(a.startedAt));
}

/** The runs of a document, those of the command line and of earlier days included. */
export function useRunsOf(document: ModelDocument): RunRecord[] {
  const { id, path } = document;
  const changes = useRuns((runs) => runs.changes);
  const listing = useCall(
    async (signal) =>
      path === undefined ? [] : (await host.history.list({ path, limit: RUNS_PER_FILE }, signal)).runs,
    [path, changes],
  );
  useEffect(() => {
    const linked = (useRuns.getState().byDocument[id] ?? []).map((runId) => fetchIfThere(runId));
    void Promise.allSettled([...linked, ...(listing.value ?? []).map((run) => fetchIfThere(run.id, run.status))]);
  }, [id, listing.value]);
  return useRuns(useShallow((runs) => runsOf(document, runs)));
}

type Stated = Pick<Row, "kind" | "text">;

/** A query keeps its verdict, as a stale one, when others are added around it or its own arguments are edited. */
function counterpart(run: RunRecord, source: string, queries: readonly Stated[], index: number) {
  const { kind, text } = queries[index];
  const inPlace = run.queries.find((query) => query.index === index);
  if (run.source === source) return inPlace?.kind === kind ? inPlace : undefined;
  if (inPlace?.text === text) return inPlace;
  const wasEdited = inPlace?.kind === kind && !queries.some((query) => query.text === inPlace.text);
  return run.queries.find((query) => query.text === text) ?? (wasEdited ? inPlace : undefined);
}

export function rowsOfDocument(
  { name, text: source }: ModelDocument,
  queries: readonly Stated[],
  runs: readonly RunRecord[],
  semantics: Semantics,
): Row[] {
  return queries.map(({ kind, text }, index) => {
    const candidates = runs.flatMap((run) => {
      const query = counterpart(run, source, queries, index);
      return query ? { run, query } : [];
    });
    // A run that was cancelled before it reached the query has nothing to say about it.
    const last = candidates.find(({ run, query }) => query.result || run.status !== "cancelled") ?? candidates.at(0);
    const subject = last ? subjectOf(last) : { name, source, query: index, semantics };
    return { index, kind, text, subject, last, isStale: last !== undefined && last.run.source !== source };
  });
}

export function useRowsOfRun(run: RunRecord): Row[] {
  return useMemo(() => rowsOfRun(run), [run]);
}

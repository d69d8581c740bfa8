/** Starts and stores run records. The command line loads this on every run, so it must not import Zod. */
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { type Diagnostic, type Model, problemOf } from "../../src-engine/language/model.ts";
import { release } from "../built.ts";
import type { QueryRecord, RunOptions, RunRecord } from "../protocol/record.ts";
import type { QueryResult } from "../protocol/result.ts";
import { writeAtomic } from "../storage/atomic.ts";
import { redact } from "../workers/cluster/address.ts";
import { setHeld, thisProcess } from "./owner.ts";
import { sessionsOf } from "./sessions.ts";

export interface NewRun extends Pick<RunRecord, "origin" | "title" | "batch" | "name" | "path" | "source"> {
  readonly options: RunOptions;
  /** Null for a file with errors. */
  readonly model: Model | null;
  readonly diagnostics: readonly Diagnostic[];
  /** The indexes of the queries to verify. Absent: all. */
  readonly only?: readonly number[];
}

export function newRunId(): string {
  return `${new Date().toISOString().replace(/\D/g, "")}-${randomBytes(4).toString("hex")}`;
}

export function newRun({ model, diagnostics, only, ...rest }: NewRun): RunRecord {
  const queries = model ? model.queries.map((_, index) => describeQuery(model, index, rest.options)) : [];
  return {
    format: "tellapart-run",
    version: 2,
    id: newRunId(),
    ...rest,
    options: withoutPassword(rest.options),
    startedAt: new Date().toISOString(),
    owner: thisProcess(),
    status: "running",
    diagnostics: diagnostics.map(({ severity, line, column, message }) => ({ severity, line, column, message })),
    queries: queries.filter(({ index }) => only?.includes(index) ?? true),
  };
}

function describeQuery(model: Model, index: number, options: RunOptions): QueryRecord {
  const { query, semantics } = problemOf(model, index, options.semantics);
  return { index, kind: query.kind, text: query.text, line: query.span.line, semantics, sessions: sessionsOf(query) };
}

/** A result that this release has just reached, as a run keeps it. */
export function recorded(result: QueryResult): QueryRecord["result"] {
  return result.verdict === "unknown" ? result : { ...result, engine: release().version };
}

function withoutPassword(options: RunOptions): RunOptions {
  return { ...options, queue: options.queue && redact(options.queue) };
}

export function runsFolder(home: string): string {
  return join(home, "runs");
}

export function runPath(home: string, id: string): string {
  return join(runsFolder(home), `${id}.json`);
}

export function saveRun(home: string, run: RunRecord): Promise<void> {
  const text = JSON.stringify({ ...run, options: withoutPassword(run.options) });
  const path = runPath(home, run.id);
  setHeld(path, run.status === "running" || run.status === "queued");
  return writeAtomic(path, text, 0o600);
}

/**
 * The saved progress of queries: one file per task, named by the task's content, so that whoever asks the same question
 * finds it. A job is a path in a tree that depends on the model, the options and the engine, so all three must match.
 * A save that had lost a job would prove too much, so each carries a checksum.
 */
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Finding, Task } from "../../src-engine/decide/job.ts";
import type { LedgerState } from "../../src-engine/decide/ledger.ts";
import { release } from "../built.ts";
import { writeAtomic } from "../storage/atomic.ts";
import { checkpointFiles, checkpointFolder } from "./checkpoint-folder.ts";
import { UsageError } from "./errors.ts";
import { flatten } from "./graph.ts";

const FORMAT = "tellapart-checkpoint";
const VERSION = 1;
const KEPT_DAYS = 90;

export type Saved = { readonly seconds: number; readonly nodes: number } & (
  | { readonly ledger: LedgerState }
  | { readonly finding: Finding }
);

interface Identity {
  readonly model: string;
  readonly semantics: string;
  readonly reductions: string;
  readonly engine: string;
}

interface Contents {
  readonly origin: string;
  readonly identity: Identity;
  readonly saved: Saved;
}

function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

function identify({ symbols, query, semantics, reductions }: Task): Identity {
  return {
    model: digest(flatten({ symbols, query })),
    semantics,
    reductions: reductions.toSorted().join(", ") || "none",
    engine: release().engine,
  };
}

function pathOf(identity: Identity): string {
  return join(checkpointFolder(), `${digest(identity)}.json`);
}

/** Nothing for a file that is missing, damaged or of another format. */
function read(path: string): Contents | undefined {
  try {
    const { format, version, checksum, contents } = JSON.parse(readFileSync(path, "utf8"));
    return format === FORMAT && version === VERSION && checksum === digest(contents) ? contents : undefined;
  } catch {
    return undefined;
  }
}

/** The latest first. */
function allFiles(): { path: string; modified: number }[] {
  return checkpointFiles()
    .map((path) => ({ path, modified: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.modified - a.modified);
}

function difference(saved: Identity, asked: Identity): string {
  if (saved.engine !== asked.engine) return "it was saved by another version of Tellapart";
  if (saved.model !== asked.model) return "the model has changed since it was saved";
  if (saved.semantics !== asked.semantics) {
    return `the options differ (it was saved under the ${saved.semantics} semantics, not ${asked.semantics})`;
  }
  return `the options differ (it was saved with the reductions: ${saved.reductions})`;
}

export class Checkpoint {
  readonly origin: string;
  readonly identity: Identity;
  readonly path: string;
  /** The work in the file. A run started afresh by mistake does not replace a day's work with a minute's. */
  private nodesSaved: number | undefined;

  constructor(task: Task, origin: string) {
    this.origin = origin;
    this.identity = identify(task);
    this.path = pathOf(this.identity);
  }

  /** Nothing if this query has no save. Refuses if it has one that does not fit. */
  load(): Saved | undefined {
    checkFit([this]);
    return read(this.path)?.saved;
  }

  async save(saved: Saved): Promise<void> {
    if (this.nodesSaved === undefined) {
      this.nodesSaved = read(this.path)?.saved.nodes ?? 0;
      const expiry = Date.now() - KEPT_DAYS * 86_400_000;
      for (const { path, modified } of allFiles()) if (modified < expiry) rmSync(path, { force: true });
    }
    if ("ledger" in saved && saved.nodes < this.nodesSaved) return;
    // The ledger's state is JSON already, so the text read back has the same digest.
    const contents: Contents = { origin: this.origin, identity: this.identity, saved };
    const text = JSON.stringify({ format: FORMAT, version: VERSION, checksum: digest(contents), contents });
    await writeAtomic(this.path, text, 0o600);
  }
}

/** The latest save from these origins is what the user means to resume. Older ones may be of earlier drafts. */
function checkFit(queries: readonly Checkpoint[]): void {
  const refuse = (why: string) => new UsageError(`The run cannot be resumed: ${why}.`);
  const damaged = queries.find(({ path }) => existsSync(path) && !read(path));
  if (damaged) throw refuse(`its saved progress, ${damaged.path}, is damaged`);
  for (const { path } of allFiles()) {
    const saved = read(path);
    const query = queries.find(({ origin }) => origin === saved?.origin);
    if (!saved || !query) continue;
    if (existsSync(query.path)) return;
    throw refuse(difference(saved.identity, query.identity));
  }
}

/** Which of a model's queries have saved progress. Refuses if the model or the options have changed since. */
export function resumableAmong(queries: readonly { task: Task; origin: string }[]): boolean[] {
  const checkpoints = queries.map(({ task, origin }) => new Checkpoint(task, origin));
  checkFit(checkpoints);
  return checkpoints.map(({ path }) => existsSync(path));
}

export function canResume(task: Task): boolean {
  return read(pathOf(identify(task))) !== undefined;
}

/** Whether the latest save from these origins is one that this engine must not build on. */
export function isSavedByAnotherEngine(origins: readonly string[]): boolean {
  for (const { path } of allFiles()) {
    const saved = read(path);
    if (saved && origins.includes(saved.origin)) return saved.identity.engine !== release().engine;
  }
  return false;
}

export function forget(task: Task): void {
  rmSync(pathOf(identify(task)), { force: true });
}

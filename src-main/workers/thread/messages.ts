/** What an engine thread is asked. It answers one request at a time. */
import type { Checked, CheckOptions } from "../../../src-checker/checker.ts";
import type { Production } from "../../../src-engine/certify/certify.ts";
import type { Finding, Job, JobResult, Method, Slice, Task } from "../../../src-engine/decide/job.ts";
import type { Outcome } from "../../../src-engine/decide/outcome.ts";
import type { Model, Problem, Semantics } from "../../../src-engine/language/model.ts";

/** A query as threads know it. All the threads of one process share its table of proved nodes. */
export interface Subject {
  readonly id: string;
  readonly task: Task;
  readonly table: SharedArrayBuffer;
  /** Other processes work on it too, so the thread posts the keys of the nodes that it proves. */
  readonly isSpread?: boolean;
}

export interface Proved {
  readonly id: string;
  readonly words: Int32Array;
}

export interface ThreadData {
  /** One cell. A positive number there asks the thread to hand its job back now, in that many pieces. */
  readonly recall: Int32Array;
}

/** What a certificate is to prove: every query of a model, or one. */
export type Claim =
  { readonly model: Model; readonly semantics?: Semantics } | { readonly problem: Problem; readonly query: number };

/** Some whole lines of a certificate. */
export interface Piece {
  readonly bytes: Uint8Array;
  /** It begins the certificate, perhaps anew by another method: earlier pieces are of no use. */
  readonly isStart: boolean;
  /** On the last piece. */
  readonly end?: Production;
}

export interface Requests {
  /** `subject` comes with a thread's first job of a query. `keep` lists the queries that it still needs. */
  run(request: { id: string; subject?: Subject; keep: readonly string[]; job: Job; slice: Slice }): JobResult;
  wake(request: undefined): void;
  conclude(request: { task: Task; finding: Finding }): Outcome;
  /** The first piece of a certificate, or with no argument the next. */
  produce(begin: { task: Task; method: Method; query: number } | undefined): Piece;
  /** The next bytes for a share, or with none their end. Null asks for more; any other answer ends the check. */
  check(request: { begin?: { claim: Claim; share: CheckOptions["share"] }; bytes?: Uint8Array }): Checked | null;
}

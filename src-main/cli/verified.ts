import type { Task } from "../../src-engine/decide/job.ts";
import type { Diagnostic } from "../../src-engine/language/model.ts";
import type { QueryResult } from "../protocol/result.ts";

export interface VerifiedQuery {
  readonly task: Task;
  readonly result: QueryResult;
}

/** A file with a diagnostic of severity `error` has no queries. */
export interface VerifiedFile {
  /** The argument as given. */
  readonly file: string;
  readonly source: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly queries: readonly VerifiedQuery[];
}

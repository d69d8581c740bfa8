/** What passes between a host and its engine process. The process has one verifier, and one query, at a time. */
import type { Task } from "../../../src-engine/decide/job.ts";
import type { Certified, Progress, QueryResult, VerifierOptions } from "../../protocol/result.ts";
import type { Proof } from "../certificates/certification.ts";
import type { VerifyOptions } from "../verifier.ts";

export interface Query extends Pick<VerifyOptions, "origin" | "resume"> {
  readonly task: Task;
  /** Those of the first query hold until `close`. */
  readonly options: VerifierOptions;
}

export type Question =
  | { readonly type: "verify"; readonly query: Query }
  | { readonly type: "certify"; readonly proof: Omit<Proof, "file">; readonly options: VerifierOptions };

export type Request = Question | { readonly type: "cancel" | "close" };

export type Reply =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "notice"; readonly text: string }
  | { readonly type: "result"; readonly result: QueryResult | Certified }
  | { readonly type: "refusal"; readonly message: string };

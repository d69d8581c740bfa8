import { z } from "zod";
import { REDUCTIONS, type Reduction } from "../../src-engine/decide/job.ts";
import { type Model, problemOf, type Semantics } from "../../src-engine/language/model.ts";
import type { Progress, QueryResult } from "../protocol/result.ts";
import { Verifier } from "../workers/verifier.ts";
import { checked, semanticsSchema } from "./options.ts";
import { modelOf, type Source } from "./parse.ts";

export interface VerifyOptions {
  /** Unless the model sets one. The default is `private`. */
  readonly semantics?: Semantics;
  /** The default is all of them. */
  readonly reductions?: readonly Reduction[];
  /** The default is one per core. 0 needs a queue. */
  readonly threads?: number;
  /** Seconds per query. */
  readonly timeout?: number;
  /** Megabytes per query. */
  readonly memory?: number;
  /** A `redis://` or `rediss://` address. */
  readonly queue?: string;
  /** On abort, the queries not yet decided are `unknown`. */
  readonly signal?: AbortSignal;
  /** `query` counts from 0. */
  readonly onProgress?: (progress: Progress, query: number) => void;
}

const optionsSchema = z.strictObject({
  semantics: semanticsSchema,
  reductions: z.array(z.enum(REDUCTIONS)).optional(),
  threads: z.int().min(0).max(1024).optional(),
  timeout: z.number().positive().optional(),
  memory: z.number().positive().optional(),
  queue: z.string().optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.custom<VerifyOptions["onProgress"]>((value) => typeof value === "function").optional(),
}) satisfies z.ZodType<VerifyOptions>;

/** Decides each query of a model, in worker threads. It writes no file. */
export async function verify(source: Source | Model, options: VerifyOptions = {}): Promise<QueryResult[]> {
  const { semantics, reductions = REDUCTIONS, signal, onProgress, ...limits } = checked(optionsSchema, options);
  const model = modelOf(source);
  const verifier = new Verifier(limits);
  try {
    const results: QueryResult[] = [];
    for (const index of model.queries.keys()) {
      const task = { ...problemOf(model, index, semantics), reductions };
      results.push(await verifier.verify(task, { signal, onProgress: (progress) => onProgress?.(progress, index) }));
    }
    return results;
  } finally {
    await verifier.close();
  }
}

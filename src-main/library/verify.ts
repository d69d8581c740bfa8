import { z } from "zod";
import { REDUCTIONS, type Reduction } from "../../src-engine/decide/job.ts";
import { type Model, problemOf, type Semantics } from "../../src-engine/language/model.ts";
import type { Progress, QueryResult } from "../protocol/result.ts";
import type { CertificateFile } from "../workers/certificates/file.ts";
import { Verifier } from "../workers/verifier.ts";
import { callback, checked, semanticsSchema } from "./options.ts";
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
  /** Has each `holds` confirmed by the independent checker, within the query's limits. */
  readonly certify?: boolean;
  /** The path of a file to write the checked certificates to. It implies `certify`. */
  readonly certificate?: string;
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
  certify: z.boolean().optional(),
  certificate: z.string().min(1).optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: callback<VerifyOptions["onProgress"]>(),
}) satisfies z.ZodType<VerifyOptions>;

/** Decides each query of a model, in worker threads. It writes no file but the `certificate`. */
export async function verify(source: Source | Model, options: VerifyOptions = {}): Promise<QueryResult[]> {
  const valid = checked(optionsSchema, options);
  const model = modelOf(source);
  if (valid.certificate === undefined) return verifyModel(model, valid);

  const file = await (await import("../workers/certificates/file.ts")).CertificateFile.create(valid.certificate);
  try {
    const results = await verifyModel(model, valid, file);
    if (!valid.signal?.aborted) await file.commit();
    return results;
  } finally {
    await file.close();
  }
}

async function verifyModel(model: Model, options: VerifyOptions, file?: CertificateFile): Promise<QueryResult[]> {
  const { semantics, reductions = REDUCTIONS, threads, timeout, memory, queue, signal, onProgress } = options;
  const verifier = new Verifier({ threads, timeout, memory, queue });
  try {
    const results: QueryResult[] = [];
    for (const query of model.queries.keys()) {
      const task = { ...problemOf(model, query, semantics), reductions };
      const certify = options.certify || file ? { query, file } : undefined;
      results.push(await verifier.verify(task, { signal, certify, onProgress: (now) => onProgress?.(now, query) }));
    }
    return results;
  } finally {
    await verifier.close();
  }
}

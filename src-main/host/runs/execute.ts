/** Verifies the undecided queries of one run, writing each verdict into its record. */
import type { Task } from "../../../src-engine/decide/job.ts";
import { type Model, problemOf } from "../../../src-engine/language/model.ts";
import { recorded } from "../../history/write.ts";
import type { QueryRecord, RunRecord } from "../../protocol/record.ts";
import type { Progress } from "../../protocol/result.ts";
import { canResume, forget } from "../../workers/checkpoints.ts";
import type { Engine } from "../../workers/verifier.ts";

export interface Execution {
  readonly engine: Engine;
  readonly run: RunRecord;
  readonly model: Model;
  /** With its password. */
  readonly queue?: string;
  readonly resume: boolean;
  readonly signal: AbortSignal;
  onProgress(query: number, progress: Progress): void;
  onNotice(text: string): void;
  onVerdict(query: QueryRecord, task: Task): Promise<void>;
}

export function undecided(run: RunRecord): QueryRecord[] {
  return run.queries.filter(({ result }) => result === undefined || result.verdict === "unknown");
}

export function taskOf({ options }: RunRecord, model: Model, { index }: QueryRecord): Task {
  return { ...problemOf(model, index, options.semantics), reductions: options.reductions };
}

export function originOf({ path, name }: RunRecord, { index }: QueryRecord): string {
  return `${path ?? name}#${index}`;
}

export async function execute({ engine, run, model, queue, resume, signal, ...report }: Execution): Promise<void> {
  const { workers, timeout, memory } = run.options;
  // Without a queue, "no local threads" has no meaning.
  const verifier = engine.open({ threads: queue ? workers : workers || undefined, timeout, memory, queue });
  try {
    for (const query of undecided(run)) {
      if (signal.aborted) return;
      const task = taskOf(run, model, query);
      const result = await verifier.verify(task, {
        signal,
        resume: resume && canResume(task),
        origin: originOf(run, query),
        onProgress: (progress) => report.onProgress(query.index, progress),
        onNotice: report.onNotice,
      });
      query.result = recorded(result);
      await report.onVerdict(query, task);
    }
    if (undecided(run).length === 0) for (const query of run.queries) forget(taskOf(run, model, query));
  } finally {
    await verifier.close();
  }
}

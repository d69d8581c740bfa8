import type { Job, JobResult, Slice } from "../../../src-engine/decide/job.ts";
import type { Runner } from "../../../src-engine/decide/runner.ts";
import { now } from "../../system/waiting.ts";

/** How long a thread works between looks at its recall cell, and so how long another waits for a piece. */
const STEP_SECONDS = 0.004;

/**
 * Runs a job for its slice, or until it is recalled. Slices can thus be long, which keeps messages rare, and an idle
 * thread still gets work at once. A runner keeps its stack from step to step, so a step costs nothing.
 */
export function runUntilRecalled(
  runner: Runner,
  job: Job,
  slice: Slice,
  recall: Int32Array,
  afterStep?: () => void,
): JobResult {
  const started = now();
  const step = { seconds: Math.min(STEP_SECONDS, slice.seconds), pieces: 1 };
  let result: JobResult = { rest: [job], nodes: 0, seconds: 0 };
  let nodes = 0;
  const canGoOn = () => result.rest.length === 1 && !result.claim && !result.abandoned;
  do {
    result = runner.run(result.rest[0], step);
    nodes += result.nodes;
    afterStep?.();
  } while (canGoOn() && result.rest[0].quota > 0 && Atomics.load(recall, 0) === 0 && now() - started < slice.seconds);

  const pieces = Atomics.load(recall, 0) || slice.pieces;
  return {
    ...result,
    rest: canGoOn() && pieces > 1 ? cut(runner, result.rest[0], pieces) : result.rest,
    nodes,
    seconds: now() - started,
  };
}

/** With no quota, a runner only hands the job back. */
function cut(runner: Runner, job: Job, pieces: number): readonly Job[] {
  const [first, ...others] = runner.run({ ...job, quota: 0 }, { seconds: 0, pieces }).rest;
  return first ? [{ ...first, quota: job.quota }, ...others] : [job];
}

/** An engine thread. */
import { parentPort, workerData } from "node:worker_threads";
import { conclude as concludeFinding } from "../../../src-engine/decide/conclude.ts";
import { Runner } from "../../../src-engine/decide/runner.ts";
import { now } from "../../system/waiting.ts";
import { takePriority } from "../priority.ts";
import type { Proved, Requests, Subject, ThreadData } from "./messages.ts";
import { runUntilRecalled } from "./recall.ts";

/** Until a key is posted, other processes may prove its node again. */
const POST_SECONDS = 0.05;

takePriority();

const { recall } = workerData as ThreadData;
const queries = new Map<string, { runner: Runner; postProved?: () => void }>();

function poster({ id }: Subject, runner: Runner): () => void {
  runner.takeProved();
  let posted = now();
  return () => {
    if (now() - posted < POST_SECONDS) return;
    posted = now();
    const words = runner.takeProved();
    if (words.length > 0) parentPort?.postMessage({ id, words } satisfies Proved);
  };
}

export const run: Requests["run"] = ({ id, subject, keep, job, slice }) => {
  for (const held of queries.keys()) if (!keep.includes(held)) queries.delete(held);
  if (subject) {
    const runner = new Runner(subject.task, subject.table);
    queries.set(id, { runner, postProved: subject.isSpread ? poster(subject, runner) : undefined });
  }
  const query = queries.get(id);
  if (!query) throw new Error("a thread was given a job before its query");
  return runUntilRecalled(query.runner, job, slice, recall, query.postProved);
};

export const conclude: Requests["conclude"] = ({ task, finding }) => {
  queries.clear();
  return concludeFinding(task, finding);
};

/** Only a run that asks for certificates loads their code. */
export async function produce(...request: Parameters<Requests["produce"]>) {
  queries.clear();
  return (await import("./producing.ts")).produce(...request);
}

export async function check(...request: Parameters<Requests["check"]>) {
  queries.clear();
  return (await import("./checking.ts")).check(...request);
}

export const wake: Requests["wake"] = () => {};

/** Piscina loads a module by its default export. */
export default run;

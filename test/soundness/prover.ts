/** Runs each proof of a query by itself, so that no other search can find the attack that it misses. */
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Finding, Task } from "../../src-engine/decide/job.ts";

export type Engine = typeof import("../../src-engine/language/parse.ts") &
  typeof import("../../src-engine/language/model.ts") &
  typeof import("../../src-engine/concrete/confirm.ts") &
  typeof import("../../src-engine/decide/conclude.ts") &
  typeof import("../../src-engine/decide/ledger.ts") &
  typeof import("../../src-engine/decide/plan.ts") &
  typeof import("../../src-engine/decide/runner.ts");

const MODULES = [
  "language/parse",
  "language/model",
  "concrete/confirm",
  "decide/conclude",
  "decide/ledger",
  "decide/plan",
  "decide/runner",
];

export async function loadEngine(checkout: string): Promise<Engine> {
  const load = (name: string) => import(pathToFileURL(join(resolve(checkout), "src-engine", `${name}.ts`)).href);
  return Object.assign({}, ...(await Promise.all(MODULES.map(load))));
}

/** Work is counted, so that a seed gives the same results on every machine. The whole tree is seldom small. */
const TURN = 2000;
const TURNS = { led: 15, tree: 1 };
/** Only catches a node that never ends. */
const SLICE = { seconds: 30, pieces: 1, strict: true };

const memory = new Int32Array(1 << 15);

export interface Attempt {
  readonly proof: string;
  /** Undefined if the search gave up, or used up its work. */
  readonly finding?: Finding;
}

export function proveAlone({ plan, Ledger, Runner }: Engine, task: Task): Attempt[] {
  const tracks = plan(task);
  const { jobs } = new Ledger(task).state();
  return [...new Set(tracks.flatMap(({ proof }) => proof ?? []))].map((proof) => {
    const abandoned = tracks.flatMap((track, i) => (track.proof === proof ? [] : [i]));
    const ledger = new Ledger(task, {
      jobs: jobs.filter(({ track }) => !abandoned.includes(track)),
      abandoned,
      nodes: 0,
    });
    const runner = new Runner(task, memory.fill(0).buffer);
    const isTree = tracks.some((track) => track.proof === proof && track.method === "partition-tree");
    for (let turns = isTree ? TURNS.tree : TURNS.led; turns > 0 && !ledger.finding; ) {
      const job = ledger.take();
      if (!job) break;
      const result = runner.run({ ...job, quota: TURN }, SLICE);
      ledger.complete(job, result);
      turns -= result.seconds >= SLICE.seconds ? turns : result.restart ? 0.1 : 1;
    }
    return { proof, finding: ledger.finding };
  });
}

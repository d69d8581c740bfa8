import type { Worker } from "node:worker_threads";
import fc from "fast-check";
import { afterEach, expect, vi } from "vitest";
import { passportRelay } from "../../bench/families.ts";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { Checkpoint, canResume, forget } from "../../src-main/workers/checkpoints.ts";
import { Verifier } from "../../src-main/workers/verifier.ts";
import { test, until } from "../support/command.ts";
import { FAMILY_NAMES, pairs } from "../support/generators/models.ts";
import { problemFrom } from "../support/models.ts";
import { RUNS, SEED } from "../support/seeded.ts";
import { ATTACK_BESIDE_ENDLESS, DEEPEST, ENDLESS, HOLDS, interleavings } from "../support/workloads.ts";

const plain = (source: string) => ({ ...problemFrom(source), reductions: [] });

const open: Verifier[] = [];
const living = new Set<Worker>();
process.on("worker", (worker) => living.add(worker.on("exit", () => living.delete(worker))));

function start(options = {}) {
  open.push(new Verifier(options));
  return open[open.length - 1];
}

afterEach(async () => {
  await Promise.all(open.splice(0).map((verifier) => verifier.close()));
  vi.unstubAllEnvs();
  expect(living.size).toBe(0);
});

test("one worker and two agree on generated pairs", async () => {
  // The shortest of slices, so that even these small trees are cut up and change hands.
  const [one, two] = [start({ threads: 1 }), start({ threads: 2, jobs: 8, roundSeconds: 1e-6 })];
  const verdicts = new Set();
  const property = fc.asyncProperty(pairs(...FAMILY_NAMES), fc.boolean(), async ({ source }, isReduced) => {
    const task = { ...problemFrom(source, "trace_equiv(P,Q)"), reductions: isReduced ? REDUCTIONS : [] };
    const [alone, shared] = [await one.verify(task), await two.verify(task)];
    expect(shared.verdict).toBe(alone.verdict);
    if (!isReduced && alone.verdict === "holds") expect(shared.nodes).toBe(alone.nodes);
    verdicts.add(alone.verdict);
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS ?? 150, includeErrorInReport: true });
  expect(verdicts).toEqual(new Set(["holds", "attack"]));
});

test("however a search is cut, each node is visited once", async () => {
  const task = plain(interleavings(3, 2, 2, 2));
  const { nodes } = await start({ threads: 1 }).verify(task);
  expect(await start({ threads: 3, jobs: 50 }).verify(task)).toMatchObject({ verdict: "holds", nodes });
});

test("one thread finds the same attack whatever its slices", async () => {
  const task = { ...problemFrom(passportRelay(3)), reductions: REDUCTIONS };
  const results = [];
  for (const roundSeconds of [1e-6, 0.003, 10]) results.push(await start({ threads: 1, roundSeconds }).verify(task));
  const [first, ...others] = results.map(({ seconds: _, ...rest }) => rest);
  expect(first.verdict).toBe("attack");
  expect(others).toEqual([first, first]);
});

test("one thread's attack stops another that would never end", async () => {
  const verifier = start({ threads: 2 });
  expect((await verifier.verify(plain(ATTACK_BESIDE_ENDLESS))).verdict).toBe("attack");
  expect((await verifier.verify(plain(HOLDS))).verdict).toBe("holds");
});

test("a dead thread gives unknown, and is replaced for the next query", async () => {
  const verifier = start({ threads: 2 });
  const result = await verifier.verify(plain(ENDLESS), {
    onProgress: ({ nodes }) => nodes > 0 && [...living][0].terminate(),
  });
  expect(result).toMatchObject({
    verdict: "unknown",
    stopped: "fault",
    reason: expect.stringContaining("worker died"),
  });
  expect((await verifier.verify(plain(HOLDS))).verdict).toBe("holds");
});

test("an exception in the engine is an internal error", async () => {
  const result = await start({ threads: 1 }).verify({ ...plain(HOLDS), symbols: [] });
  expect(result).toMatchObject({ verdict: "unknown", stopped: "internal" });
});

test("closing cancels what runs and what waits, and saves the first for resuming", async ({ scratch }) => {
  vi.stubEnv("TELLAPART_HOME", scratch.home);
  const task = plain(ENDLESS);
  const verifier = start({ threads: 2 });
  let seen = 0;
  const onProgress = ({ nodes }) => {
    seen = nodes;
  };
  const results = [verifier.verify(task, { origin: "a#0", onProgress }), verifier.verify(plain(HOLDS))];
  await until(() => seen > 0);
  await verifier.close();
  const [running, waiting] = await Promise.all(results);
  expect([running, waiting]).toMatchObject([{ stopped: "cancelled", resumable: true }, { stopped: "cancelled" }]);

  // Starting afresh by mistake, and stopping at once, does not cost the work that was saved.
  await start({ timeout: 0.001 }).verify(task, { origin: "a#0" });
  const resumed = await start({ timeout: 0.001 }).verify(task, { origin: "a#0", resume: true });
  expect(resumed.nodes).toBeGreaterThanOrEqual(running.nodes);
  expect(canResume(task)).toBe(true);
  forget(task);
  expect(canResume(task)).toBe(false);
});

test("resuming takes a saved verdict without searching, and replays a saved attack", async ({ scratch }) => {
  vi.stubEnv("TELLAPART_HOME", scratch.home);
  const task = plain(ENDLESS);
  const resumeFrom = async (finding) => {
    await new Checkpoint(task, "a#0").save({ seconds: 100, nodes: 7, finding });
    return start().verify(task, { origin: "a#0", resume: true });
  };
  expect(await resumeFrom({ method: "partition-tree" })).toMatchObject({ verdict: "holds", nodes: 7 });
  const claim = { kind: "trace", process: 1, trace: [] };
  expect(await resumeFrom({ method: "partition-tree", claim })).toMatchObject({
    verdict: "unknown",
    stopped: "internal",
  });
});

test("the deepest process that the parser accepts crosses to a thread", async () => {
  expect((await start({ threads: 1 }).verify(plain(DEEPEST))).verdict).toBe("attack");
});

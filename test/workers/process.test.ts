import childProcess from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { getPriority } from "node:os";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { EngineProcess } from "../../src-main/workers/process/client.ts";
import { test, until } from "../support/command.ts";
import { problemFrom } from "../support/models.ts";
import { ATTACK, DEEPEST, ENDLESS, HOLDS } from "../support/workloads.ts";

const plain = (source: string) => ({ ...problemFrom(source), reductions: [] });

const forks = vi.spyOn(childProcess, "fork");
syncBuiltinESMExports();
const children = () => forks.mock.results.map(({ value }) => value);

let engine: EngineProcess;

beforeEach(() => {
  forks.mockClear();
  engine = new EngineProcess();
});

afterEach(async () => {
  await engine.close();
  vi.unstubAllEnvs();
  expect(children().filter((child) => child.exitCode === null && child.signalCode === null)).toEqual([]);
});

/** Resolves once the query has made progress. */
async function underWay(verifier, options = {}) {
  let nodes = 0;
  const result = verifier.verify(plain(ENDLESS), { ...options, onProgress: (progress) => (nodes = progress.nodes) });
  await until(() => nodes > 0);
  return { result };
}

test("one process serves run after run, each under its own options", async () => {
  const first = engine.open({ timeout: 0.05 });
  expect(await first.verify(plain(ENDLESS))).toMatchObject({ stopped: "timeout" });
  await first.close();
  const second = engine.open({});
  const verdicts = [];
  for (const source of [HOLDS, ATTACK, DEEPEST]) verdicts.push((await second.verify(plain(source))).verdict);
  expect(verdicts).toEqual(["holds", "attack", "attack"]);
  expect(children()).toHaveLength(1);
});

test("the process has a mildly lower priority, and its host keeps its own", async () => {
  const group = (pid) => readFileSync(`/proc/${pid}/autogroup`, "utf8");
  const hasGroups = existsSync("/proc/self/autogroup");
  const before = [getPriority(), hasGroups && group("self")];
  await engine.open({}).verify(plain(HOLDS));
  const [{ pid }] = children();
  const mild = process.platform === "win32" ? 0 : Math.max(5, getPriority());
  expect(getPriority(pid)).toBe(mild);
  if (hasGroups) await expect.poll(() => group(pid), { timeout: 60_000 }).toContain(` nice ${mild}\n`);
  expect([getPriority(), hasGroups && group("self")]).toEqual(before);
});

test("a cancelled query is saved and resumed, and a damaged save is refused", async ({ scratch }) => {
  vi.stubEnv("TELLAPART_HOME", scratch.home);
  const verifier = engine.open({ threads: 1 });
  const controller = new AbortController();
  const { result } = await underWay(verifier, { origin: "a#0", signal: controller.signal });
  controller.abort();
  expect(await result).toMatchObject({ verdict: "unknown", stopped: "cancelled", resumable: true });
  expect(await verifier.verify(plain(ENDLESS), { signal: controller.signal })).toMatchObject({ stopped: "cancelled" });
  await verifier.close();

  const resume = () => engine.open({ timeout: 0.001 }).verify(plain(ENDLESS), { origin: "a#0", resume: true });
  expect((await resume()).nodes).toBeGreaterThanOrEqual((await result).nodes);
  writeFileSync(scratch.stored("checkpoints")[0], "{");
  await expect(resume()).rejects.toThrow(/cannot be resumed: .* is damaged/);
});

test("a process that dies gives unknown, and is replaced for the next query", async () => {
  const verifier = engine.open({ threads: 1 });
  const { result } = await underWay(verifier);
  children()[0].kill("SIGKILL");
  expect(await result).toMatchObject({
    verdict: "unknown",
    stopped: "fault",
    reason: "the engine's process died (SIGKILL)",
  });
  expect((await verifier.verify(plain(HOLDS))).verdict).toBe("holds");
});

test("a process that loses its host saves its progress and ends", async ({ scratch }) => {
  vi.stubEnv("TELLAPART_HOME", scratch.home);
  const { result } = await underWay(engine.open({ threads: 1 }), { origin: "a#0" });
  children()[0].disconnect();
  expect(await result).toMatchObject({ verdict: "unknown", resumable: true });
  expect(children()[0].exitCode).toBe(0);
});

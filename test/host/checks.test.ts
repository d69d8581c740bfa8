import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readRun } from "../../src-main/history/read.ts";
import { runPath } from "../../src-main/history/write.ts";
import { createHistory } from "../../src-main/host/history/service.ts";
import { createReport } from "../../src-main/host/report/service.ts";
import { createRuns } from "../../src-main/host/runs/service.ts";
import { SettingsStore } from "../../src-main/host/settings/store.ts";
import { UNFINISHED } from "../../src-main/protocol/checked.ts";
import { DEFAULT_PREFERENCES } from "../../src-main/protocol/settings.ts";
import { engineThreads } from "../../src-main/workers/thread/engine.ts";
import { GAME } from "../support/certificates.ts";
import { type Scratch, test, until } from "../support/command.ts";
import { HOLDS } from "../support/workloads.ts";

const CHECKED = { checked: true, checkSeconds: 1, certificateBytes: 9 };
const stoppedBy = (stop, uncheckedBecause = stop) => ({ checked: false, uncheckedBecause, checkSeconds: 1, stop });

/** Searches for real. Each check waits in `asked` for the test to answer it. */
function heldEngine() {
  const asked = [];
  const checking = {
    open: (options) => ({
      certify: (proof, signal) =>
        new Promise((answer) => {
          asked.push({ proof, options, answer });
          signal.addEventListener("abort", () => answer(stoppedBy("cancelled")));
        }),
      async close() {},
    }),
    async close() {},
  };
  return { asked, engine: { ...engineThreads, another: () => checking } };
}

function open(scratch: Scratch, engine = engineThreads) {
  const { home } = scratch;
  const notices = [];
  const emit = (name, payload) => name === "notice" && notices.push(payload.text);
  const runs = createRuns({ home, engine, emit, settings: new SettingsStore(home) });
  const history = createHistory({ home, emit() {} });
  scratch.defer(() => Promise.all([runs.dispose(), history.dispose()]));
  const results = async (id) => (await readRun(home, id)).queries.map(({ result }) => result);
  async function verify(source, more = {}) {
    const options = { ...DEFAULT_PREFERENCES.options, workers: 1, ...more };
    const [id] = await runs.start({ targets: [{ name: "a.dps", source }], options });
    await until(() => runs.live().length === 0);
    return id;
  }
  return { runs, history, notices, results, verify, settled: () => until(() => runs.checks().length === 0) };
}

test("a check is kept in the history and the report, but is not believed on import", async ({ scratch }) => {
  const { history, results, verify, settled } = open(scratch);
  const [id, game] = [await verify(HOLDS), await verify(GAME)];
  await settled();
  expect(await results(id)).toMatchObject([{ verdict: "holds", checked: true }]);
  expect((await history.list({ search: "checked", limit: 9 })).runs).toMatchObject([{ id, checked: 1 }]);
  const report = async (id) => createReport().render({ run: await history.get({ id }) });
  expect(await report(id)).toMatch(/1 query holds \(checked\).*>Holds, checked</s);
  expect(await report(game)).toMatch(/>Holds<.*Not checked: a game/s);

  const imported = await history.import({ name: "a", text: await history.export({ id }) });
  expect(await results(imported)).toMatchObject([{ verdict: "holds", checked: false }]);
  expect(await report(imported)).not.toContain("Holds, checked");
});

test("a run without the option is not checked until that is asked for", async ({ scratch }) => {
  const { runs, results, verify, settled } = open(scratch);
  const id = await verify(`${HOLDS}query secret(a, P(a)).`, { certify: undefined });
  expect(runs.checks()).toEqual([]);
  expect((await results(id))[0]).not.toHaveProperty("checked");
  await expect(runs.check({ id, query: 1, limits: {} })).rejects.toThrow(/no proof to check/);
  await runs.check({ id, query: 0, limits: {} });
  await settled();
  expect(await results(id)).toMatchObject([{ checked: true }, { verdict: "attack" }]);
});

test("runs and short checks go on beside a long check, which is stored as unfinished", async ({ scratch }) => {
  const { asked, engine } = heldEngine();
  const { runs, results, verify } = open(scratch, engine);
  const [slow, quick] = [await verify(HOLDS, { timeout: 600 }), await verify(HOLDS)];
  asked[0].answer(stoppedBy("timeout"));
  await until(() => asked.length === 3);
  expect(asked.map(({ options }) => options.timeout).sort()).toEqual([3, 3, 600]);
  asked.findLast(({ options }) => options.timeout === 3).answer(CHECKED);
  await until(async () => (await results(quick))[0].checked);
  expect(runs.checks()).toEqual([{ id: slow, query: 0 }]);

  const unfinished = [{ verdict: "holds", checked: false, uncheckedBecause: UNFINISHED }];
  expect(await results(slow)).toMatchObject(unfinished);
  await runs.dispose();
  expect([runs.checks(), await results(slow)]).toMatchObject([[], unfinished]);
});

test("a rejected proof becomes unknown, and a cancelled check says so", async ({ scratch }) => {
  const { asked, engine } = heldEngine();
  const { runs, notices, results, verify, settled } = open(scratch, engine);
  const id = await verify(`${HOLDS}query secret(k, P(a)).`);
  await runs.cancelChecks({ id, query: 1 });
  asked[0].answer(stoppedBy("internal", "internal error: rejected"));
  await settled();
  expect(await results(id)).toMatchObject([
    { verdict: "unknown", reason: "internal error: rejected" },
    { verdict: "holds", checked: false, uncheckedBecause: "cancelled" },
  ]);
  expect(notices).toEqual(["Query 1 of a.dps is unknown after all: internal error: rejected."]);
});

test("a check that ends late neither undoes a resumed run nor brings back a deleted one", async ({ scratch }) => {
  const { asked, engine } = heldEngine();
  const { runs, history, results, verify, settled } = open(scratch, engine);
  const id = await verify(`${HOLDS}query secret(k, P(a)).`);
  asked[0].answer(stoppedBy("internal"));
  await until(() => runs.checks().length === 1 && asked.length === 2);
  await runs.resume({ id, limits: { workers: 1 } });
  await until(() => runs.live().length === 0);
  asked[1].answer(CHECKED);
  await settled();
  expect(await results(id)).toMatchObject([{ verdict: "holds" }, { checked: true }]);

  const gone = await verify(HOLDS);
  await history.delete({ id: gone });
  await runs.cancelChecks({});
  expect(existsSync(runPath(scratch.home, gone))).toBe(false);
});

test("the settings of 0.1.0 open unchanged, with checking on", async ({ scratch }) => {
  const old = JSON.stringify({ version: 1, theme: "dark", options: { semantics: "classic", reductions: [] } });
  const file = join(scratch.folder, scratch.write("home/settings.json", old));
  expect((await new SettingsStore(scratch.home).read()).options).toEqual({ ...JSON.parse(old).options, certify: true });
  expect(readFileSync(file, "utf8")).toBe(old);
});

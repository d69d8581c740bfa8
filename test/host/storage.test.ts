import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { DEFAULT_FORMAT } from "../../src-engine/language/encoding.ts";
import { parseModel } from "../../src-engine/language/parse.ts";
import { Catalogue } from "../../src-main/history/catalogue.ts";
import { thisProcess } from "../../src-main/history/owner.ts";
import { readRun } from "../../src-main/history/read.ts";
import { sessionsOf } from "../../src-main/history/sessions.ts";
import { newRun, runPath, runsFolder, saveRun } from "../../src-main/history/write.ts";
import { readText, writeText } from "../../src-main/host/files/text.ts";
import { SettingsStore } from "../../src-main/host/settings/store.ts";
import { DEFAULT_PREFERENCES } from "../../src-main/protocol/settings.ts";
import { writeAtomic } from "../../src-main/storage/atomic.ts";
import { test, until } from "../support/command.ts";
import { HOLDS } from "../support/workloads.ts";

const runOf = (source: string, options = {}) =>
  newRun({
    origin: "cli",
    name: "a.dps",
    source,
    options: { ...DEFAULT_PREFERENCES.options, ...options },
    ...parseModel(source),
  });

test.skipIf(process.platform === "win32")(
  "a save keeps permissions, goes through a link, and leaves nothing behind",
  async ({ scratch }) => {
    const [real, link] = [join(scratch.folder, scratch.write("real.dps", "old")), join(scratch.folder, "link.dps")];
    chmodSync(real, 0o664);
    symlinkSync(real, link);
    await Promise.all(["a".repeat(2 ** 20), "last"].map((text) => writeAtomic(link, text)));
    expect(readFileSync(real, "utf8")).toBe("last");
    expect(statSync(real).mode & 0o777).toBe(0o664);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(readdirSync(scratch.folder)).toEqual(["link.dps", "real.dps"]);
  },
);

test("a save keeps hard links", async ({ scratch }) => {
  const [path, other] = [scratch.write("a.dps", "the old text"), "b.dps"].map((name) => join(scratch.folder, name));
  linkSync(path, other);
  await writeText(path, "new", DEFAULT_FORMAT);
  expect(readFileSync(other, "utf8")).toBe("new");
  expect(readdirSync(scratch.folder)).toEqual(["a.dps", "b.dps"]);
});

test("a save never overwrites a change that it has not seen", async ({ scratch }) => {
  const path = join(scratch.folder, scratch.write("a.dps", "one"));
  const { stamp } = await readText(path);
  scratch.write("a.dps", "two");
  await expect(writeText(path, "mine", DEFAULT_FORMAT, stamp)).rejects.toMatchObject({ code: "conflict" });
  expect(readFileSync(path, "utf8")).toBe("two");
});

test.for(["redis://me:hunter2@queue:6379/1", "redis://:1/hunter2@queue", "redis://queue?password=hunter2", "hunter2"])(
  "the password in %s does not reach the history",
  async (queue, { scratch }) => {
    const run = runOf(HOLDS, { queue });
    await saveRun(scratch.home, { ...run, options: { ...run.options, queue } });
    expect(JSON.stringify(run) + readFileSync(runPath(scratch.home, run.id), "utf8")).not.toContain("hunter2");
  },
);

test("a live run is interrupted once its process number belongs to another", async ({ scratch }) => {
  const run = runOf(HOLDS);
  await saveRun(scratch.home, run);
  expect((await readRun(scratch.home, run.id)).status).toBe("running");
  await saveRun(scratch.home, { ...run, owner: { ...thisProcess(), birth: "1" } });
  expect((await readRun(scratch.home, run.id)).status).toBe("interrupted");
});

test("another machine's run is live only while its owner keeps its file fresh", async ({ scratch }) => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  scratch.defer(() => vi.useRealTimers());
  const run = { ...runOf(HOLDS), owner: { machine: "elsewhere", pid: 1 } };
  const catalogue = new Catalogue(runsFolder(scratch.home));
  const status = async () => (await catalogue.list({ search: "", limit: 1 })).runs[0].status;
  await saveRun(scratch.home, run);
  expect(await status()).toBe("running");
  const earlier = new Date(Date.now() - 600_000);
  utimesSync(runPath(scratch.home, run.id), earlier, earlier);
  expect(await status()).toBe("interrupted");
  vi.advanceTimersByTime(30_000);
  await until(async () => (await status()) === "running");
  await saveRun(scratch.home, { ...run, status: "done" });
  expect(vi.getTimerCount()).toBe(0);
});

test("each kind of bad run file is named and skipped", async ({ scratch }) => {
  const run = runOf(HOLDS);
  await saveRun(scratch.home, run);
  scratch.write("home/runs/cut.json", JSON.stringify(run).slice(0, 99));
  scratch.write("home/runs/future.json", JSON.stringify({ ...run, version: 3 }));
  scratch.write("home/runs/other.json", "{}");
  scratch.write("home/runs/wrong.json", JSON.stringify({ ...run, status: "fine" }));
  const { runs, damaged } = await new Catalogue(runsFolder(scratch.home)).list({ search: "", limit: 10 });
  expect(runs.map(({ id }) => id)).toEqual([run.id]);
  expect(damaged.map(({ problem }) => problem)).toEqual([
    "cut.json is damaged: it is not complete JSON.",
    "future.json was written by another version of Tellapart.",
    "other.json is not a file of the expected kind.",
    expect.stringMatching(/^wrong\.json is damaged: .* at “status”\.$/),
  ]);
});

test("damaged settings are reported and set aside, not overwritten", async ({ scratch }) => {
  scratch.write("home/settings.json", "{ theme");
  const store = new SettingsStore(scratch.home);
  await store.update({ theme: "dark" });
  expect(store.takeProblems()).toEqual([expect.stringContaining("settings.json is damaged")]);
  expect(readFileSync(join(scratch.home, "settings.json.damaged"), "utf8")).toBe("{ theme");
  expect(await store.read()).toMatchObject({ ...DEFAULT_PREFERENCES, theme: "dark" });
});

test.for([
  ["A", { A: 1 }],
  ["out(c, c); (!^3 A | B)", { A: 3, B: 1 }],
  ["!^2 new k; (A | B | 0)", { A: 2, B: 2 }],
  ["in(c, x); if x = c then A else (B | B)", { "": 1, B: 2 }],
  ["in(c, x); (out(c, x) | out(c, c))", { "": 2 }],
  ["(A | A) + B", { A: 2 }],
  ["new k; 0", {}],
])("the sessions of %s", ([process, expected]) => {
  const { model } = parseModel(
    `free c. let A = in(c, y); out(c, y). let B = out(c, c). query trace_incl(0, ${process}).`,
  );
  expect(Object.fromEntries(sessionsOf(model.queries[0]).map(({ role, count }) => [role, count]))).toEqual(expected);
});

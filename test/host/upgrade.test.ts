import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { release } from "../../src-main/built.ts";
import { readRun, readRunFile } from "../../src-main/history/read.ts";
import { createHistory } from "../../src-main/host/history/service.ts";
import { createReport } from "../../src-main/host/report/service.ts";
import { summarise } from "../../src-main/protocol/history.ts";
import { runSchema } from "../../src-main/protocol/record.ts";
import { isSuspect } from "../../src-main/protocol/suspect.ts";
import { reports, resultOf, test } from "../support/command.ts";
import { firstReleaseRun, held } from "../support/first-release.ts";
import { ENDLESS, HOLDS, PLAIN } from "../support/workloads.ts";

const STATIC = { kind: "static", test: { left: { kind: "axiom", index: 1 } }, holdsOn: 1 };
const attack = { ...held("partial-order"), verdict: "attack", attack: STATIC };
const unknown = { verdict: "unknown", reason: "cancelled", seconds: 1, nodes: 1 };
const OLD = firstReleaseRun(HOLDS, [
  held("partial-order"),
  held("by-session"),
  held("partition-tree"),
  held("static"),
  attack,
  unknown,
]);
const MARKS = [true, true, false, false, false, false];

test("a run of 0.1.0 opens whole, with its led proofs suspect, and its file unchanged", async ({ scratch }) => {
  const file = join(scratch.folder, scratch.write(`home/runs/${OLD.id}.json`, JSON.stringify(OLD)));
  const run = await readRun(scratch.home, OLD.id);
  expect(run).toMatchObject({ ...OLD, version: 2 });
  expect(run.queries.map(isSuspect)).toEqual(MARKS);
  expect(summarise(run).suspects).toBe(2);
  expect(readFileSync(file, "utf8")).toBe(JSON.stringify(OLD));
});

test("a game that a led search settled is suspect too", () => {
  const [query] = runSchema.parse(OLD).queries;
  expect(isSuspect({ ...query, kind: "obs_equiv" })).toBe(true);
});

test("the mark survives import, export and import again, and the export says it in words", async ({ scratch }) => {
  const history = createHistory({ home: scratch.home, emit() {} });
  scratch.defer(() => history.dispose());
  const exported = await history.export({ id: await history.import({ name: "a", text: JSON.stringify(OLD) }) });
  expect(JSON.parse(exported).queries.map(({ warning = "" }) => /verified again/.test(warning))).toEqual(MARKS);
  const run = await history.get({ id: await history.import({ name: "b", text: exported }) });
  expect(run.queries.map(isSuspect)).toEqual(MARKS);
});

test("a report does not say that a suspect query holds", () => {
  const page = createReport().render({ run: runSchema.parse(firstReleaseRun(HOLDS, [held("by-session")])) });
  expect(page).toContain("1 to verify again");
  expect(page).toContain("should be verified again");
  expect(page).not.toMatch(/>Holds<|query holds|No attacker can/);
});

test("a new proof records its release, and is not suspect", async ({ scratch }) => {
  await scratch.run("-l", "1", "--report", "r.html", scratch.write("a.dps", HOLDS));
  const [file] = scratch.stored("runs");
  expect(JSON.parse(readFileSync(file, "utf8"))).toMatchObject({
    version: 2,
    queries: [{ result: { verdict: "holds", method: "partial-order", engine: release().version } }],
  });
  expect((await readRunFile(file)).queries.map(isSuspect)).toEqual([false]);
  expect(readFileSync(join(scratch.folder, "r.html"), "utf8")).toContain(">Holds<");
});

test.for([
  ["pending jobs", { ledger: { jobs: [], abandoned: [], nodes: 9 } }],
  ["proof", { finding: { method: "partial-order", claim: null } }],
])("the saved %s of 0.1.0: kept, refused, and never built on", async ([, state], { scratch }) => {
  await scratch.run(...PLAIN, "-l", "1", "--timeout", "0.3", scratch.write("a.dps", ENDLESS));
  const [file] = scratch.stored("checkpoints");
  const stored = JSON.parse(readFileSync(file, "utf8"));
  const digest = (value) => createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
  const identity = { ...stored.contents.identity, engine: "5f86c704ca4d4fb1" };
  const contents = { ...stored.contents, identity, saved: { seconds: 1, nodes: 9, ...state } };
  const text = JSON.stringify({ ...stored, contents, checksum: digest(contents) });
  rmSync(file);
  const old = join(scratch.home, "checkpoints", `${digest(identity)}.json`);
  writeFileSync(old, text);

  const resumed = await scratch.run(...PLAIN, "-l", "1", "--timeout", "0.3", "--json", "--resume", "a.dps");
  expect(resumed.status).toBe(3);
  expect(reports(resumed)[0].diagnostics[0].message).toContain("saved by another version of Tellapart");
  // Either save would have ended this query at once, with `holds`.
  for (const flags of [[], ["--resume"]]) {
    const run = await scratch.run(...PLAIN, "-l", "1", "--timeout", "0.3", "--json", ...flags, "a.dps");
    expect(resultOf(run).stopped).toBe("timeout");
  }
  expect(readFileSync(old, "utf8")).toBe(text);
});

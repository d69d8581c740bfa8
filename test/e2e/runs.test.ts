import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ATTACK, ENDLESS, HOLDS } from "../support/workloads.ts";
import { eventually, launch } from "./harness.ts";
import { standings, storedRuns, switchOffReductions } from "./runs.ts";

const KINDS = [
  [
    "trace_equiv(Late, Early)",
    "Holds, checked",
    "No attacker can tell the two processes apart, for 1 protocol session",
  ],
  ["trace_incl(Late, A)", "Attack", "something of the left process that the right cannot show"],
  ["session_equiv(Twice, A | A)", "Attack", "cannot be matched thread by thread, for 2 protocol sessions (2 A)"],
  ["session_incl(A, A)", "Holds, checked", "The right process can follow the left thread by thread"],
  ["sim_incl(Early, Late)", "Holds", "can answer every move of the left"],
  ["sim_equiv(Late, Early)", "Attack", "has a strategy, playing one process"],
  ["obs_equiv(Late, Early)", "Attack", "who may change sides has a strategy"],
  ["static_equiv([a, a], [a, b])", "Attack", "A test tells the two lists of messages apart."],
  ["secret(s, A)", "Holds, checked", "No attacker can learn the secret"],
  ["secret(s, out(c, (a, s)))", "Attack", "An attacker can learn the secret"],
];

const EVERY_KIND = `free c, a, b.
free s [private].
let A = out(c, a).
let Twice = out(c, a); A.
let Late = out(c, c); (A + out(c, b)).
let Early = (out(c, c); A) + (out(c, c); out(c, b)).
${KINDS.map(([query]) => `query ${query}.`).join("\n")}
`;

const hasCheckpoint = ({ home }) =>
  existsSync(join(home, "checkpoints")) &&
  readdirSync(join(home, "checkpoints")).some((name) => name.endsWith(".json"));

test("every kind of query gets its verdict, its meaning and its method", async () => {
  const app = await launch({ files: { "kinds.dps": EVERY_KIND }, open: "kinds.dps" });
  await app.see("Not verified");
  await app.command("Verify file");
  await eventually(() => standings(app)).toEqual(KINDS.map(([, verdict]) => verdict));
  const rows = app.page.getByRole("table", { name: "Verdicts" }).locator("tbody");
  for (const [i, [query, , meaning]] of KINDS.entries()) {
    expect(await rows.nth(i).innerText()).toContain(query);
    expect(await rows.nth(i).innerText()).toContain(meaning);
  }
  expect(await rows.nth(6).innerText()).toContain("Game");

  await app.button("More for query 1").click();
  await app.page.getByRole("menuitem", { name: "Open the run" }).click();
  // The model's own tab shows the same summary and rows until the run has loaded, so wait for the run's.
  const run = app.page.locator(".tab-panel:not([inert])").filter({ hasNot: app.page.getByTitle("Verify every query") });
  await app.page.getByRole("tab", { selected: true, name: /run/i }).waitFor();
  await run.getByText("4 hold (3 checked), 6 attacks").first().waitFor();
  await eventually(() => run.getByRole("button", { name: "Attack details" }).count()).toBe(6);
  const folded = run.getByRole("button", { name: "Attack details", expanded: false });
  while ((await folded.count()) > 0) await folded.first().click();
  await app.see("This only breaks the pairing of threads");
  await app.see("The attacker computes s as proj_{2,2}(ax_1).");
  await app.axe();
  await app.screenshot("kinds");
});

test("a verdict goes stale with an edit, follows its query, and is renewed under the options chosen", async () => {
  const app = await launch({ files: { "a.dps": HOLDS }, open: "a.dps" });
  await app.page.locator(".monaco-editor").getByText("Verify").click();
  await eventually(() => standings(app)).toEqual(["Holds, checked"]);

  await app.page.keyboard.press("ControlOrMeta+A");
  await app.page.keyboard.insertText(HOLDS.replace("query", "query trace_equiv(0, P(a)).\nquery"));
  await eventually(() => standings(app)).toEqual(["Not verified", "Holds, checked"]);
  await app.see("Stale: the model has changed.");
  await app.screenshot("stale");

  await app.type("let Broken = out(c, sencc(a, k)).");
  await app.see("1 error to fix before this model can be verified.");
  await app.command("Show problems");
  await app.page.getByRole("list", { name: "Problems" }).getByRole("button", { name: /sencc/ }).click();
  await app.axe();
  await app.screenshot("problems");
  await app.page.keyboard.insertText("senc");

  await app.command("Show Options");
  await app.page.getByRole("radio", { name: "Eavesdrop" }).check();
  await app.command("Verify file");
  await eventually(() => standings(app)).toEqual(["Attack", "Holds, checked"]);
  await app.see("under the eavesdrop semantics");
  expect(await app.page.getByText("Stale: the model").count()).toBe(0);
  expect(storedRuns(app).map(({ options, source }) => [options.semantics, source === HOLDS])).toEqual([
    ["private", true],
    ["eavesdrop", false],
  ]);
});

test("a long run shows its progress, queues others, and is cancelled, resumed and timed out", async () => {
  const app = await launch({ files: { "long.dps": ENDLESS, "short.dps": HOLDS }, open: "long.dps" });
  await switchOffReductions(app);
  await app.page.getByLabel("Workers").fill("0");
  await app.see("Give a whole number from 1");
  await app.page.getByLabel("Workers").fill("1");
  await app.command("Verify file");
  const progress = app.page.getByRole("table").locator(".progress");
  await eventually(() => progress.innerText()).toMatch(
    /s\s+[\d,]{3,} nodes\s+\d+ jobs? left\s+\d+ MB\s+1 local thread$/,
  );
  await app.screenshot("options");

  await app.command("Go to model…");
  await app.page.getByRole("option", { name: "short.dps" }).click();
  await app.page.getByRole("cell", { name: "Not verified" }).waitFor();
  await app.command("Verify file");
  await eventually(() => standings(app)).toEqual(["Queued"]);
  await app.button("Runs").click();
  await app.screenshot("queue");
  await eventually(() => hasCheckpoint(app)).toBe(true);
  await app.button("Cancel long.dps").click();
  await eventually(() => standings(app)).toEqual(["Holds, checked"]);

  await app.page.getByRole("tab", { name: "long.dps" }).click();
  await eventually(() => standings(app)).toEqual(["Cancelled"]);
  await app.button("Resume").waitFor();
  await app.page.locator(".codelens-decoration").getByText("Cancelled").waitFor();
  await app.axe();
  await app.screenshot("cancelled");
  await app.type(" ");
  await app.button("Resume").click();
  await app.see("The run cannot be resumed here: the model has changed.");
  await app.button("Dismiss").click();
  await app.command("Undo");

  const before = storedRuns(app)[0].queries[0].result;
  await app.button("Resume").click();
  await progress.getByText("nodes").waitFor();
  await app.button("Cancel").click();
  await eventually(() => standings(app)).toEqual(["Cancelled"]);
  const [resumed, ...others] = storedRuns(app);
  expect(others).toHaveLength(1);
  expect(resumed.queries[0].result.seconds).toBeGreaterThan(before.seconds);
  expect(resumed.queries[0].result.nodes).toBeGreaterThanOrEqual(before.nodes);

  await app.button("Options").click();
  await app.page.getByLabel("Time (s)").fill("1");
  await app.command("Verify file");
  await app.see("Nothing is known either way: timeout of 1 s reached.");
  await app.page.getByLabel("Time (s)").fill("");
  await app.page.getByLabel("Memory (MB)").fill("1");
  await app.command("Verify file");
  await app.see(/Nothing is known either way: .*memory/);
  await app.axe();
  await app.screenshot("unknown");
});

test.skipIf(process.platform === "win32")(
  "a run whose process was killed shows as interrupted, and resumes",
  async () => {
    const app = await launch({ files: { "long.dps": ENDLESS }, open: "long.dps" });
    await switchOffReductions(app);
    await app.page.getByLabel("Workers").fill("1");
    await app.command("Verify file");
    await eventually(() => hasCheckpoint(app)).toBe(true);
    await app.restart("SIGKILL");
    await eventually(() => standings(app)).toEqual(["Interrupted"]);
    await app.button("Runs").click();
    await app.see("1 interrupted");
    await app.screenshot("interrupted");

    await app.button("Resume").click();
    await eventually(() => standings(app)).toEqual(["Running"]);
    expect(await app.server().stop()).toBe(0);
    expect(storedRuns(app).map(({ status }) => status)).toEqual(["interrupted"]);
  },
);

test("cancelling a batch ends its running file and drops the waiting ones", async () => {
  const app = await launch({ files: { "a.dps": HOLDS, "b.dps": ENDLESS, "c.dps": HOLDS } });
  await switchOffReductions(app);
  await app.command("Verify many files…");
  await app.button("Verify 3 files").click();
  await eventually(() => standings(app)).toEqual(["Holds, checked", "Running", "Queued"]);
  await app.screenshot("batch-running");
  await app.button("Cancel batch").click();
  await eventually(() => standings(app)).toEqual(["Holds, checked", "Cancelled", "Cancelled"]);
  expect(
    storedRuns(app)
      .map(({ status }) => status)
      .sort(),
  ).toEqual(["cancelled", "cancelled", "done"]);
});

test("a batch verifies the files chosen, and says what is wrong with those it cannot", async () => {
  const files = { "a.dps": HOLDS, "b/attack.dps": ATTACK, "b/binary.dps": "\0\0\0", "c.dps": "free c", "d.dps": HOLDS };
  const app = await launch({ files });
  await app.button("Verify many files").click();
  await app.page.getByRole("checkbox", { name: "d.dps" }).uncheck();
  await app.axe();
  await app.screenshot("batch-dialog");
  await app.button("Verify 4 files").click();
  await app.see("1 holds (checked), 1 attack, 2 errors");
  expect(await standings(app)).toEqual(["Holds, checked", "Attack"]);
  await app.see("Cannot open binary.dps");
  await app.axe();
  await app.screenshot("batch");

  await app.page.getByRole("treeitem", { name: "a.dps" }).click();
  await eventually(() => standings(app)).toEqual(["Holds, checked"]);
});

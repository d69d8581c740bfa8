import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ATTACK, ENDLESS, HOLDS } from "../support/workloads.ts";
import { eventually, launch } from "./harness.ts";
import { standings, storedRuns } from "./runs.ts";
import { CLI } from "./server.ts";

const entries = (app) => app.page.getByRole("region", { name: "History" }).getByRole("listitem");

function commandLine({ folder, home }, ...args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: folder, env: { ...process.env, TELLAPART_HOME: home } });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

test("the history has the command line's runs, survives a restart, and is searched, rerun and pruned", async () => {
  const app = await launch({ files: { "safe.dps": HOLDS, "leaky.dps": ATTACK }, open: "safe.dps" });
  await app.button("Runs").click();
  await app.see("Every run is kept here");
  await app.screenshot("history-empty");
  await app.command("Verify file");
  await eventually(() => standings(app)).toEqual(["Holds, checked"]);
  await once(commandLine(app, "-t", "Nightly", "-s", "classic", "leaky.dps"), "exit");
  await eventually(() => entries(app).allInnerTexts()).toEqual([
    expect.stringMatching(/^Nightly: leaky\.dps\s+1 attack.*command line/),
    expect.stringMatching(/^safe\.dps\s+1 holds/),
  ]);

  writeFileSync(join(app.folder, "leaky.dps"), HOLDS);
  writeFileSync(join(app.home, "runs", "torn.json"), '{"format":"tellapart-run","vers');
  await app.restart();
  await app.page.getByText("1 damaged file skipped").click();
  await app.see("torn.json is damaged");
  const search = app.page.getByRole("searchbox");
  for (const [words, found] of [
    ["sdec", 2],
    ["holds safe", 1],
    ["holds leaky", 0],
    ["NIGHTLY", 1],
  ]) {
    await search.fill(words);
    await eventually(() => entries(app).count()).toBe(found);
  }

  await entries(app).first().click();
  await app.see("if x = a then out(c, k)");
  await search.fill("");
  await app.axe();
  await app.screenshot("history");
  await app.button("Rerun").click();
  await eventually(() => storedRuns(app).at(-1)).toMatchObject({
    origin: "ide",
    source: ATTACK,
    options: { semantics: "classic" },
    queries: [{ result: { verdict: "attack" } }],
  });

  await app.button("More for this run").click();
  await app.page.getByRole("menuitem", { name: "Delete run…" }).click();
  await app.button("Delete").click();
  await eventually(() => entries(app).count()).toBe(2);
  expect(storedRuns(app).map(({ origin }) => origin)).toEqual(["ide", "cli"]);
});

test("a command-line run shows as running, and as interrupted once it is killed", async () => {
  const app = await launch({ files: { "long.dps": ENDLESS } });
  await app.button("Runs").click();
  const child = commandLine(app, "--por", "false", "-l", "1", "long.dps");
  await entries(app).getByRole("img", { name: "Running" }).waitFor();
  child.kill("SIGKILL");
  await entries(app).getByRole("img", { name: "Interrupted" }).waitFor();
});

test("an exported run opens on another machine, and says nothing of this one", async () => {
  const here = await launch({ files: { "leaky.dps": ATTACK }, open: "leaky.dps" });
  await here.command("Verify file");
  await eventually(() => standings(here)).toEqual(["Attack"]);
  const download = here.page.waitForEvent("download");
  await here.command("Export run…");
  const name = (await download).suggestedFilename();
  const buffer = readFileSync(await (await download).path());
  expect(name).toBe("leaky.run.json");
  expect(String(buffer)).not.toContain(here.folder);
  expect(JSON.parse(String(buffer)).owner).toBeUndefined();

  const there = await launch();
  async function importRun(bytes) {
    const chooser = there.page.waitForEvent("filechooser");
    await there.command("Import run…");
    await (await chooser).setFiles({ name, mimeType: "application/json", buffer: bytes });
  }
  await importRun(buffer.subarray(0, 200));
  await there.see("leaky.run.json is damaged");
  await importRun(buffer);
  await there.see("These verdicts are as the file states them.");
  await there.page.getByRole("list", { name: "Attack trace" }).waitFor();
  await there.button("Open a copy").click();
  await there.page
    .getByRole("region", { name: "Results" })
    .getByText("Imported, not checked here. An attacker can tell")
    .waitFor();
});

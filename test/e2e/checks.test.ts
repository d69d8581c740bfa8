import { expect } from "vitest";
import { build } from "../../scripts/build.mjs";
import { buildWithFault, CUT_SHORT } from "../support/certificates.ts";
import { test } from "../support/command.ts";
import { HOLDS } from "../support/workloads.ts";
import { eventually, launch } from "./harness.ts";
import { standings, storedRuns } from "./runs.ts";

const MODEL = `${HOLDS}query secret(k, P(a)).\nquery sim_incl(out(c, a), out(c, a) + out(c, b)).\n`;

async function launchWithFault(scratch, fault: string) {
  await build(["node", "renderer"]);
  return launch({ files: { "a.dps": MODEL }, open: "a.dps", cli: buildWithFault(scratch, fault) });
}

test("a verdict shows at once, and its check is stopped, interrupted, repeated and switched off", async ({
  scratch,
}) => {
  const stuckOnFirst = `(piece) => { while (piece.text.includes('"query":0')); return piece; }`;
  const app = await launchWithFault(scratch, stuckOnFirst);
  await app.see("Not verified");
  await app.command("Verify file");
  await eventually(() => standings(app)).toEqual(["Holds", "Holds, checked", "Holds"]);
  await app.see("Not checked: a game");
  await app.see("Checking the proof…");
  await app.see("Checking 1 proof");
  await app.button("Runs").click();
  await app.page.getByRole("region", { name: "History" }).getByText("3 hold (1 checked)").waitFor();
  await app.axe();
  await app.screenshot("checking");

  await app.button("Stop checking").click();
  await app.see("Not checked: cancelled.");
  await app.button("Check again").first().click();
  await app.see("Checking the proof…");
  // The next server is the sound build.
  await app.restart("SIGKILL");
  await app.command("Go to model…");
  await app.page.getByRole("option", { name: "a.dps" }).click();
  await app.see("Not checked: the check has not finished.");
  await app.button("Check again").first().click();
  await eventually(() => standings(app)).toEqual(["Holds, checked", "Holds, checked", "Holds"]);
  await app.page.locator(".codelens-decoration").getByText("Holds, checked").first().waitFor();
  await app.button("Explore the proof").first().click();
  await app.page.locator(".sim-header").getByText("Holds, checked").waitFor();
  await app.screenshot("checked-simulator");

  await app.page.getByRole("tab", { name: "a.dps", exact: true }).click();
  await app.command("Show Options");
  await app.page.getByLabel("Check proofs in the background").uncheck();
  await app.command("Verify file");
  await eventually(() => storedRuns(app).at(1)?.status).toBe("done");
  await eventually(() => standings(app)).toEqual(["Holds", "Holds", "Holds"]);
  expect(JSON.stringify(storedRuns(app)[1].queries)).not.toContain("checked");
  await app.screenshot("checking-off");
});

test("a proof that the checker rejects turns unknown, also in a view that is open", async ({ scratch }) => {
  const app = await launchWithFault(scratch, CUT_SHORT);
  await app.command("Show Options");
  await app.page.getByLabel("Check proofs in the background").uncheck();
  await app.command("Verify file");
  await eventually(() => standings(app)).toEqual(["Holds", "Holds", "Holds"]);
  await app.button("Explore the proof").first().click();
  await app.page.locator(".sim-header").getByText("Holds").waitFor();

  await app.page.getByRole("tab", { name: "a.dps", exact: true }).click();
  await app.button("More for query 1").click();
  await app.page.getByRole("menuitem", { name: "Check the proof" }).click();
  await eventually(() => standings(app)).toEqual(["Unknown", "Holds", "Holds"]);
  await app.see("Nothing is known either way: internal error: the checker rejected the proof");
  await app.screenshot("rejected");
  await app.page.getByRole("tab", { name: "Simulation of a.dps" }).click();
  await app.page.locator(".sim-header").getByText("Unknown").waitFor();
});

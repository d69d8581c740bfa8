import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { release } from "../../src-main/built.ts";
import { firstReleaseRun, held } from "../support/first-release.ts";
import { ATTACK } from "../support/workloads.ts";
import { eventually, launch } from "./harness.ts";
import { standings, storedRuns } from "./runs.ts";

function store(app, folder, name, value) {
  mkdirSync(join(app.home, folder), { recursive: true });
  writeFileSync(join(app.home, folder, `${name}.json`), JSON.stringify(value));
}

test("a false proof of 0.1.0 is marked wherever it shows, and one press finds the attack", async () => {
  const app = await launch({ files: { "old.dps": ATTACK }, open: "old.dps" });
  const run = firstReleaseRun(ATTACK, [held("partial-order")], { path: join(app.folder, "old.dps") });
  store(app, "runs", run.id, run);
  await app.restart();
  await eventually(() => standings(app)).toEqual(["Unconfirmed"]);
  await app.see("Unconfirmed: verify again");
  await app.button("Runs").click();
  const entry = app.page.getByRole("region", { name: "History" }).getByRole("listitem");
  await entry.getByText("1 to verify again").waitFor();
  await app.axe();
  await app.screenshot("unconfirmed-editor");

  await app.button("More for query 1").click();
  await app.page.getByRole("menuitem", { name: "Play the attacker" }).click();
  await app.page.locator(".sim-header").getByText("Unconfirmed").waitFor();

  await entry.getByRole("img", { name: "Unconfirmed" }).click();
  await app.see("The model as it was verified");
  await app.see("It should be verified again.");
  await app.screenshot("unconfirmed-run");
  await app.page.locator(".tab-panel:not([inert])").getByRole("button", { name: "Verify again" }).click();
  await eventually(() => standings(app)).toEqual(["Attack"]);
  await eventually(() => storedRuns(app)).toMatchObject([
    run,
    { queries: [{ result: { engine: release().version } }] },
  ]);
});

test("a stopped run of 0.1.0 says why it has no Resume, and keeps its marks when it is finished", async () => {
  const app = await launch();
  const source = `${ATTACK}query trace_equiv(P(a), P(b)).\n`;
  const run = firstReleaseRun(source, [held("by-session"), undefined], { status: "interrupted" });
  const contents = {
    origin: "old.dps#1",
    identity: { engine: "5f86c704ca4d4fb1" },
    saved: { seconds: 1, nodes: 9, finding: { method: "partial-order", claim: null } },
  };
  const checksum = createHash("sha256").update(JSON.stringify(contents)).digest("hex").slice(0, 32);
  store(app, "checkpoints", "old", { format: "tellapart-checkpoint", version: 1, checksum, contents });
  store(app, "runs", run.id, run);
  await app.restart();
  await app.button("Runs").click();
  await app.page.getByRole("img", { name: "Unconfirmed" }).click();
  await app.see("its progress was saved by another version of Tellapart");
  expect(await app.button("Resume").count()).toBe(0);

  // A program may ask for it all the same.
  await app.page.evaluate((id) => {
    const socket = new WebSocket(`${location.href.replace("http", "ws")}host`);
    const call = { type: "call", id: 1, service: "runs", method: "resume", input: { id, limits: { workers: 1 } } };
    socket.onopen = () => socket.send(JSON.stringify(call));
  }, run.id);
  await eventually(() => standings(app)).toEqual(["Unconfirmed", "Attack"]);
  await eventually(() => storedRuns(app)[0].queries.map(({ result }) => result?.engine)).toEqual([
    "0.1.0",
    release().version,
  ]);
});

import { rmSync } from "node:fs";
import { join } from "node:path";
import { _electron } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { build } from "../../scripts/build.mjs";
import { root } from "../../scripts/project.mjs";
import { findElectron } from "../../scripts/shell.mjs";
import { verifyPrivateAuthentication } from "./opening.ts";
import { scratch } from "./server.ts";

// Playwright is given the binary's path: left to itself it would load the `electron` package, which downloads one.
const electron = findElectron(join(root, "node_modules/electron"), {
  ...process.env,
  ELECTRON_SKIP_BINARY_DOWNLOAD: "1",
});

test("the desktop window opens the example and shows its attack, with no Node in the page", async ({ skip }) => {
  if (process.env.REQUIRE_ELECTRON) expect(electron).toHaveProperty("binary");
  if ("reason" in electron) skip(`${electron.reason}.`);
  await build(["node", "renderer"]);
  const { base, home } = scratch();
  const env = { ...process.env, TELLAPART_HOME: home };
  const app = await _electron.launch({ executablePath: electron.binary, args: [root], env });
  onTestFinished(async () => {
    await app.close();
    rmSync(base, { recursive: true, force: true });
  });

  const page = await app.firstWindow();
  await verifyPrivateAuthentication(page);
  expect(await page.evaluate("[typeof require, typeof process, location.protocol]")).toEqual([
    "undefined",
    "undefined",
    "tellapart:",
  ]);
  const menus = await app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()?.items.map(({ label }) => label.replace("&", "")),
  );
  expect(menus).toEqual(expect.arrayContaining(["File", "Edit", "View", "Run", "Help"]));
});

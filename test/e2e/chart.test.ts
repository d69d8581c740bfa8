import { expect, test } from "vitest";
import { HOSTILE, MARKUP } from "../views/support.ts";
import { eventually } from "./harness.ts";
import { fromMenu, inspectImage, verified } from "./views.ts";

const chartOf = (app) => app.page.getByRole("figure", { name: "Message sequence chart" });
const lit = (app) => chartOf(app).locator(".chart-row[data-state=now]").allTextContents();

async function replay(name: string, source?: string) {
  const app = await verified(name, source);
  await app.button(/^Replay attack/).click();
  await chartOf(app).getByText("Attacker").waitFor();
  return app;
}

test("the chart of the Helios attack keeps step with the simulator, both ways", async () => {
  const app = await replay("helios-replay");
  const chart = chartOf(app);
  expect(await chart.locator(".chart-head text").allTextContents()).toEqual(
    expect.arrayContaining(["Attacker", "Voter 1", "Voter 2", "Board"]),
  );
  expect(await chart.locator(".chart-row:not([data-state=ahead])").count()).toBe(0);
  await app.button(/^Next/).click();
  await eventually(() => lit(app)).toContain("1ax_1 = pk(skElection)");

  await chart.locator("[data-kind=forwarded]").click();
  await app.see("Step 4 of");
  expect((await lit(app))[0]).toMatch(/forwards ax_[23]= aenc/);
  expect(await chart.locator("[data-kind=private][data-state=past]").count()).toBe(2);
  expect(await chart.getAttribute("data-ended")).toBe("false");

  await app.page.keyboard.press("End");
  await eventually(() => chart.getAttribute("data-ended")).toBe("true");
  expect(await chart.locator(".chart-row:has(.chart-decisive)").getAttribute("data-state")).toBe("now");
  await app.axe();
  await app.screenshot("chart-helios");
});

test("the chart shows either side or both, and is exported with both as SVG and PNG", async () => {
  const app = await replay("bac-two-errors");
  const chart = chartOf(app);
  await app.button(/^Last/).click();
  for (const [side, answer] of [
    ["Left", "bad_nonce"],
    ["Right", "bad_mac"],
  ]) {
    await app.page.getByRole("radiogroup", { name: "Side of the chart" }).getByLabel(side).check();
    await eventually(() => chart.locator(".chart-row:has(.chart-decisive)").textContent()).toContain(answer);
  }
  expect(await chart.locator(".chart-legend").textContent()).toContain("M1 = senc((nReaderOld,nOld,kReaderOld),ke1)");
  await app.screenshot("chart-bac");
  await app.page.getByRole("radio", { name: "Both" }).check();
  await eventually(() => chart.locator(".chart-decisive").count()).toBe(2);

  const svg = await fromMenu(app, "Export the chart", "Export as SVG");
  expect(svg.name).toBe("bac-two-errors-chart.svg");
  for (const text of ["bad_nonce", "bad_mac", "WHAT GIVES IT AWAY"]) expect(`${svg.bytes}`).toContain(text);
  const [, width, height] = `${svg.bytes}`.match(/viewBox="0 0 (\d+) (\d+)"/).map(Number);
  const png = await inspectImage(app, (await fromMenu(app, "Export the chart", "Export as PNG")).bytes);
  expect(png).toMatchObject({ width: 2 * width, height: 2 * height });
  expect(png.red).toBeGreaterThan(1000);
});

test.skipIf(process.platform === "win32")("markup in a name or a query is text in the exported SVG", async () => {
  const app = await replay(HOSTILE.name, HOSTILE.source);
  const { bytes } = await fromMenu(app, "Export the chart", "Export as SVG");
  const read = await app.page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, "image/svg+xml");
    const tags = new Set([...svg.querySelectorAll("*")].map(({ localName }) => localName));
    return { tags: [...tags].sort(), text: svg.documentElement.textContent };
  }, `${bytes}`);
  expect(read.tags).toEqual(["circle", "g", "line", "path", "rect", "svg", "text", "title", "tspan"]);
  expect(read.text).toContain(HOSTILE.name);
  expect(read.text).toContain(MARKUP);
});

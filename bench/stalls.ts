/** How long the window is held up while every core verifies, beside the same steps with nothing to verify. */
import { availableParallelism } from "node:os";
import type { Locator, Page } from "playwright-core";
import { build } from "../scripts/build.mjs";
import type { Benchmark } from "./benchmark.ts";
import { medianAndWorst } from "./format.ts";
import { inWindow, milliseconds } from "./window.ts";

const RUNS = 5;
const TYPED = "let Extra(m) = in(c, x); if x = m then out(c, senc(x, k)).\n".repeat(3);
const KEY_DELAY_MS = 60;
const PAUSE_MS = 700;
/** By then the last thread has started. */
const START_MS = 2000;

type Steps = Record<string, () => Promise<unknown>>;

/** Playwright finds an element by running a script in the page, so that is done before the clock starts. */
async function clickOn(locator: Locator): Promise<() => Promise<void>> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not shown.`);
  return () => locator.page().mouse.click(box.x + box.width / 2, box.y + box.height / 2);
}

async function stepsIn(page: Page): Promise<Steps> {
  const { keyboard, mouse } = page;
  const press = (keys: string) => keyboard.press(keys).then(() => page.waitForTimeout(PAUSE_MS));
  const type = () => press("ControlOrMeta+End").then(() => keyboard.type(TYPED, { delay: KEY_DELAY_MS }));
  return {
    "Opening a small model": await clickOn(page.getByRole("treeitem", { name: "small.dps" })),
    "Typing in it": type,
    "Opening a 2,000-line model": await clickOn(page.getByRole("treeitem", { name: "long.dps" })),
    "Typing in that": type,
    async Scrolling() {
      await mouse.move(700, 250);
      for (let turn = 0; turn < 20; turn++) await mouse.wheel(0, -400).then(() => page.waitForTimeout(30));
    },
    "Changing tabs": () => press("Alt+PageUp").then(() => press("Alt+PageDown")),
    "The command palette": () => press("F1").then(() => press("Escape")),
    "Showing the runs": await clickOn(page.getByRole("button", { name: "Runs", exact: true })),
  };
}

/** For each step, the longest that the window's thread kept a timer waiting. */
async function stalls(page: Page, isVerifying: boolean): Promise<Record<string, number>> {
  await page.getByRole("button", { name: "Options", exact: true }).click();
  for (const box of await page.getByRole("checkbox").all()) await box.uncheck();
  await page.getByRole("button", { name: "Explorer", exact: true }).click();
  const steps = await stepsIn(page);
  if (isVerifying) await page.getByTitle("Verify every query").click();
  await page.waitForTimeout(START_MS);

  const watch = await page.evaluateHandle(() => {
    const seen = { last: performance.now(), gaps: [0] };
    setInterval(() => {
      seen.gaps.push(performance.now() - seen.last);
      seen.last = performance.now();
    });
    return seen;
  });
  const longest: Record<string, number> = {};
  for (const [name, step] of Object.entries(steps)) {
    await step();
    await page.waitForTimeout(PAUSE_MS);
    longest[name] = await watch.evaluate(({ gaps }) => Math.max(...gaps.splice(0)));
  }

  await page.getByText(/^Ln 20\d\d,/).waitFor();
  if (isVerifying) await page.getByText(new RegExp(`^${availableParallelism()} local thread`)).waitFor();
  return longest;
}

export const stallsOfWindow: Benchmark = {
  name: "stalls",
  title: "The window's longest stall",
  async run(bench) {
    await build(["renderer"]);
    const [busy, idle]: Record<string, number>[][] = [[], []];
    for (let i = 0; i < RUNS; i++) {
      busy.push(await inWindow(bench, "endless.dps", (page) => stalls(page, true)));
      idle.push(await inWindow(bench, "endless.dps", (page) => stalls(page, false)));
    }
    return {
      columns: ["Step", "Every core verifying: median", "Worst", "Nothing verifying: median", "Worst"],
      rows: Object.keys(busy[0]).map((step) => [
        step,
        ...[busy, idle].flatMap((runs) => medianAndWorst(runs.map((run) => run[step])).map(milliseconds)),
      ]),
      note: `${RUNS} runs of each, in turns, each with an empty browser profile. The aim is 100 ms.`,
    };
  },
};

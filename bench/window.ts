/** The IDE as its user feels it: in Chromium, through `tellapart serve`. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { build } from "../scripts/build.mjs";
import { startBrowser } from "../test/e2e/browser.ts";
import { startServer } from "../test/e2e/server.ts";
import { ENDLESS, HOLDS } from "../test/support/workloads.ts";
import type { Bench, Benchmark } from "./benchmark.ts";
import { formatSeconds, medianAndWorst } from "./format.ts";

const LAUNCHES = 5;
const EDITS = 20;

const ROLE = (n: number) => `let Role${n}(m) =\n  in(c, x);\n  let y = sdec(x, k) in\n  out(c, senc((y, m), k)).\n`;
const LONG_MODEL = HOLDS + Array.from({ length: 500 }, (_, n) => ROLE(n)).join("");

export const milliseconds = (time: number) => `${Math.round(time)} ms`;

/** Launches everything afresh, with the file named on the command line, and ends it after `use`. */
export async function inWindow<T>(
  bench: Bench,
  file: string,
  use: (page: Page, launched: number) => Promise<T>,
  models: Record<string, string> = { small: HOLDS, long: LONG_MODEL, endless: ENDLESS },
): Promise<T> {
  const folder = join(bench.folder, "window");
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(models)) {
    writeFileSync(join(folder, `${name}.dps`), text);
  }
  const launched = performance.now();
  const home = join(bench.folder, `home-${launched}`);
  const [server, browser] = await Promise.all([startServer({ home, path: join(folder, file) }), startBrowser()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.address, { waitUntil: "commit" });
    await page.waitForFunction(() => document.querySelector(".monaco-editor:focus-within"));
    return await use(page, launched);
  } finally {
    await browser.close();
    await server.stop();
  }
}

/** Until a key that is pressed shows in the editor. Seconds since the launch, and since the page was asked for. */
async function launch(page: Page, launched: number): Promise<[number, number]> {
  await page.keyboard.type("@");
  const shown = await page.waitForFunction(
    () => document.querySelector(".view-lines")?.textContent?.includes("@") && performance.now(),
  );
  return [(performance.now() - launched) / 1000, Number(await shown.jsonValue()) / 1000];
}

/** From a key press to the new count of errors in the status bar, by the page's own clock. */
async function diagnose(page: Page): Promise<number[]> {
  await page.getByRole("cell", { name: "Not verified" }).waitFor();
  await page.keyboard.press("ControlOrMeta+End");
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await page.waitForTimeout(500);
    const watch = await page.evaluateHandle(() => ({
      time: new Promise<number>((resolve) => {
        let pressed = 0;
        window.addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), { once: true, capture: true });
        const status = document.querySelector(".status-problems") as Element;
        new MutationObserver(() => resolve(performance.now() - pressed)).observe(status, {
          attributeFilter: ["title"],
        });
      }),
    }));
    await page.keyboard.press(edit % 2 === 0 ? ")" : "Backspace");
    times.push(await watch.evaluate(({ time }) => time));
  }
  return times;
}

export const ide: Benchmark = {
  name: "ide",
  title: "The window",
  async run(bench) {
    await build(["renderer"]);
    const launches = [];
    for (let i = 0; i < LAUNCHES; i++) launches.push(await inWindow(bench, "small.dps", launch));
    const edits = await inWindow(bench, "long.dps", diagnose);
    return {
      columns: ["Measure", "Median", "Worst", "Aim"],
      rows: [
        [
          "From starting the server and Chromium to a typed character",
          ...medianAndWorst(launches.map(([all]) => all)).map(formatSeconds),
          "2 s",
        ],
        ["The page's share of that", ...medianAndWorst(launches.map(([, share]) => share)).map(formatSeconds), ""],
        ["From a key to the diagnostics of a 2,000-line model", ...medianAndWorst(edits).map(milliseconds), "100 ms"],
      ],
      note: `${LAUNCHES} launches, each with an empty browser profile, and ${EDITS} edits. Chromium runs headless, without a GPU.`,
    };
  },
};

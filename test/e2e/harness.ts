/**
 * Drives the built application in Chromium, through the real host and real workers. A test fails if the page throws,
 * breaks its content security policy or asks for anything but its own files.
 * With SCREENSHOTS=folder, `screenshot` saves each state in both themes and at two sizes.
 */
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import type { Browser, Page } from "playwright-core";
import { afterAll, expect, onTestFinished, TestRunner } from "vitest";
import { build } from "../../scripts/build.mjs";
import { browserPath, startBrowser } from "./browser.ts";
import { type Files, scratch, startServer } from "./server.ts";

const PATIENCE_MS = 45_000;
const SIZES = [
  { width: 1920, height: 1080 },
  { width: 1280, height: 720 },
];

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

interface Launch {
  readonly files?: Files;
  /** A file to name on the command line, in place of the folder. */
  readonly open?: string;
  readonly fileBlocks?: number;
  /** Another build's command line, until the first restart. */
  readonly cli?: string;
}

/** Waits for a value, as long as the page's own waits do. */
export function eventually<T>(read: () => T) {
  return expect.poll(read, { timeout: PATIENCE_MS });
}

export async function newContext() {
  // CI installs a browser, so there its absence is a failure.
  if (!browserPath && !process.env.CI) TestRunner.getCurrentTest()?.context.skip("No Chromium is installed.");
  browser ??= build(["node", "renderer"]).then(startBrowser);
  const context = await (await browser).newContext({ viewport: SIZES[1], reducedMotion: "reduce" });
  context.setDefaultTimeout(PATIENCE_MS);
  return context;
}

export async function launch({ files, open = "", fileBlocks, cli }: Launch = {}) {
  const context = await newContext();
  const { base, folder, home } = scratch(files);
  const faults: string[] = [];

  async function visit(address: string): Promise<Page> {
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(address)) faults.push(request.url());
    });
    await page.goto(address);
    await page.getByRole("main").waitFor();
    return page;
  }

  let server = await startServer({ home, path: join(folder, open), fileBlocks, cli });
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail")
      await context
        .pages()
        .at(-1)
        ?.screenshot({ path: shotPath("failure") });
    await context.close();
    await server.stop("SIGKILL");
    rmSync(base, { recursive: true, force: true });
    expect([...new Set(faults)]).toEqual([]);
  });

  const app = {
    folder,
    home,
    page: await visit(server.address),
    server: () => server,
    /** A second window on the same server. */
    visit: () => visit(server.address),
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    button: (name: string | RegExp) => app.page.getByRole("button", { name, exact: true }),
    /** Waits until this text is shown. */
    see: (text: string | RegExp) => app.page.getByText(text).filter({ visible: true }).first().waitFor(),

    async command(title: string) {
      await app.page.keyboard.press("F1");
      await app.page.getByRole("dialog").getByRole("combobox").fill(title);
      await app.page.getByRole("option", { selected: true }).getByText(title).waitFor();
      await app.page.keyboard.press("Enter");
    },

    /** Adds to the end of the active document. */
    async type(text: string) {
      await app.page.locator(".tab-panel:not([inert]) .view-lines").first().click();
      await app.page.keyboard.press("ControlOrMeta+End");
      await app.page.keyboard.insertText(text);
    },

    /** With SIGKILL, the page has no warning either. */
    async restart(signal: NodeJS.Signals = "SIGTERM") {
      if (signal !== "SIGKILL") await app.page.reload().then(() => app.page.getByRole("main").waitFor());
      await server.stop(signal);
      await app.page.close();
      server = await startServer({ home, path: folder });
      app.page = await visit(server.address);
    },

    /** Fails on anything serious, in either theme. */
    async axe() {
      await app.page.evaluate(axe.source);
      for (const colorScheme of ["dark", "light"] as const) {
        await inScheme(app.page, colorScheme);
        const only = colorScheme === "dark" ? `runOnly: ["color-contrast"]` : "";
        const { violations } = await app.page.evaluate(`axe.run({ resultTypes: ["violations"], ${only} })`);
        const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
        expect(
          serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
        ).toEqual([]);
      }
    },

    async screenshot(name: string) {
      if (!process.env.SCREENSHOTS) return;
      for (const size of SIZES) {
        await app.page.setViewportSize(size);
        for (const colorScheme of ["dark", "light"] as const) {
          await inScheme(app.page, colorScheme);
          await app.page.waitForTimeout(300);
          await app.page.screenshot({ path: shotPath(`${name}-${colorScheme}-${size.width}`) });
        }
      }
    },
  };
  return app;
}

function shotPath(name: string): string | undefined {
  return process.env.SCREENSHOTS && join(process.env.SCREENSHOTS, `${name}.png`);
}

async function inScheme(page: Page, colorScheme: "light" | "dark"): Promise<void> {
  await page.emulateMedia({ colorScheme });
  await page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
}

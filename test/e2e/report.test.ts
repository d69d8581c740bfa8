import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, onTestFinished } from "vitest";
import { test } from "../support/command.ts";
import { example, HOSTILE, MARKUP } from "../views/support.ts";
import { newContext } from "./harness.ts";
import { downloaded, verified } from "./views.ts";

/** From the disk, with no network. It must not throw, break its own policy, or ask for anything else. */
async function openOffline(path: string) {
  const context = await newContext();
  await context.setOffline(true);
  const page = await context.newPage();
  const [address, faults] = [pathToFileURL(path).href, []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  return page;
}

test("a report from the window has the model, the verdict and a chart that steps offline", async ({ scratch }) => {
  const app = await verified("private-authentication-no-decoy");
  const { name, bytes } = await downloaded(app, () => app.command("Export report"));
  expect(name).toBe("private-authentication-no-decoy-report.html");
  writeFileSync(join(scratch.folder, name), bytes);
  const page = await openOffline(join(scratch.folder, name));
  expect((await page.locator(".listing").textContent()).trimEnd()).toBe(
    example("private-authentication-no-decoy").trimEnd(),
  );
  expect(await page.locator(".card > header").innerText()).toMatch(
    /^Attack.*An attacker can tell the two processes apart/s,
  );

  const chart = page.getByRole("figure");
  const step = () => chart.locator("output").innerText();
  const ahead = () => chart.locator("[data-state=ahead]").count();
  expect([await step(), await ahead()]).toEqual([expect.stringMatching(/^Step (\d) of \1$/), 0]);
  await chart.getByRole("button", { name: "First" }).click();
  expect(await ahead()).toBe(await chart.locator(".chart-row").count());
  await page.keyboard.press("ArrowRight");
  await chart.getByRole("button", { name: "Next" }).click();
  expect(await step()).toMatch(/^Step 2 of/);
  expect(await chart.locator("[data-state=now]").allTextContents()).toEqual(Array(2).fill("2ax_2 = pk(skB)"));

  await chart.locator("[data-kind=forged], [data-kind=forwarded]").first().click();
  expect(await chart.locator(".told.now").innerText()).toMatch(/Attacker → Server, line 27\s+in\(c, request\);/);
  await page.keyboard.press("End");
  expect(await chart.getAttribute("data-ended")).toBe("true");
});

test.skipIf(process.platform === "win32")(
  "--report shows every kind of witness accessibly, and users' markup as text",
  async ({ scratch }) => {
    const kinds = `free c, a, b. free s [private].
    query secret(s, out(c,s)).
    query static_equiv([a],[b]).
    query session_equiv(out(c,a); out(c,a), out(c,a) | out(c,a)).
    query sim_incl(out(c,c); (out(c,a) + out(c,b)), (out(c,c); out(c,a)) + (out(c,c); out(c,b))).
    query trace_equiv(0,0).`;
    const files = [scratch.write("kinds.dps", kinds), scratch.write(HOSTILE.name, HOSTILE.source)];
    expect((await scratch.run("--report", "report.html", "--title", MARKUP, ...files)).status).toBe(1);
    const page = await openOffline(join(scratch.folder, "report.html"));

    const cards = await page.locator("section.card").all();
    expect(await Promise.all(cards.map((card) => card.getByRole("figure").count()))).toEqual([1, 1, 1, 2, 0, 1]);
    expect(await cards[3].innerText()).toContain("whatever the defender answers");
    expect(await page.title()).toBe(`${MARKUP}: Tellapart report`);
    expect(await page.getByRole("heading", { level: 2 }).allInnerTexts()).toEqual(["kinds.dps", HOSTILE.name]);
    expect(await page.locator(".listing").last().textContent()).toBe(HOSTILE.source.replace("\u202e", "\ufffd"));
    expect([await page.locator("img, b").count(), await page.locator("script").count()]).toEqual([0, 1]);

    await page.evaluate(axe.source);
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await page.evaluate(`axe.run({ resultTypes: ["violations"], preload: false })`);
      expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
    }
  },
);

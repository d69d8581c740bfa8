import { expect, test } from "vitest";
import { eventually, launch } from "./harness.ts";

const MODEL = `free c, a.
free key [private].
fun senc/2.
// Opens <b>it</b> ![x](http://127.0.0.1/x.png)
reduc sdec(senc(m, k), k) -> m.

let Echo(tag) =
  in(c, cipher);
  out(c, (tag, sdec(cipher, key))).

query secret(key, Echo(a)).
query trace_equiv(Echo(a), Echo(c)).
`;

async function edit(text: string) {
  const app = await launch({ files: { "m.dps": text }, open: "m.dps" });
  const { page } = app;
  const { keyboard } = page;
  await page.locator(".view-line").first().click();
  const editor = {
    app,
    page,
    keyboard,
    word: (word: string) => page.locator(".view-line > span > span").getByText(word, { exact: true }),
    shows: (selector: string, shown: string | RegExp) =>
      page.locator(selector).filter({ hasText: shown, visible: true }).first().waitFor(),
    async goTo(line: number, column: number) {
      await keyboard.press("Control+G");
      await page.locator(".quick-input-box input").fill(`:${line}:${column}`);
      await editor.shows(".quick-input-list", String(column));
      await keyboard.press("Enter");
      await editor.isAt(line, column);
    },
    isAt: (line: number, column: number) => app.see(new RegExp(`L\\w+ ${line}, C\\w+ ${column}\\b`, "i")),
    /** Saves until the file is as expected. */
    holds: (expected: string) =>
      eventually(async () => {
        await keyboard.press("ControlOrMeta+S");
        return app.read("m.dps");
      }).toBe(expected),
  };
  return editor;
}

test("a model is read with colours, hovers, navigation and folds", async () => {
  const { app, page, keyboard, word, shows, goTo, isAt } = await edit(MODEL);
  const colourOf = (text: string) =>
    word(text)
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  const kinds = ["senc", "sdec", "a", "key", "Echo", "free"];
  await eventually(() => word("senc").count()).toBe(2);
  const variable = await page
    .locator(".view-line > span > span")
    .getByText("cipher")
    .first()
    .evaluate((span) => getComputedStyle(span).color);
  await eventually(async () => new Set([variable, ...(await Promise.all(kinds.map(colourOf)))]).size).toBe(
    kinds.length + 1,
  );

  await word("sdec").last().hover();
  await shows(".monaco-hover", /reduc\ssdec\(senc\(m,\sk\),\sk\)\s->\sm\..*A public destructor/s);
  await shows(".monaco-hover", "Opens <b>it</b> ![x](http://127.0.0.1/x.png)");
  expect(await page.locator(".monaco-hover :is(b, img, a[href], a[data-href])").count()).toBe(0);
  await app.screenshot("editor-hover");

  await goTo(9, 30);
  await keyboard.press("F12");
  await isAt(2, 6);
  await keyboard.press("Shift+F12");
  await shows(".peekview-title", "References (3)");
  await app.screenshot("editor-references");
  await keyboard.press("Escape");

  await keyboard.press("ControlOrMeta+Shift+O");
  await shows(".quick-input-list", "symbols (8)");
  await app.screenshot("editor-outline");
  await keyboard.type("Echo");
  await shows(".quick-input-list .focused", "Echo");
  await keyboard.press("Enter");
  await isAt(7, 5);

  await app.command("Fold all");
  await eventually(() => page.locator(".view-lines").first().innerText()).not.toContain("cipher");
  await app.axe();
});

test("a whole model is typed key by key, and Enter accepts only a suggestion that was chosen", async () => {
  const { app, page, keyboard } = await edit("");
  /** Keys that outrun the answer for an earlier word get no suggestions, so the last letter is typed again. */
  const suggests = (typed, shown = typed) =>
    eventually(async () => {
      const row = page.locator(".suggest-widget.visible .focused").filter({ hasText: shown, visible: true });
      const isShown = await row.waitFor({ timeout: 3000 }).then(
        () => true,
        () => false,
      );
      if (!isShown) for (const key of ["Escape", "Backspace", typed.at(-1)]) await keyboard.press(key);
      return isShown;
    }).toBe(true);
  const lines = [
    "free c, key.",
    "let P =",
    "in(c, x);",
    "let (k, y) = x in",
    "if y = k",
    "then",
    "out(c, y)",
    "else",
    "out(c, key).",
  ];
  for (const line of lines) {
    await keyboard.type(line);
    // A person is slow enough for the suggestions to be there.
    const word = /\w+$/.exec(line);
    if (word) await suggests(word[0]);
    await keyboard.press("Enter");
    await page.locator(".suggest-widget.visible").waitFor({ state: "hidden" });
  }
  await keyboard.type("query trace_");
  await suggests("trace_", "trace_equiv");
  await keyboard.press("ArrowDown");
  await keyboard.press("ArrowUp");
  await keyboard.press("Enter");
  await eventually(async () => {
    await keyboard.press("ControlOrMeta+S");
    return app.read("m.dps").replace(/^ +/gm, "").split("\n");
  }).toEqual([...lines, expect.stringMatching(/^query trace_equiv\(.+\)/)]);
});

test("a model is written with completion, signature help, quick fixes, rename and the formatter", async () => {
  const { app, page, keyboard, shows, goTo, holds } = await edit("free c,  a.\n");
  await keyboard.press("ControlOrMeta+End");
  await keyboard.type("sen");
  await shows(".suggest-widget .focused", "Symmetric encryption");
  await app.screenshot("editor-snippet");
  await keyboard.press("Tab");
  await keyboard.insertText("\nlet P = new nonce; out(c,");
  await keyboard.type("sd");
  await shows(".suggest-widget .focused", "public destructor");
  await keyboard.press("Escape");
  await keyboard.type("ec(a,");
  await shows(".parameter-hints-widget .parameter.active", /^k$/);
  await app.screenshot("editor-signature");
  await keyboard.press("Escape");
  await keyboard.press("End");
  await keyboard.press("Backspace");
  await keyboard.insertText("nonec)).\nquery secret(a,P).");

  await page.locator(".squiggly-error").waitFor();
  await keyboard.press("F8");
  await shows(".marker-widget", "`nonec` is not declared. Did you mean `nonce`?");
  await app.screenshot("editor-error");
  await keyboard.press("Escape");
  await keyboard.press("ControlOrMeta+.");
  await shows(".action-widget .focused", "Change to");

  await keyboard.press("Enter");
  await page.locator(".squiggly-error").waitFor({ state: "detached" });

  await goTo(4, 14);
  for (const name of ["a", "n"]) {
    await keyboard.press("F2");
    await page.locator(".rename-box input").fill(name);
    await keyboard.press("Enter");
    if (name === "a") await app.see("already in use");
  }
  await shows(".view-line", /new\sn;/);
  await keyboard.press("Shift+Alt+F");
  const theory = "fun senc/2.\nreduc sdec(senc(m, k), k) -> m.\n";
  await holds(`free c, a.\n${theory}let P =\n  new n;\n  out(c, sdec(a, n)).\nquery secret(a, P).\n`);
  await app.command("Undo");
  await holds(`free c,  a.\n${theory}let P = new n; out(c,sdec(a,n)).\nquery secret(a,P).`);
});

test("a slip is warned of, each query has Verify and its last verdict, and a replay lights the source", async () => {
  const { app, page, keyboard, shows } = await edit(
    MODEL.replace("in(c, cipher);", "if a = c then 0 else out(c, tag); in(c, cipher);"),
  );
  await page.locator(".squiggly-warning").waitFor();
  await keyboard.press("F8");
  await shows(".marker-widget", "This test can never succeed");
  await keyboard.press("Escape");

  const lenses = page.locator(".codelens-decoration").filter({ visible: true });
  const texts = async () => {
    const shown = await lenses.evaluateAll((all) =>
      all.map((lens) => [lens.getBoundingClientRect().top, lens.textContent]),
    );
    return shown
      .sort(([x], [y]) => x - y)
      .map(([, text]) =>
        text
          .replace(/\W+|\d+ m?s\b/g, " ")
          .match(/Verify|Holds|Attack|stale/g)
          ?.join(),
      );
  };
  await eventually(texts).toEqual(["Verify", "Verify"]);
  await lenses.last().getByText("Verify").click();
  await eventually(texts).toEqual(["Verify", "Verify,Attack"]);
  await lenses.first().getByText("Verify").click();
  await eventually(texts).toEqual(["Verify,Holds", "Verify,Attack"]);
  await app.screenshot("editor-verdicts");
  await app.axe();

  await page.locator(".view-line").first().click();
  await keyboard.press("End");
  await keyboard.insertText("\nquery secret(a, 0).");
  await eventually(texts).toEqual(["Verify", "Verify,Holds,stale", "Verify,Attack,stale"]);
  await app.screenshot("editor-stale");
  await keyboard.press("ControlOrMeta+Shift+K");
  await eventually(texts).toEqual(["Verify,Holds", "Verify,Attack"]);

  await app.button("Replay attack").click();
  await app.button("Last step").click();
  await page.getByRole("main").getByText("Source", { exact: true }).click();
  const lit = page.locator(".editor-light-current").filter({ visible: true }).first();
  await eventually(() =>
    lit.evaluate((light) => {
      const { top } = light.getBoundingClientRect();
      const lines = [...light.closest(".monaco-editor").querySelectorAll(".view-line")];
      return lines.find((line) => Math.abs(line.getBoundingClientRect().top - top) < 3)?.textContent;
    }),
  ).toMatch(/out\(c,\stag\)/);
  await app.screenshot("editor-lights");
});

test("a long model is coloured, completed and outlined to its end", async () => {
  const roles = Array.from({ length: 150 }, (_, n) => `let Role${n} =\n  out(c, key).\n`).join("");
  const { app, page, keyboard, word, shows, isAt } = await edit(`free c.\nfree key [private].\n${roles}`);
  await word("key").first().waitFor();

  const outline = page.getByRole("region", { name: "Outline" });
  await outline.getByText(/^and \d+ more$/).waitFor();
  await eventually(async () => {
    await outline.getByRole("button").last().scrollIntoViewIfNeeded();
    return outline.getByRole("button").count();
  }).toBe(152);
  await outline.getByRole("button", { name: "Role149" }).click();
  await isAt(301, 12);
  // Until it is coloured, a name shares its span with the space before it.
  await eventually(() => word("Role149").evaluate((span) => span.textContent)).toBe("Role149");

  await app.type("let lastOne = 0.\nlet P = ");
  await keyboard.type("On");
  await shows(".suggest-widget .monaco-list-row", "lastOne");
  await outline.getByRole("button", { name: "lastOne" }).waitFor();
});

test("after a burst of keys the results are those of the whole text", async () => {
  const { app, page, keyboard } = await edit(MODEL);
  await keyboard.press("ControlOrMeta+End");
  await keyboard.type("query secret(c, Echo(c)).");
  await eventually(() => page.locator(".verdict-query code").allInnerTexts()).toEqual([
    "secret(key, Echo(a))",
    "trace_equiv(Echo(a), Echo(c))",
    "secret(c, Echo(c))",
  ]);
  await keyboard.type(" query ");
  await app.see("1 error to fix");
});

test("a verdict above its query turns stale even if the editor loses the focus at once", async () => {
  const { app, page, keyboard, shows } = await edit("free c.\nquery trace_equiv(out(c, c), out(c, c)).\n");
  await keyboard.press("ControlOrMeta+Enter");
  await shows(".codelens-decoration", /Holds,\schecked\s·\s\d/);
  await keyboard.press("ControlOrMeta+End");
  await app.button("Runs").evaluate((button) => addEventListener("keyup", () => button.focus(), { once: true }));
  await keyboard.press("Enter");
  await shows(".codelens-decoration", /Holds,\schecked\s·\sstale/);
  expect(await page.locator(".monaco-editor:focus-within").count()).toBe(0);
});

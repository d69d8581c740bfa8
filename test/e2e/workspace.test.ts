import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ATTACK, HOLDS } from "../support/workloads.ts";
import { eventually, launch } from "./harness.ts";

const files = { "holds.dps": HOLDS, "drafts/attack.dps": ATTACK, "paper.pdf": "%PDF-1.7\n\0\0" };

const tabs = (app) => app.page.getByRole("tab").evaluateAll((all) => all.map((tab) => tab.ariaLabel));
const item = (app, name) => app.page.getByRole("treeitem", { name });

test("files open from the command line, the tree, the dialog and a search, and tabs mark unsaved text", async () => {
  const app = await launch({ files, open: "holds.dps" });
  await eventually(() => tabs(app)).toEqual(["holds.dps"]);
  await item(app, "drafts").click();
  await item(app, "attack.dps").click();
  await app.see("if x = a then out(c, k)");
  await app.type("// mine");
  await eventually(() => tabs(app)).toEqual(["holds.dps", "attack.dps, unsaved"]);
  await item(app, "paper.pdf").click();
  await app.see(/Cannot open paper\.pdf\. .*PDF/);
  await app.screenshot("workspace");
  await app.button("Dismiss").click();

  await app.command("Close tab");
  await app.see("Save the changes to attack.dps?");
  await app.axe();
  await app.screenshot("close-unsaved");
  await app.button("Cancel").click();
  await app.command("Close all tabs");
  await app.button("Save").click();
  await eventually(() => app.read("drafts/attack.dps")).toBe(`${ATTACK}// mine`);

  await app.page.getByRole("region", { name: "Recent" }).getByRole("button", { name: "attack.dps" }).waitFor();
  await app.screenshot("welcome-recent");
  await app.command("Open file…");
  await app.button("drafts").click();
  await app.button("attack.dps").waitFor();
  await app.axe();
  await app.screenshot("open-dialog");
  await app.button("attack.dps").click();
  await eventually(() => tabs(app)).toEqual(["attack.dps"]);

  writeFileSync(join(app.folder, "new-arrival.dps"), HOLDS);
  await item(app, "new-arrival.dps").waitFor();
  await app.page.keyboard.press("ControlOrMeta+P");
  await app.page.keyboard.type("arriv");
  await app.page.getByRole("option", { name: "new-arrival.dps", selected: true }).waitFor();
  await app.page.keyboard.press("Enter");
  await eventually(() => tabs(app)).toEqual(["attack.dps", "new-arrival.dps"]);

  await app.command("Go to tab…");
  await app.page.getByRole("option", { name: "attack.dps" }).click();
  await app.page.getByRole("tab", { name: "attack.dps", selected: true }).waitFor();

  await app.command("Open folder…");
  await app.button("drafts").click();
  await app.button("Choose this folder").click();
  await eventually(() => app.page.getByRole("treeitem").allInnerTexts()).toEqual(["attack.dps"]);
});

test("the tree verifies, renames and deletes, and never replaces", async () => {
  const app = await launch({ files, open: "holds.dps" });
  async function choose(name, action) {
    await item(app, name).click({ button: "right" });
    await app.screenshot("context-menu");
    await app.page.getByRole("menuitem", { name: action }).click();
  }
  await app.type("// edited");
  await choose("holds.dps", "Rename…");
  await app.page.getByLabel("New name").fill("paper.pdf");
  await app.page.keyboard.press("Enter");
  await app.see("paper.pdf already exists.");
  await app.page.getByLabel("New name").fill("safe.dps");
  await app.page.keyboard.press("Enter");
  await eventually(() => tabs(app)).toEqual(["safe.dps, unsaved"]);
  await app.command("Save");
  await eventually(() => app.read("safe.dps")).toBe(`${HOLDS}// edited`);

  await item(app, "drafts").press("Delete");
  await app.button("Delete").click();
  await app.see("Cannot delete drafts: the folder is not empty.");
  await item(app, "paper.pdf").press("Delete");
  await app.button("Delete").click();
  await app.command("New folder…");
  await app.page.keyboard.type("old\n");
  await eventually(() => app.page.getByRole("treeitem").allInnerTexts()).toEqual(["drafts", "old", "safe.dps"]);

  await choose("drafts", "Verify its models…");
  await app.button("Verify 1 file").click();
  await app.see("An attacker can tell the two processes apart");
});

test("every template verifies, and a new model is saved under a name of the user's", async () => {
  const app = await launch({ files });
  for (const template of ["Minimal", "Secrecy", "Unlinkability", "Privacy"]) {
    await app.command("New model…");
    await app.page.getByRole("option", { name: template }).click();
    await app.page.getByRole("cell", { name: "Not verified" }).waitFor();
    await app.command("Verify file");
    await app.page.getByRole("cell", { name: "Holds" }).waitFor();
  }

  await app.command("Save");
  const name = app.page.getByLabel("File name");
  await name.fill("../outside");
  await name.press("Enter");
  await app.see("is outside the folder");
  await name.fill("holds");
  await name.press("Enter");
  await app.page.getByRole("dialog", { name: "Replace holds.dps?" }).getByRole("button", { name: "Cancel" }).click();
  await name.fill("mine");
  await app.screenshot("save-dialog");
  await name.press("Enter");
  await item(app, "mine.dps").waitFor();
  expect(app.read("mine.dps")).toBe(readFileSync("src-renderer/workspace/templates/privacy.dps", "utf8"));
  expect(app.read("holds.dps")).toBe(HOLDS);
  expect(await tabs(app)).toEqual(["untitled.dps", "untitled-2.dps", "untitled-3.dps", "mine.dps"]);
});

test("dropped files open, and names and text that look like markup stay text", async () => {
  const markup = '<img src=x onerror="document.title=1">';
  const app = await launch({ files: { [`${markup}.dps`]: `${HOLDS}query trace_equiv(P(a), /* ${markup} */ P(a)).` } });
  const dataTransfer = await app.page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.dps"));
    return transfer;
  }, ATTACK);
  await app.page.getByRole("main").dispatchEvent("dragover", { dataTransfer });
  await app.screenshot("dropping");
  await app.page.getByRole("main").dispatchEvent("drop", { dataTransfer });
  await app.see("if x = a then out(c, k)");

  await item(app, markup).click();
  await eventually(() => tabs(app)).toEqual(["dropped.dps", `${markup}.dps`]);
  await app.command("Verify file");
  await app.button("Runs").click();
  await app.page.getByRole("region", { name: "History" }).getByText(markup).click();
  await app.page.getByRole("heading", { name: `${markup}.dps` }).waitFor();
  await app.see(`/* ${markup} */`);
  expect(await app.page.locator('img[src="x"]').count()).toBe(0);
});

test("layout, theme, tabs and verdicts come back after a restart", async () => {
  const app = await launch({ files, open: "holds.dps" });
  const sizes = async () => {
    const [sidebar, results] = await Promise.all(
      [".sidebar", ".results"].map((part) => app.page.locator(part).boundingBox()),
    );
    return [sidebar.width, results.height].map(Math.round);
  };
  await item(app, "drafts").click();
  await item(app, "attack.dps").click();
  await app.see("if x = a then out(c, k)");
  await app.command("Verify file");
  await app.page.getByRole("cell", { name: "Attack", exact: true }).waitFor();
  await app.page.getByRole("tab", { name: "attack.dps" }).dragTo(app.page.getByRole("tab", { name: "holds.dps" }));

  const before = await sizes();
  await app.page.getByRole("separator", { name: "Resize the sidebar" }).hover({ force: true });
  await app.page.mouse.down();
  await app.page.mouse.move(400, 300, { steps: 3 });
  await app.page.mouse.up();
  await app.page.getByRole("separator", { name: "Resize the results" }).press("ArrowUp");
  await app.command("Switch between light and dark");
  const after = await sizes();
  expect(after[0]).toBeGreaterThan(before[0]);
  expect(after[1]).toBeGreaterThan(before[1]);

  await app.restart();
  await app.page.getByRole("cell", { name: "Attack", exact: true }).waitFor();
  expect(await tabs(app)).toEqual(["attack.dps", "holds.dps"]);
  expect(await sizes()).toEqual(after);
  expect(await item(app, "attack.dps").getAttribute("aria-selected")).toBe("true");
  expect(await app.page.locator("html").getAttribute("data-theme")).toBe("dark");
});

test("the whole round works from the keyboard", async () => {
  const app = await launch({ files });
  const { keyboard } = app.page;
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
  };
  const focusIn = (selector) => app.page.locator(`${selector}:focus-within`).waitFor();

  await item(app, "drafts").waitFor();
  await press("ControlOrMeta+Shift+E");
  await focusIn('[role="tree"]');
  await press("ArrowRight");
  await item(app, "attack.dps").waitFor();
  await press("ArrowDown", "Enter");
  await focusIn(".monaco-editor");
  await press("ControlOrMeta+End");
  await keyboard.insertText("query trace_equiv(P(a), P(a)).");
  await app.page.getByRole("cell", { name: "trace_equiv(P(a), P(a))" }).waitFor();
  await press("ControlOrMeta+S", "ControlOrMeta+Shift+Enter");
  await app.page.getByRole("cell", { name: "Holds, checked" }).waitFor();
  expect(await app.page.locator(".verdict-standing").allInnerTexts()).toEqual(["Not verified", "Holds, checked"]);
  await app.see("1 holds (checked), 1 not verified");
  expect(app.read("drafts/attack.dps")).toBe(`${ATTACK}query trace_equiv(P(a), P(a)).`);

  await press("F6");
  await focusIn(".results");
  await press("Tab", "Tab", "Tab", "Tab");
  await focusIn('[aria-label="Verify query 1"]');
  await press("Enter");
  await app.page.getByRole("list", { name: "Attack trace" }).waitFor();
  await focusIn(".verdict-actions");

  await press("ControlOrMeta+Shift+H");
  await focusIn(".history");
  await press("ArrowDown", "Enter");
  await app.page.getByRole("tab", { name: "Run of attack.dps", selected: true }).waitFor();
  await press("Alt+PageUp");
  await focusIn(".monaco-editor");
  await press("ControlOrMeta+B", "ControlOrMeta+J");
  await eventually(() => app.page.locator(".sidebar, .results").count()).toBe(0);

  await press("Shift+F6", "Shift+F6", "Tab", "Enter");
  await focusIn('[role="menuitem"]:has-text("New model")');
  await app.screenshot("menu");
  await press("End");
  await focusIn('[role="menuitem"]:has-text("Close all tabs")');
  await press("Enter");
  await eventually(() => tabs(app)).toEqual([]);
  await press("ControlOrMeta+Shift+P");
  await app.page.getByRole("option").first().waitFor();
  await app.axe();
  await app.screenshot("palette");
  await keyboard.type("shortcuts");
  await press("Enter");
  await app.page.getByRole("dialog", { name: "Keyboard shortcuts" }).waitFor();
  await app.axe();
  await app.screenshot("shortcuts");
});

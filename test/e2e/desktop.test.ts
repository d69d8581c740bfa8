import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ATTACK, HOLDS } from "../support/workloads.ts";
import { eventually, newContext } from "./harness.ts";
import { verifyPrivateAuthentication } from "./opening.ts";
import { scratch } from "./server.ts";
import { standIn } from "./stand-in.ts";

test("the desktop shell's code, with a stand-in for Electron: menus, dialogs, a second launch and closing", async () => {
  const context = await newContext();
  const page = await context.newPage();
  const { base, folder, home } = scratch({ "picked.dps": HOLDS, "second.dps": ATTACK, "unpicked.dps": HOLDS });
  const { electron, seen } = standIn(page);
  const { argv } = process;
  onTestFinished(async () => {
    process.argv = argv;
    await context.close();
    rmSync(base, { recursive: true, force: true });
  });
  process.argv = ["tellapart"];
  vi.stubEnv("TELLAPART_HOME", home);
  vi.doMock("electron", () => electron);
  await import("../../src-main/electron/main.ts");

  const item = (title) => seen.menu?.flatMap(({ submenu }) => submenu ?? []).find(({ label }) => label === title);
  const tab = (name) => page.getByRole("tab", { name, selected: true }).waitFor();
  await eventually(() => item("Save")?.enabled).toBe(false);
  expect(seen.options.webPreferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  await verifyPrivateAuthentication(page);
  expect(await page.getByRole("menubar").count()).toBe(0);
  expect(item("Save").enabled).toBe(true);

  electron.dialog.showOpenDialog.mockResolvedValue({ filePaths: [join(folder, "picked.dps")] });
  item("Open file…").click();
  await tab("picked.dps");
  electron.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(folder, "copy.dps") });
  item("Save as…").click();
  await tab("copy.dps");
  expect(readFileSync(join(folder, "copy.dps"), "utf8")).toBe(HOLDS);

  const { ipc, mainFrame } = seen.window.webContents;
  const send = vi.spyOn(seen.window.webContents, "send");
  const read = (id, senderFrame) => {
    const input = { path: join(folder, "unpicked.dps") };
    ipc.emit("tellapart:request", { senderFrame }, { type: "call", id, service: "files", method: "read", input });
  };
  read(-1, { url: mainFrame.url });
  read(-2, mainFrame);
  await eventually(() => send.mock.calls.map(([, reply]) => reply).filter(({ id }) => id < 0)).toMatchObject([
    { id: -2, code: "forbidden" },
  ]);

  electron.app.emit("second-instance", {}, [], "", { paths: [join(folder, "second.dps")] });
  await tab("second.dps");
  await page.locator(".monaco-editor:focus-within").waitFor();
  item("Select all").click();
  await page.locator(".selected-text").first().waitFor();
  await page.keyboard.insertText("7");
  await page.locator(".view-line").getByText("query").waitFor({ state: "detached" });
  item("Undo").click();
  await page.locator(".view-line").getByText("query").waitFor();

  await page.keyboard.press("F1");
  const field = page.getByRole("dialog").getByRole("combobox");
  await field.fill("abc");
  item("Select all").click();
  await eventually(() => field.evaluate((input) => input.selectionEnd - input.selectionStart)).toBe(3);
  await page.keyboard.press("Escape");

  electron.dialog.showOpenDialog.mockResolvedValueOnce({ filePaths: [folder] }).mockResolvedValue({ filePaths: [] });
  item("Open folder…").click();
  await page.getByRole("treeitem", { name: "unpicked.dps" }).waitFor();
  item("Open folder…").click();
  await eventually(() => electron.dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(folder);

  await page.locator(".view-line").first().click();
  await page.keyboard.insertText("// last words\n");
  seen.window.emit("close", { preventDefault() {} });
  await eventually(() => electron.app.exit.mock.calls).toEqual([[0]]);
  const drafts = join(home, "sessions/desktop/drafts");
  expect(
    readdirSync(drafts)
      .map((name) => readFileSync(join(drafts, name), "utf8"))
      .join(),
  ).toContain("last words");
  expect(JSON.parse(readFileSync(join(home, "window.json"), "utf8")).bounds.width).toBe(900);
});

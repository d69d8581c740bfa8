import { EventEmitter } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { findElectron, forwardSignals, sandboxAdvice } from "../../scripts/shell.mjs";
import { test } from "../support/command.ts";

/** In place of Electron's own installer, which would use the network. */
const INSTALLER = `const fs = require("node:fs");
fs.mkdirSync(__dirname + "/dist");
fs.writeFileSync(__dirname + "/dist/electron", "");
fs.writeFileSync(__dirname + "/path.txt", "electron");`;

test("with no display, nothing is downloaded", ({ scratch }) => {
  scratch.write("install.js", INSTALLER);
  expect(findElectron(scratch.folder, {}, "linux")).toEqual({ reason: "There is no display" });
  expect(existsSync(join(scratch.folder, "dist"))).toBe(false);
});

test("with a display, the binary is fetched", ({ scratch }) => {
  scratch.write("install.js", INSTALLER);
  expect(findElectron(scratch.folder, { DISPLAY: ":0" }, "linux")).toEqual({
    binary: join(scratch.folder, "dist/electron"),
  });
});

test("a download that fails is a reason to serve", ({ scratch }) => {
  scratch.write("install.js", "process.exit(1)");
  expect(findElectron(scratch.folder, {}, "darwin")).toEqual({ reason: "Electron's binary could not be downloaded" });
});

test("the installer is given npm's proxy, and its error is shown", ({ scratch }) => {
  scratch.write("install.js", 'throw new Error(process.env.ELECTRON_GET_USE_PROXY + " " + process.env.HTTPS_PROXY)');
  expect(findElectron(scratch.folder, { npm_config_https_proxy: "http://proxy.invalid" }, "darwin").reason).toBe(
    "Electron's binary could not be downloaded (Error: true http://proxy.invalid)",
  );
});

test("a system that restricts the sandbox gets advice", ({ scratch }) => {
  const advice = (value) => sandboxAdvice("electron", join(scratch.folder, scratch.write("setting", value)));
  expect(advice("1\n")).toContain("chmod 4755 'chrome-sandbox'");
  expect(advice("0\n")).toBeUndefined();
});

test.for([
  [true, []],
  [false, [["SIGINT"]]],
])("one Ctrl-C reaches the child once (terminal: %s)", ([isTerminal, sent], { onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [child, source] = [{ kill: vi.fn() }, new EventEmitter()];
  forwardSignals(child, isTerminal, source);
  source.emit("SIGINT");
  source.emit("SIGINT");
  expect(child.kill.mock.calls).toEqual(sent);
  vi.advanceTimersByTime(1000);
  source.emit("SIGTERM");
  expect(child.kill).toHaveBeenLastCalledWith("SIGTERM");
});

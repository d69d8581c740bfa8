/** `npm start [-- PATH]`: installs and builds what is missing, then opens the window, or else serves the application. */
import { spawn } from "node:child_process";
import { join } from "node:path";
import { build } from "./build.mjs";
import { install } from "./install.mjs";
import { dist, root } from "./project.mjs";
import { findElectron, forwardSignals, sandboxAdvice } from "./shell.mjs";

/** A window that fails sooner than this never opened: a missing library, or a sandbox that the system forbids. */
const LAUNCH_SECONDS = 10;

const given = process.argv.slice(2);
let stopping = false;

/** @returns {Promise<number>} The exit status. */
function run(program, args) {
  // npm runs scripts in the project's folder, but a path that the user typed is relative to where they stood.
  const child = spawn(program, args, { cwd: process.env.INIT_CWD, stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      stopping = true;
    });
  }
  forwardSignals(child);
  return new Promise((resolve) => {
    child.on("error", () => resolve(1));
    child.on("exit", (status) => resolve(status ?? 1));
  });
}

function serve(reason) {
  console.error(`${reason}, so Tellapart is served for a browser instead of opening its own window.`);
  return run(process.execPath, [join(dist, "cli.js"), "serve", ...given]);
}

async function start() {
  const electron = findElectron(join(root, "node_modules/electron"));
  if ("reason" in electron) return serve(electron.reason);
  const launched = performance.now();
  const status = await run(electron.binary, [root, ...given]);
  const neverOpened = status !== 0 && !stopping && performance.now() - launched < LAUNCH_SECONDS * 1000;
  if (!neverOpened) return status;
  const advice = sandboxAdvice(electron.binary);
  if (advice) console.error(advice);
  return serve("Electron could not start");
}

install();
await build(["node", "renderer"]);
process.exitCode = await start();

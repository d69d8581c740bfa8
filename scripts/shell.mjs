/** Chooses between the desktop window and the browser. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const DOWNLOAD_SECONDS = 300;
const ECHO_MS = 300;

/** Requiring the `electron` package would start a download, so its files are read instead. */
function installedBinary(folder) {
  const pointer = join(folder, "path.txt");
  const binary = existsSync(pointer) && join(folder, "dist", readFileSync(pointer, "utf8"));
  return binary && existsSync(binary) ? binary : undefined;
}

/**
 * Electron's binary, downloaded if need be, or the reason why there can be no window.
 * @param {string} folder The `electron` package.
 * @returns {{ binary: string } | { reason: string }}
 */
export function findElectron(folder, env = process.env, platform = process.platform) {
  const hasDisplay = platform === "darwin" || platform === "win32" || env.DISPLAY || env.WAYLAND_DISPLAY;
  if (!hasDisplay) return { reason: "There is no display" };
  const isWanted = !installedBinary(folder) && !env.ELECTRON_SKIP_BINARY_DOWNLOAD;
  const cause = isWanted && download(folder, env);
  const binary = installedBinary(folder);
  return binary ? { binary } : { reason: `Electron's binary could not be downloaded${cause ? ` (${cause})` : ""}` };
}

/** Returns what went wrong, if the installer says. */
function download(folder, env) {
  console.error("Downloading Electron…");
  const proxy = env.HTTPS_PROXY || env.https_proxy || env.npm_config_https_proxy || env.npm_config_proxy;
  const { error, stderr } = spawnSync(process.execPath, [join(folder, "install.js")], {
    // The installer ignores a proxy unless it is told to look.
    env: proxy ? { ...env, HTTPS_PROXY: proxy, ELECTRON_GET_USE_PROXY: "true" } : env,
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
    timeout: DOWNLOAD_SECONDS * 1000,
  });
  if (error) return error.code === "ETIMEDOUT" ? `it took over ${DOWNLOAD_SECONDS} s` : error.message;
  return /^\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr.trim().split("\n")[0];
}

/** What to do where the system forbids Chromium's usual sandbox, as Ubuntu does from 24.04. */
export function sandboxAdvice(binary, setting = "/proc/sys/kernel/apparmor_restrict_unprivileged_userns") {
  if (!existsSync(setting) || readFileSync(setting, "utf8").trim() !== "1") return undefined;
  const helper = `'${join(dirname(binary), "chrome-sandbox").replaceAll("'", "'\\''")}'`;
  return `This system restricts the sandbox that Electron needs. To allow it, run:
  sudo chown root ${helper} && sudo chmod 4755 ${helper}`;
}

/**
 * A terminal sends Ctrl-C to the child itself, and npm sends us a copy. A child takes a second one to mean "do not
 * save", so only what it has not had is passed on.
 */
export function forwardSignals(child, isTerminal = process.stdin.isTTY || process.stderr.isTTY, source = process) {
  let last = Number.NEGATIVE_INFINITY;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    source.on(signal, () => {
      if ((signal === "SIGINT" && isTerminal) || Date.now() - last < ECHO_MS) return;
      last = Date.now();
      child.kill(signal);
    });
  }
}

import { isatty } from "node:tty";
import { raiseStatus, STATUS } from "./status.ts";
import { now } from "./waiting.ts";

/** Node forgets that `nohup` has had SIGHUP ignored. What can still be seen is that no output goes to a terminal. */
const hasTerminal = isatty(1) || isatty(2);

const SIGNALS = ["SIGINT", "SIGTERM", ...(hasTerminal ? ["SIGHUP"] : [])];

export function surviveHangUp(): void {
  if (!hasTerminal) process.on("SIGHUP", () => {});
}

/** Under npm or npx, one Ctrl-C arrives twice: from the terminal, and passed on. */
const ECHO_SECONDS = 0.3;

/** Fires on Ctrl-C or a request to end, so that work can be saved. A second request is obeyed at once. */
export function interruption(also?: AbortSignal): AbortSignal {
  const controller = new AbortController();
  also?.addEventListener("abort", () => controller.abort());
  let first: number | undefined;
  for (const name of SIGNALS) {
    process.on(name, () => {
      first ??= now();
      controller.abort();
      if (now() - first < ECHO_SECONDS) return;
      raiseStatus(STATUS.undecided);
      process.exit();
    });
  }
  return controller.signal;
}

/** From now on, a signal ends the process at once. */
export function restoreSignals(): void {
  for (const name of SIGNALS) process.removeAllListeners(name);
}

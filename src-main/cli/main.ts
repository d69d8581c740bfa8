/** The `tellapart` command. Start-up time counts, so what this imports at once stays small. */
import { CommanderError } from "commander";
import { surviveHangUp } from "../system/signals.ts";
import { raiseStatus, STATUS } from "../system/status.ts";
import { hidePasswords } from "../workers/cluster/address.ts";
import { messageOf, UsageError } from "../workers/errors.ts";
import { normalise } from "./arguments.ts";
import { createProgram } from "./commands.ts";
import { harmlessLines, loseOutput } from "./terminal.ts";

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has said what is wrong, or shown the help that was asked for.
    if (error.exitCode !== 0) raiseStatus(STATUS.badInput);
    return;
  }
  const isUsage = error instanceof UsageError;
  const detail = !isUsage && process.env.TELLAPART_DEBUG && error instanceof Error ? error.stack : undefined;
  process.stderr.write(`tellapart: ${isUsage ? "" : "internal error: "}${harmlessLines(detail ?? messageOf(error))}\n`);
  raiseStatus(isUsage ? STATUS.badInput : STATUS.internalError);
}

/** Leaves without waiting for sockets that may never close, but not before all that was written has gone out. */
function exit(): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}

// Left to itself, Node ends a crash with status 1, which means "attack", and a forgotten wait with 0: "all hold".
process.on("uncaughtException", (error) => {
  report(error);
  process.exit();
});
process.once("beforeExit", () => report(new Error("the run ended before its work did")));

process.stderr.on("error", () => {});
process.stdout.on("error", loseOutput);
surviveHangUp();

const given = process.argv.slice(2);
// The title replaces the arguments in the system's list of processes.
if (given.some((argument) => hidePasswords(argument) !== argument)) process.title = "tellapart";

Promise.resolve()
  .then(() => createProgram().parseAsync(normalise(given), { from: "user" }))
  .catch(report)
  .then(exit);

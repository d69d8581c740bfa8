/** Lets a window come before the engine when they compete for cores. */
import { writeFileSync } from "node:fs";
import { getPriority, setPriority } from "node:os";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { statusOf } from "../system/proc.ts";

const KEY = "tellapart:yields";
/** On Linux this is a quarter of a contested core, and 19 a seventieth. Windows, which starves all below normal, ignores it. */
const MILD = 5;
/** Linux lets ordinary users change one session's priority in this time, across the machine. */
const RETRY_MS = 100;

/** A user's own `nice` stands: only root could undo it. */
const lowered = () => Math.max(MILD, getPriority());

/** Applies to the engine threads that this thread starts from now on. */
export function yieldToWindow(): void {
  setEnvironmentData(KEY, true);
}

/** Only Linux gives a thread a priority of its own. Elsewhere the call would slow the host down too. */
export function takePriority(): void {
  if (process.platform === "linux" && getEnvironmentData(KEY)) setPriority(lowered());
}

/**
 * For a process that does nothing but verify. Linux may share the cores evenly between sessions, whatever the priorities
 * within them (sched(7), "The autogroup feature"), so a process that leads its session lowers that too.
 */
export function lowerThisProcess(): void {
  try {
    setPriority(lowered());
    const leadsSession = process.platform === "linux" && statusOf(process.pid).session === process.pid;
    if (leadsSession) writeFileSync("/proc/self/autogroup", `${lowered()}`);
  } catch (error) {
    // A system that lacks the feature, or forbids it, verifies all the same.
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") setTimeout(lowerThisProcess, RETRY_MS).unref();
  }
}

/** Lets a window come before the engine when they compete for cores. */
import { writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { statusOf } from "../system/proc.ts";

const KEY = "tellapart:yields";
const LOWEST = 19;
/** Linux lets ordinary users change one session's priority in this time, across the machine. */
const RETRY_MS = 100;

/** Applies to the engine threads that this thread starts from now on. */
export function yieldToWindow(): void {
  setEnvironmentData(KEY, true);
}

/** Only Linux gives a thread a priority of its own. Elsewhere the call would slow the host down too. */
export function takePriority(): void {
  if (process.platform === "linux" && getEnvironmentData(KEY)) setPriority(LOWEST);
}

/**
 * For a process that does nothing but verify. Linux may share the cores evenly between sessions, whatever the priorities
 * within them (sched(7), "The autogroup feature"), so a process that leads its session lowers that too.
 */
export function lowerThisProcess(): void {
  try {
    setPriority(LOWEST);
    const leadsSession = process.platform === "linux" && statusOf(process.pid).session === process.pid;
    if (leadsSession) writeFileSync("/proc/self/autogroup", `${LOWEST}`);
  } catch (error) {
    // A system that lacks the feature, or forbids it, verifies all the same.
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") setTimeout(lowerThisProcess, RETRY_MS).unref();
  }
}

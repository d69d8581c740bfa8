/** Lets a window come before the engine when they compete for cores. */
import { readFileSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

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
    if (leadsLinuxSession()) writeFileSync("/proc/self/autogroup", `${LOWEST}`);
  } catch (error) {
    // A system that lacks the feature, or forbids it, verifies all the same.
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") setTimeout(lowerThisProcess, RETRY_MS).unref();
  }
}

function leadsLinuxSession(): boolean {
  if (process.platform !== "linux") return false;
  const stat = readFileSync("/proc/self/stat", "utf8");
  const [_state, _parent, _group, session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return Number(session) === process.pid;
}

/** Tells a run that is still going from one whose process has died. */
import { statSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { hostname } from "node:os";
import type { RunRecord } from "../protocol/record.ts";
import { systemCode } from "../storage/explain.ts";
import { statusOf } from "../system/proc.ts";

type Owner = NonNullable<RunRecord["owner"]>;

export function thisProcess(): Owner {
  return { machine: hostname(), pid: process.pid, birth: birthOf(process.pid) };
}

const BEAT_MS = 30_000;
/** Allows for clocks that differ, and for what a network disk caches. */
const SILENCE_MS = 5 * 60_000;

const beats = new Map<string, NodeJS.Timeout>();

/** While a file is held, its time is kept fresh: that is all that another machine can see of this process. */
export function setHeld(path: string, isHeld: boolean): void {
  clearInterval(beats.get(path));
  beats.delete(path);
  const touch = () => utimes(path, new Date(), new Date()).catch(() => {});
  if (isHeld) beats.set(path, setInterval(touch, BEAT_MS).unref());
}

/** `path` is the file that names the owner. */
export function isAlive({ machine, pid, birth }: Owner, path: string): boolean {
  if (machine !== hostname())
    return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < SILENCE_MS;
  if (birth !== undefined) return birthOf(pid) === birth;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === "EPERM";
  }
}

/** When the process started, where the system tells: process numbers are used again. Undefined once it has ended. */
function birthOf(pid: number): string | undefined {
  try {
    const { state, birth } = statusOf(pid);
    return state === "Z" ? undefined : birth;
  } catch {
    return undefined;
  }
}

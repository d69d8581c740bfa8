/** Tells a run that is still going from one whose process has died. */
import { hostname } from "node:os";
import type { RunRecord } from "../protocol/record.ts";
import { systemCode } from "../storage/explain.ts";
import { statusOf } from "../system/proc.ts";

type Owner = NonNullable<RunRecord["owner"]>;

export function thisProcess(): Owner {
  return { machine: hostname(), pid: process.pid, birth: birthOf(process.pid) };
}

/** A process on another machine, which shares our home folder, has the benefit of the doubt. */
export function isAlive({ machine, pid, birth }: Owner): boolean {
  if (machine !== hostname()) return true;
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

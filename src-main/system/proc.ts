import { readFileSync } from "node:fs";

/** What Linux tells of a process. Throws on other systems, and once the process is gone. */
export function statusOf(pid: number): { state: string; session: number; birth: string } {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  // The program's name comes before these, and may hold spaces and brackets.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return { state: fields[0], session: Number(fields[3]), birth: fields[19] };
}

import type { Process, Query } from "../../src-engine/language/model.ts";
import { processesIn } from "../../src-engine/language/traverse.ts";

/**
 * The protocol sessions that a verdict covers, by role, in the larger of the query's processes. A session is a thread
 * that communicates, and its role is the macro of its first communication. A thread that forks is only set-up, unless
 * it has received something and then starts other roles.
 */
export function sessionsOf(query: Query): { role: string; count: number }[] {
  const counts = new Map<string, number>();
  for (const role of longest(processesIn(query).map((process) => threadsOf(process)))) {
    counts.set(role, (counts.get(role) ?? 0) + 1);
  }
  return [...counts].map(([role, count]) => ({ role, count }));
}

function threadsOf(start: Process, knownRole?: string, hadInput = false): string[] {
  let process = start;
  let role = knownRole;
  let hasInput = hadInput;
  for (; "next" in process; process = process.next) {
    if (process.kind !== "new") role ??= process.role;
    hasInput ||= process.kind === "in";
  }
  const own = role === undefined ? [] : [role];
  switch (process.kind) {
    case "nil":
      return own;
    case "parallel": {
      const forked = process.branches.flatMap((branch) => threadsOf(branch));
      return hasInput && !forked.includes(own[0]) ? [...own, ...forked] : longest([forked, own]);
    }
    case "choice":
      return longest([threadsOf(process.left, role, hasInput), threadsOf(process.right, role, hasInput)]);
    default:
      return longest([threadsOf(process.success, role, hasInput), threadsOf(process.failure, role, hasInput)]);
  }
}

function longest(lists: string[][]): string[] {
  return lists.reduce((best, list) => (list.length > best.length ? list : best), []);
}

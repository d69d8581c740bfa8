/** Options in words. */
import type { Reduction } from "../../src-engine/decide/job.ts";
import type { RunOptions } from "../../src-main/protocol/record.ts";
import { count } from "../ui/words.ts";

export const REDUCTION_NAMES: Record<Reduction, string> = {
  "partial-order": "Partial order",
  "early-moves": "Play blocks early",
  symmetry: "Symmetry between threads",
  merge: "Merge equal states",
  shortcut: "Stronger relation first",
  simplify: "Simplify processes",
};

export function describeOptions({ semantics, reductions, workers, timeout, memory, queue }: RunOptions): string {
  const isAll = reductions.length === Object.keys(REDUCTION_NAMES).length;
  const named = reductions.map((reduction) => REDUCTION_NAMES[reduction].toLowerCase()).join(", ");
  const parts = [
    `${semantics} semantics`,
    isAll ? "all reductions" : reductions.length === 0 ? "no reductions" : `reductions: ${named}`,
    workers !== undefined && count(workers, "worker"),
    timeout && `at most ${timeout} s`,
    memory && `at most ${memory} MB`,
    queue && `queue ${queue}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

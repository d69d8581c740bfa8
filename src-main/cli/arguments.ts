/** Reads the values of options. */
import { InvalidArgumentError } from "commander";
import { REDUCTIONS, type Reduction } from "../../src-engine/decide/job.ts";
import type { DistantWorkers } from "../workers/cluster/ssh.ts";
import { UsageError } from "../workers/errors.ts";

export const MOST_THREADS = 1024;

/** The most nodes in an exported tree, unless `--tree-limit` says otherwise. */
export const TREE_LIMIT = 500;

/** No argument can hold this character. */
const JOINT = "\0";

/** Rewrites the two forms of DeepSec's that Commander cannot read: `-help`, and `-w` with its three values. */
export function normalise(given: readonly string[]): string[] {
  const result: string[] = [];
  for (let index = 0; index < given.length; index++) {
    const argument = given[index];
    if (argument === "--") return [...result, ...given.slice(index)];
    result.push(argument === "-help" ? "--help" : argument);
    if (argument !== "-w" && argument !== "--distant_workers") continue;
    const values = given.slice(index + 1, index + 4);
    if (values.length < 3 || !/^(auto|[1-9]\d{0,2})$/.test(values[2])) {
      throw new UsageError(
        `${argument} takes three values: a host, the folder of tellapart there, and a number of workers or "auto".`,
      );
    }
    result.push(values.join(JOINT));
    index += values.length;
  }
  return result;
}

export function integer(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds above 0.");
}

export function addReductions(text: string, earlier: readonly Reduction[] = []): Reduction[] {
  const named = text.split(",").map((name) => {
    const reduction = REDUCTIONS.find((known) => known === name);
    if (!reduction) throw new InvalidArgumentError(`The reductions are ${REDUCTIONS.join(", ")}.`);
    return reduction;
  });
  return [...earlier, ...named];
}

export function addDistant(text: string, earlier: readonly DistantWorkers[] = []): DistantWorkers[] {
  const [host, path, threads] = text.split(JOINT);
  if (threads === undefined) throw new InvalidArgumentError("Write it as -w HOST PATH N, with spaces.");
  return [...earlier, { host, path, threads: threads === "auto" ? undefined : Number(threads) }];
}

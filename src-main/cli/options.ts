/** The options of `verify`, and what they come to. */
import { REDUCTIONS, type Reduction } from "../../src-engine/decide/job.ts";
import type { Semantics } from "../../src-engine/language/model.ts";
import type { VerifierOptions } from "../protocol/result.ts";
import { hidePasswords, parseAddress } from "../workers/cluster/address.ts";
import type { DistantWorkers } from "../workers/cluster/ssh.ts";
import { UsageError } from "../workers/errors.ts";

/** As Commander gives them. The exports' options come with them. */
export type Flags = {
  readonly semantics: Semantics;
  readonly por?: "true" | "false";
  readonly without?: readonly Reduction[];
  readonly timeout?: number;
  readonly memory?: number;
  readonly resume?: true;
  readonly certify?: true;
  readonly certificate?: string;
  readonly distributed?: "auto" | "true" | "false";
  readonly local_workers?: number;
  readonly jobs?: number;
  readonly round_timer?: number;
  readonly queue?: string;
  readonly distant_workers?: readonly DistantWorkers[];
  readonly quiet?: true;
  readonly trace?: true;
  readonly json?: true;
  readonly title?: string;
  readonly save: boolean;
} & Readonly<Record<string, unknown>>;

export function checkUsage(files: readonly string[], flags: Flags): void {
  if (files.some((file) => hidePasswords(file) !== file || /^rediss?:\/\//.test(file))) {
    throw new UsageError("A queue's address goes after --queue.");
  }
  if (flags.certificate !== undefined && files.length > 1) {
    throw new UsageError("--certificate writes the proofs of one model. For several, use --certify.");
  }
  if (flags.queue !== undefined) parseAddress(flags.queue);
  else if (flags.distant_workers) {
    throw new UsageError(
      "-w needs a queue for its workers to join. Start a Redis or Valkey server that every machine can reach, " +
        "and add --queue redis://HOST:PORT.",
    );
  } else if (flags.local_workers === 0) throw new UsageError("-l 0 leaves the work to a queue: add --queue.");
}

export function reductionsOf({ por, without = [] }: Flags): Reduction[] {
  return por === "false" ? [] : REDUCTIONS.filter((reduction) => !without.includes(reduction));
}

export function verifierOptionsOf(flags: Flags): VerifierOptions {
  const { timeout, memory, queue, jobs, round_timer: roundSeconds } = flags;
  const threads = flags.local_workers ?? (flags.distributed === "false" ? 1 : undefined);
  return { threads, timeout, memory, queue, jobs, roundSeconds };
}

/** What a `Verifier` takes and gives, as plain JSON. Nothing here needs Node, so the renderer may share these types. */
import type { Outcome } from "../../src-engine/decide/outcome.ts";
import type { QueryKind } from "../../src-engine/language/model.ts";

export interface VerifierOptions {
  /** Threads on this machine. The default is one per core; 0 needs a queue. */
  readonly threads?: number;
  /** Seconds per query. */
  readonly timeout?: number;
  /** Megabytes per query, on this machine. The default is most of what the machine has. */
  readonly memory?: number;
  /** A `redis://` or `rediss://` address. It may hold a password: show and store only `redact(queue)`. */
  readonly queue?: string;
  /** How many jobs to keep ready, at least. */
  readonly jobs?: number;
  /** The longest that a worker keeps a job before handing back what is left of it, in seconds. */
  readonly roundSeconds?: number;
}

/** Why a query is undecided. `fault` is a lost worker or queue; `internal` is a bug of ours. */
export const STOPS = ["timeout", "memory", "cancelled", "fault", "internal"] as const;
export type Stop = (typeof STOPS)[number];

/** What became of the certificate of a `holds`. */
export interface Checking {
  /** The independent checker has accepted it. */
  readonly checked: boolean;
  /** Present exactly when `checked` is false. */
  readonly uncheckedBecause?: string;
  /** For making and checking it. They are not among the query's `seconds`. */
  readonly checkSeconds: number;
  /** Present exactly when `checked` is true. */
  readonly certificateBytes?: number;
}

/** `stop` is what cut the check short, if anything did. After `internal`, the `holds` must not stand. */
export type Certified = Checking & { readonly stop?: Stop };

export type QueryResult = Outcome &
  Partial<Checking> & {
    readonly kind: QueryKind;
    /** Like `nodes`, this includes the runs that were resumed. */
    readonly seconds: number;
    readonly nodes: number;
    /** Present exactly when the verdict is `unknown`. */
    readonly stopped?: Stop;
    /** The pending jobs were saved. */
    readonly resumable?: boolean;
  };

/** A `tellapart worker` process on a queue. */
export interface WorkerInfo {
  readonly id: string;
  readonly host: string;
  readonly threads: number;
  readonly version: string;
  /** It is of another version, and gets none of our jobs. */
  readonly refused: boolean;
}

export interface Progress {
  /** `confirming`: an attack was found, and is being shortened and replayed. `checking`: a proof was. */
  readonly phase: "searching" | "confirming" | "checking";
  /** While checking: how much of the certificate has been made. */
  readonly certificateBytes?: number;
  readonly seconds: number;
  readonly nodes: number;
  /** Waiting or running. */
  readonly jobs: number;
  /** Megabytes, as counted against the limit. */
  readonly memory: number;
  /** On this machine. */
  readonly threads: number;
  /** Empty without a queue. */
  readonly workers: readonly WorkerInfo[];
}

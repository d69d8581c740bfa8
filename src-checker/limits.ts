/** The ways in which checking stops short, and the meter that bounds the work of one step. */

export const LIMITS = {
  /** In characters. */
  lineLength: 16_000_000,
  /** The symbols of a term, as a tree. */
  termSize: 1_000_000,
  /** The operations of one step. */
  work: 200_000_000,
  /** The members of one goal. */
  members: 200_000,
  /** The disequations of one goal. */
  disequations: 3000,
  /** The goals that are open at once. */
  goals: 100_000,
  /** The characters of the lemmas that one share holds at once. */
  lemmas: 200_000_000,
} as const;

export class Refusal extends Error {
  readonly kind: "rejected" | "malformed" | "limit";

  constructor(kind: Refusal["kind"], message: string) {
    super(message);
    this.kind = kind;
  }
}

/** A condition of a rule. */
export function need(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new Refusal("rejected", otherwise);
}

export function within(limit: keyof typeof LIMITS, value: number, what: string): void {
  if (value > LIMITS[limit])
    throw new Refusal("limit", `${what} passes the limit of ${LIMITS[limit].toLocaleString("en-US")}.`);
}

/** How many operations pass between two calls of the checkpoint. */
const STRETCH = 50_000;

const meter = { spent: 0, next: STRETCH, limit: Number.POSITIVE_INFINITY, checkpoint: (): void => {} };

export function spend(operations = 1): void {
  meter.spent += operations;
  if (meter.spent < meter.next) return;
  if (meter.spent >= meter.limit) throw new Refusal("limit", "One step takes more work than the limit allows.");
  meter.next = Math.min(meter.spent + STRETCH, meter.limit);
  meter.checkpoint();
}

/** Runs `step` with at most `work` operations. Running out of stack is a limit like any other. */
export function metered<Result>(work: number, step: () => Result, checkpoint = meter.checkpoint): Result {
  const outer = { limit: meter.limit, checkpoint: meter.checkpoint };
  meter.limit = Math.min(meter.limit, meter.spent + work);
  meter.next = Math.min(meter.next, meter.limit);
  meter.checkpoint = checkpoint;
  try {
    if (checkpoint !== outer.checkpoint) checkpoint();
    return step();
  } catch (error) {
    throw error instanceof RangeError ? new Refusal("limit", "A term or a search is nested too deeply.") : error;
  } finally {
    meter.limit = outer.limit;
    meter.checkpoint = outer.checkpoint;
  }
}

/** What one attempt at a certificate allows itself. None of it bears on soundness: the checker sees only the steps. */
import { metered, Refusal } from "../../src-checker/limits.ts";

export interface Liberties {
  /** Drop a follower that fails a test as things stand, without splitting off the instances in which it would pass. */
  readonly haste: boolean;
  /** Play an input early. Its cases forget the disequations on that input, and a few of those matter. */
  readonly early: boolean;
}

/** The operations that may go into asking whether a reduction applies. */
const EFFORT = 300_000;

/** Null if the checker's rules refuse, or take too long. */
export function attempted<Result>(step: () => Result): Result | null {
  try {
    return metered(EFFORT, step);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

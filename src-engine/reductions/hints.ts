/**
 * What a search has learnt about which blocks can be played early. Hints only steer it: whatever they say, each early
 * block is checked by its ghost. A search that needs a new hint starts again with it.
 */

/** Thrown by the step that shows an early block to have been played too early. */
export class Restart extends Error {
  readonly hint: readonly [number, number];

  constructor(label: number, reason: number) {
    super("the search must start again");
    this.hint = [label, reason];
  }
}

/** As a label: every thread. As a reason: whatever other threads there are. */
export const ANY = -1;
/** As a reason, for `ANY` alone: no early block may leave a variable open. */
export const OPEN = -2;
/** As a reason, for `ANY` alone: followers must not be dropped in haste (see `Context.dropsHastily`). */
export const HASTE = -3;

/** Past this many restarts, nothing is played early. */
const MAX_HINTS = 48;

export class Hints {
  private readonly reasons = new Map<number, number[]>();
  readonly allowsEarly: boolean;
  readonly allowsFloating: boolean;
  readonly allowsHaste: boolean;

  /** Pairs: threads with the first label must wait, for threads with the second or for the reason that it names. */
  constructor(pairs: readonly number[]) {
    for (let i = 0; i < pairs.length; i += 2) this.reasons.set(pairs[i], [...this.of(pairs[i]), pairs[i + 1]]);
    this.allowsEarly = pairs.length < 2 * MAX_HINTS;
    this.allowsHaste = !this.of(ANY).includes(HASTE);
    this.allowsFloating = !this.of(ANY).includes(OPEN);
  }

  of(label: number): readonly number[] {
    return this.reasons.get(label) ?? [];
  }
}

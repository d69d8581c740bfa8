/**
 * A claim does not say which thread makes each step, and with many look-alike threads there are too many assignments to
 * try in order. Usually a good share of the plausible ones are attacks, so a few are guessed first.
 */
import { mix } from "../terms/hash.ts";
import { type Machine, movesOf, type State } from "./machine.ts";
import { remember } from "./recipes.ts";

const GUESSES = 48;

/** The runs of one side that make all the steps of a claim. */
export class Runs {
  readonly start: State;
  readonly length: number;
  private readonly machine: Machine;
  private readonly successors: (state: State, step: number) => State[];
  private readonly feasible = new Map<string, boolean>();

  constructor(machine: Machine, start: State, length: number, successors: (state: State, step: number) => State[]) {
    this.machine = machine;
    this.start = start;
    this.length = length;
    this.successors = successors;
  }

  /** After `done` steps, the ways to make the next, the most plausible first. Not all of them complete. */
  options(state: State, done: number): State[] {
    return this.successors(state, done).sort((a, b) => plausibility(b) - plausibility(a));
  }

  completes(state: State, done: number): boolean {
    if (done === this.length) return true;
    const search = () => this.options(state, done).some((next) => this.completes(next, done + 1));
    return remember(this.feasible, `${done};${this.machine.key(state)}`, search);
  }

  /** A run whose end is accepted. It goes depth first, so that one good run is found without making all the others. */
  find(accepts: (end: State) => boolean): State | undefined {
    const tried = new Set<string>();
    const search = (state: State, done: number): State | undefined => {
      if (done === this.length) return accepts(state) ? state : undefined;
      if (tried.size === tried.add(`${done};${this.machine.key(state)}`).size) return undefined;
      for (const next of this.options(state, done)) {
        const end = search(next, done + 1);
        if (end) return end;
      }
      return undefined;
    };
    return search(this.start, 0);
  }

  /** Some of the runs, and always the same ones. */
  *guesses(): Generator<State> {
    const seen = new Set<string>();
    for (let guess = 0; guess < GUESSES && this.completes(this.start, 0); guess++) {
      let state = this.start;
      let hadChoice = false;
      for (let done = 0; done < this.length; done++) {
        // The later guesses take one implausible step each.
        const strays = guess >= GUESSES / 2 && done === mix(guess, 0) % this.length;
        const ranked = this.options(state, done).map((next, i) => ({
          next,
          rank: (strays ? 0 : plausibility(next)) + (guess && mix(mix(guess, done), i) / 2 ** 31),
        }));
        hadChoice ||= ranked.length > 1;
        state = ranked.sort((a, b) => b.rank - a.rank).find(({ next }) => this.completes(next, done + 1))
          ?.next as State;
      }
      if (seen.size < seen.add(JSON.stringify(movesOf(state), ["thread", "receiver", "branch"])).size) yield state;
      if (!hadChoice) return;
    }
  }
}

/** A prover's recipe has the shape that some test asks for. So it is likelier meant for a thread that passes one. */
function plausibility({ sequels }: State): number {
  const tests = sequels.flatMap(({ steps }) => steps.filter((step) => step.kind === "test"));
  return tests.some(({ branch }) => branch === "then") ? 2 : Number(tests.length === 0);
}

/** Walks what a thread may do, with its inputs unknown. Failed tests are ignored, which only adds possibilities. */
import type { Context } from "../symbolic/context.ts";
import { controlOf, Op, opOf } from "../symbolic/process.ts";
import { Instantiation } from "../terms/rewrite.ts";
import type { Term, TermTable } from "../terms/term.ts";

/** Called with the context's unifier holding the tests passed so far. `State` is whatever a path has to remember. */
export interface Visitor<State> {
  /** The state after the input, or null to go no further. */
  input(thread: Term, message: Term, state: State): State | null;
  output(thread: Term, state: State): State | null;
  /** A test has just passed. */
  passed?(state: State): void;
}

/** A walk gives up after this many ways to pass a test. */
const MAX_TESTS = 200;
/** No member has this many hidden names. */
const FIRST_NAME = 1 << 24;

export class Futures {
  private readonly context: Context;
  private nextName = FIRST_NAME;

  constructor(context: Context) {
    this.context = context;
  }

  /**
   * For threads without choice. Inputs become pattern variables, and new names hidden ones that nothing else has.
   * False if it gave up, and so has not shown all that the thread may do.
   */
  walk<State>(start: Term, initial: State, visitor: Visitor<State>): boolean {
    const { terms, threads, solver } = this.context;
    const { unifier } = solver;
    let [unknowns, tests] = [0, 0];

    const test = (thread: Term, state: State): void => {
      for (const { patterns, values, variables } of controlOf(thread).branches) {
        const apart = renaming(terms, variables, unknowns);
        const mark = unifier.trail.length;
        unknowns += variables;
        const passes = patterns.every((pattern, i) => unifier.unify(apart.of(pattern), thread.args[i + 1]));
        if (passes && ++tests <= MAX_TESTS) {
          visitor.passed?.(state);
          const bound = values.map((value) => apart.of(value));
          walk(threads.enterWith(thread, bound), state);
        }
        unifier.undo(mark);
      }
      walk(thread.args[0], state);
    };

    const walk = (thread: Term, state: State | null): void => {
      if (state === null) return;
      const op = opOf(thread);
      if (op === Op.parallel) for (const part of thread.args) walk(part, state);
      else if (op === Op.test) test(thread, state);
      else if (op === Op.fresh) walk(threads.enter(thread, terms.hidden(this.nextName++)), state);
      else if (op === Op.output) walk(thread.args[2], visitor.output(thread, state));
      else {
        const message = terms.pattern(unknowns++);
        walk(threads.enter(thread, message), visitor.input(thread, message, state));
      }
    };

    walk(start, initial);
    return tests <= MAX_TESTS;
  }
}

/** Moves the first `count` pattern variables to those from `first` on. */
export function renaming(terms: TermTable, count: number, first: number): Instantiation {
  return new Instantiation(
    terms,
    Array.from({ length: count }, (_, i) => terms.pattern(first + i)),
  );
}

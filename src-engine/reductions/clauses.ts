/**
 * Threads and rules as Horn clauses. Order, failed tests and the number of runs are forgotten, which only adds possibilities.
 * A premise or a conclusion is a message that the attacker can deduce, or else a pair of a private channel and a message on it.
 */
import { remember } from "../concrete/recipes.ts";
import type { Context } from "../symbolic/context.ts";
import { channelOf } from "../symbolic/process.ts";
import { Leaf, type Term } from "../terms/term.ts";
import type { Futures } from "./future.ts";
import { isPublic } from "./pairing.ts";

export interface Clause {
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

/** What must be deducible for a block to pass one of its tests, and those before it. */
export type Demand = readonly Term[];

/** Each answer is null if the thread has too many futures to list. */
export class Clauses {
  /** The attacker's: one for each public rule. */
  readonly rules: readonly Clause[];
  private readonly context: Context;
  private readonly futures: Futures;
  private readonly outputs = new Map<Term, readonly Clause[] | null>();
  private readonly demands = new Map<Term, readonly Demand[] | null>();

  constructor(context: Context, futures: Futures) {
    this.context = context;
    this.futures = futures;
    this.rules = context.signature.declared
      .filter((symbol) => symbol.isPublic)
      .flatMap(({ rules }) => rules.map(({ left, right }) => ({ premises: left, conclusion: right })));
  }

  /** One clause for each way in which the thread, or one that comes of it, may reach an output. */
  outputsOf(start: Term): readonly Clause[] | null {
    const { threads, solver } = this.context;
    const sent = (thread: Term, message: Term) =>
      isPublic(thread) ? message : threads.list([channelOf(thread), message]);
    return remember(this.outputs, start, () => {
      const clauses: Clause[] = [];
      const isWhole = this.futures.walk<readonly Term[]>(start, [], {
        input: (thread, message, inputs) => [...inputs, sent(thread, message)],
        output: (thread, inputs) => {
          const conclusion = solver.unifier.resolver().of(sent(thread, thread.args[1]));
          clauses.push({ premises: this.owed(inputs), conclusion });
          return inputs;
        },
      });
      return isWhole ? clauses : null;
    });
  }

  /** One demand for each way to pass each test of the block that begins with this input. */
  demandsOf(start: Term): readonly Demand[] | null {
    return remember(this.demands, start, () => {
      const demands: Demand[] = [];
      const isWhole = this.futures.walk(
        start,
        { inputs: [] as readonly Term[], spoke: false },
        {
          input: (thread, message, { inputs, spoke }) =>
            isPublic(thread) && !spoke ? { inputs: [...inputs, message], spoke } : null,
          output: (thread, { inputs }) => (isPublic(thread) ? { inputs, spoke: true } : null),
          passed: ({ inputs }) => void demands.push(this.owed(inputs)),
        },
      );
      return isWhole ? demands : null;
    });
  }

  /** The inputs as the tests so far have shaped them, and the earlier inputs that those tests have shaped too. */
  private owed(inputs: readonly Term[]): Term[] {
    const { unifier } = this.context.solver;
    const resolver = unifier.resolver();
    return [...inputs, ...unifier.trail.filter(({ leaf }) => leaf === Leaf.variable)].map((term) => resolver.of(term));
  }
}

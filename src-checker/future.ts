/**
 * All that the attacker may come to know of a member with fixed channels, and more: order, failed tests and the number
 * of runs are forgotten. Threads and rules become Horn clauses, which are saturated into facts. Every message that can
 * ever be deduced is then built by public constructors from the rows and from instances of the facts, whose slots
 * stand for such messages. The saturation need not end; the meter then stops it, and nothing is concluded.
 */
import { type Knowledge, recipeFor, solve } from "./deduction.ts";
import type { Goal, Member } from "./goal.ts";
import { need } from "./limits.ts";
import {
  ANY,
  apply,
  indexOf,
  isComposable,
  LATE,
  leavesOf,
  match,
  replace,
  slot,
  type Term,
  UNKNOWNS,
  VARIABLES,
  variable,
} from "./terms.ts";
import { apart } from "./theory.ts";
import { afterFailure, afterInput, afterOutput, channelOf } from "./threads.ts";
import { type Bindings, resolve, unifyAll } from "./unify.ts";

/** Public inputs are late variables, so the solver asks for whatever the bindings make of them. */
interface Clause {
  readonly bindings: Bindings;
  readonly premises: readonly Term[];
  /** Null where a test has just passed. */
  readonly conclusion: Term | null;
}

class Future {
  readonly facts: Term[] = [];
  private readonly goal: Goal;
  private readonly column: readonly Term[];
  private readonly clauses: Clause[] = [];
  private nextVariable: number;

  constructor(goal: Goal, { column, threads }: Member) {
    this.goal = goal;
    this.column = column.slice(0, goal.settled);
    this.nextVariable = goal.nextVariable;
    for (const thread of threads) this.walk(thread, null, []);
    for (const { left, right } of goal.claim.theory.destructors.flatMap(({ rules }) => rules))
      this.clauses.push({ bindings: null, premises: left, conclusion: right });
  }

  /** False as soon as a clause is seen to use the fact `watched`. */
  saturate(watched: Term | null): boolean {
    const known: Knowledge = { column: this.column, nextVariable: this.nextVariable, facts: this.facts };
    for (let before = -1; before < this.facts.length; ) {
      before = this.facts.length;
      for (const { bindings, premises, conclusion } of this.clauses) {
        if (conclusion === null && watched === null) continue;
        for (const solution of solve(known, bindings, premises, LATE)) {
          if (watched && solution.facts.includes(watched)) return false;
          if (conclusion) this.learn(resolve(conclusion, solution.bindings));
        }
      }
    }
    return true;
  }

  /** The goal's own variables keep their meaning in a fact. The others become slots. */
  learn(message: Term): void {
    if (message.head.kind === "tuple") for (const part of message.args) this.learn(part);
    else if (!this.gives(message)) {
      const own = leavesOf([message], UNKNOWNS).filter(
        ({ index, level }) => level >= LATE || index >= this.goal.nextVariable,
      );
      need(
        own.every(({ level }) => level <= LATE),
        "A thread can send a message that nothing constrains.",
      );
      this.facts.push(
        replace(message, VARIABLES, (leaf) => (indexOf(own, leaf) < 0 ? leaf : slot(indexOf(own, leaf)))),
      );
    }
  }

  private readonly gives = (message: Term): boolean => {
    if (recipeFor(this.column, message, LATE) !== null || (isComposable(message) && message.args.every(this.gives)))
      return true;
    return this.facts.some((fact) => fact.head === message.head && match([fact], [message])?.every(this.gives));
  };

  private walk(thread: Term, bindings: Bindings, premises: readonly Term[]): void {
    const { head, args } = thread;
    const fresh = (level: number) => variable(this.nextVariable++, level);
    if (head.kind === "parallel") for (const part of args) this.walk(part, bindings, premises);
    else if (head.kind === "output") {
      this.clauses.push({ bindings, premises, conclusion: this.onChannel(thread, args[1]) });
      this.walk(afterOutput(thread), bindings, premises);
    } else if (head.kind === "input") {
      const message = fresh(channelOf(thread).head.isPublic ? LATE : ANY);
      this.walk(afterInput(thread, message), bindings, [...premises, this.onChannel(thread, message)]);
    } else {
      need(head.kind === "test", "A proof by session cannot have a choice.");
      for (const { left, right } of head.rules.map((rule) => apart(rule, () => fresh(ANY)))) {
        const passed = unifyAll(left, args, bindings);
        if (passed === false) continue;
        this.clauses.push({ bindings: passed, premises, conclusion: null });
        this.walk(resolve(right, passed), passed, premises);
      }
      this.walk(afterFailure(thread), bindings, premises);
    }
  }

  /** A message on a private channel is wrapped with it, in a symbol that the attacker can neither build nor open. */
  private onChannel(thread: Term, message: Term): Term {
    const channel = channelOf(thread);
    return channel.head.isPublic
      ? message
      : apply(this.goal.claim.theory.intern("on", "constructor", 2), [channel, message]);
  }
}

/** The facts of a member whose rows are all settled. */
export function factsOf(goal: Goal, member: Member): readonly Term[] {
  const future = new Future(goal, member);
  future.saturate(null);
  return future.facts;
}

/** Whether no rule and no test can ever succeed by matching the root of this pending row, which nobody can build. */
export function isNeverInspected(goal: Goal, member: Member, index: number): boolean {
  const [future, message] = [new Future(goal, member), member.column[index]];
  future.facts.push(message);
  for (const other of member.column.toSpliced(index, 1).slice(goal.settled)) future.learn(other);
  return future.saturate(message);
}

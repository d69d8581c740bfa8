/**
 * Can other threads still give a block a new way to pass a test? Lemma "Look-ahead" of docs/reductions.md.
 *
 * An *atom* is a deducible message that public constructors cannot build from deducible parts. A *late* atom is one that is
 * not deducible yet. The clauses of the other threads are saturated into *facts*: every late atom is an instance of a fact,
 * with deducible values for its variables. The block *wants* each term that its demands may ask for and the rows do not give.
 */
import { type Column, recipeFor } from "../symbolic/column.ts";
import type { Context } from "../symbolic/context.ts";
import { Instantiation, leavesOf } from "../terms/rewrite.ts";
import { Leaf, type Term } from "../terms/term.ts";
import { follow, UNKNOWNS } from "../terms/unify.ts";
import { type Clause, Clauses } from "./clauses.ts";
import { type Futures, renaming } from "./future.ts";

/** Saturation need not end. Past this many goals, facts, bindings at once, or symbols in a fact, the answer is yes. */
const MAX_GOALS = 5000;
const MAX_FACTS = 300;
const MAX_BINDINGS = 200;
const MAX_SIZE = 400;
/** No clause has this many variables. */
const FIRST_FREE = 1 << 20;

export class Lookahead {
  private readonly context: Context;
  private readonly clauses: Clauses;

  constructor(context: Context, futures: Futures) {
    this.context = context;
    this.clauses = new Clauses(context, futures);
  }

  /** `thread` waits for a public input, beside `others`. May say yes in vain. */
  mayRace(column: Column, thread: Term, others: readonly Term[]): boolean {
    this.context.checkpoint();
    const demands = this.clauses.demandsOf(thread);
    if (demands === null) return true;
    const prospect = new Prospect(this.context, column);
    if (demands.some((demand) => !prospect.want(demand))) return true;
    if (prospect.wanted.size === 0) return false;
    const clauses = [...this.clauses.rules];
    for (const other of new Set(others)) {
      const outputs = this.clauses.outputsOf(other);
      if (outputs === null) return true;
      clauses.push(...outputs);
    }
    return !prospect.saturate(clauses);
  }
}

/** What one member may come to deduce. A method says false when a fact is wanted, or it has run out of goals. */
class Prospect {
  readonly wanted = new Set<Term>();
  private readonly context: Context;
  private readonly column: Column;
  /** Each with the number of its pattern variables, which count from 0. */
  private readonly facts = new Map<Term, number>();
  private goalsLeft = MAX_GOALS;
  private nextFree = FIRST_FREE;

  constructor(context: Context, column: Column) {
    this.context = context;
    this.column = column;
  }

  /** Call it before there are facts. */
  want(demand: readonly Term[]): boolean {
    const { unifier } = this.context.solver;
    return this.solve(demand, { asked: (goal) => this.wanted.add(unifier.resolver().of(goal)) });
  }

  saturate(clauses: readonly Clause[]): boolean {
    const { unifier } = this.context.solver;
    for (let before = -1; before < this.facts.size; ) {
      before = this.facts.size;
      for (const { premises, conclusion } of clauses) {
        const results: Term[] = [];
        const isWhole = this.solve(premises, { solved: () => results.push(unifier.resolver().of(conclusion)) });
        if (!isWhole || !results.every((result) => this.learn(result))) return false;
      }
    }
    return true;
  }

  private learn(term: Term): boolean {
    const { terms, solver } = this.context;
    if (term.size > MAX_SIZE) return false;
    if (term.symbol.kind === "tuple") return term.args.every((part) => this.learn(part));
    if (this.isGiven(term)) return true;
    const variables = leavesOf([term], Leaf.pattern);
    const compact: Term[] = [];
    for (const [i, { index }] of variables.entries()) compact[index] = terms.pattern(i);
    const fact = new Instantiation(terms, compact).of(term);
    if (this.facts.has(fact)) return true;
    if (this.facts.size === MAX_FACTS) return false;
    this.facts.set(fact, variables.length);
    const apart = renaming(terms, variables.length, this.nextFree).of(fact);
    return ![...this.wanted].some((goal) => solver.unifier.unifiable(goal, apart));
  }

  /** Whether the term is no late atom when all its variables are deducible. */
  private isGiven(term: Term): boolean {
    if (term.leaf & UNKNOWNS || this.isOld(term)) return true;
    return term.symbol.composable && term.args.every((part) => this.isGiven(part));
  }

  private isOld(term: Term): boolean {
    const { column } = this;
    return (term.contains & Leaf.pattern) === 0 && recipeFor(this.context.terms, column, term, column.length) !== null;
  }

  /** Finds every way to deduce the goals, in the unifier. A goal that is a variable waits, in case it gets a value. */
  private solve(goals: readonly Term[], listener: Listener): boolean {
    const { terms, solver } = this.context;
    const { unifier } = solver;
    const at = goals.findIndex((goal) => (follow(goal).leaf & UNKNOWNS) === 0);
    if (at < 0) {
      listener.solved?.();
      return true;
    }
    if (--this.goalsLeft < 0) return false;
    if (unifier.trail.length > MAX_BINDINGS) return false;
    const [goal, rest] = [follow(goals[at]), goals.toSpliced(at, 1)];
    if (this.isOld(goal)) return this.solve(rest, listener);
    if (goal.symbol.kind !== "tuple") listener.asked?.(goal);

    const from = (source: Term, variables: number): boolean => {
      if (source.symbol !== goal.symbol) return true;
      const mark = unifier.trail.length;
      const apart = variables === 0 ? source : renaming(terms, variables, this.nextFree).of(source);
      const owed = Array.from({ length: variables }, () => terms.pattern(this.nextFree++));
      let isWhole = true;
      if (unifier.unify(goal, apart)) {
        owed.push(...unifier.trail.slice(mark).filter(({ leaf }) => leaf === Leaf.variable));
        isWhole = this.solve([...owed, ...rest], listener);
      }
      unifier.undo(mark);
      // Terms are never freed, so the same few variables must serve again.
      this.nextFree -= variables;
      return isWhole;
    };
    for (const row of this.column) if (!from(row, 0)) return false;
    for (const [fact, variables] of this.facts) if (!from(fact, variables)) return false;
    return !goal.symbol.composable || this.solve([...goal.args.toReversed(), ...rest], listener);
  }
}

interface Listener {
  /** Each goal that only a row or a fact could give whole. */
  asked?(goal: Term): void;
  solved?(): void;
}

/**
 * Most general solutions (paper 4.2), for one column of a saturated knowledge base.
 *
 * The caller binds variables with `unifier`. Each bound open variable then owes a recipe for its value, over the rows
 * below its level; so does each goal. A recipe is a row, or a public constructor over recipes: saturation has made
 * destructors needless. The solutions are complete up to the values that they compute, not up to spelling.
 */
import { Leaf, type Term, type TermTable } from "../terms/term.ts";
import { UNKNOWNS, Unifier } from "../terms/unify.ts";
import { type Column, Evaluation, recipeFor, type Solution } from "./column.ts";

export interface Answer extends Solution {
  /** A recipe for each goal. */
  readonly goals: readonly Term[];
}

interface Goal {
  readonly term: Term;
  readonly level: number;
  readonly next: Goal | null;
}

const NO_ANSWERS: readonly Answer[] = [];

export class Solver {
  readonly unifier: Unifier;
  private readonly terms: TermTable;
  /** The recipes so far in prefix order: a finished recipe, or a term whose root is built from the recipes after it. */
  private readonly steps: Term[] = [];
  private readonly built: boolean[] = [];
  private column: Column = [];
  private redundantAt: readonly number[] = [];
  private firstFresh = 0;
  private nextVariable = 0;
  private goalCount = 0;
  private answers: Answer[] | null = null;

  constructor(terms: TermTable) {
    this.terms = terms;
    this.unifier = new Unifier(terms);
  }

  /** Solves the unifier's bindings, and the deduction of `goals` from the rows below `level`. Leaves the unifier empty. */
  mostGeneralSolutions(
    column: Column,
    redundantAt: readonly number[],
    nextVariable: number,
    goals: readonly Term[],
    level = column.length,
  ): readonly Answer[] {
    this.column = column;
    this.redundantAt = redundantAt;
    this.firstFresh = this.nextVariable = nextVariable;
    this.goalCount = goals.length;
    this.answers = null;
    let list: Goal | null = null;
    for (let i = goals.length - 1; i >= 0; i--) list = { term: goals[i], level, next: list };
    this.search(list, 0);
    this.unifier.undo(0);
    return this.answers ?? NO_ANSWERS;
  }

  /** The variables of the trail from `owing` on have not been given a goal yet. */
  private search(goal: Goal | null, owing: number): void {
    if (goal === null) {
      const { trail } = this.unifier;
      let next = owing;
      while (next < trail.length && trail[next].leaf !== Leaf.variable) next++;
      if (next === trail.length) {
        this.record();
        return;
      }
      const variable = trail[next];
      this.search({ term: variable.link as Term, level: variable.level, next: null }, next + 1);
      return;
    }
    let term = goal.term;
    while (term.link !== null && term.level > goal.level) term = term.link;
    if (term.leaf & UNKNOWNS && term.level > goal.level) {
      this.lower(term, goal, owing);
      return;
    }
    const recipe = term.contains & Leaf.pattern ? null : recipeFor(this.terms, this.column, term, goal.level);
    if (recipe !== null) this.proceed(recipe, false, goal.next, owing);
    else if (term.args.length > 0) {
      this.tryRows(term, goal, owing);
      if (term.symbol.composable) this.compose(term, goal, owing);
    }
  }

  private lower(unknown: Term, goal: Goal, owing: number): void {
    const mark = this.unifier.trail.length;
    const fresh = this.terms.variable(this.nextVariable++, goal.level);
    this.unifier.bind(unknown, fresh);
    this.proceed(fresh, false, goal.next, owing);
    this.unifier.undo(mark);
    this.nextVariable--;
  }

  private tryRows(term: Term, goal: Goal, owing: number): void {
    const { column, unifier } = this;
    const mark = unifier.trail.length;
    for (let row = 0; row < goal.level; row++) {
      if (column[row].symbol !== term.symbol || this.redundantAt[row] <= goal.level) continue;
      if (unifier.unify(term, column[row])) this.proceed(this.terms.entry(row), false, goal.next, owing);
      unifier.undo(mark);
    }
  }

  private compose(term: Term, goal: Goal, owing: number): void {
    let list = goal.next;
    for (let i = term.args.length - 1; i >= 0; i--) {
      const arg = term.args[i];
      if (arg.leaf === Leaf.hidden || (arg.leaf === Leaf.name && !this.column.includes(arg))) return;
      list = { term: arg, level: goal.level, next: list };
    }
    this.proceed(term, true, list, owing);
  }

  private proceed(step: Term, built: boolean, rest: Goal | null, owing: number): void {
    this.steps.push(step);
    this.built.push(built);
    this.search(rest, owing);
    this.steps.pop();
    this.built.pop();
  }

  private record(): void {
    let position = 0;
    const read = (): Term => {
      const step = this.steps[position];
      return this.built[position++] ? this.terms.apply(step.symbol, step.args.map(read)) : step;
    };
    const goals: Term[] = [];
    for (let i = 0; i < this.goalCount; i++) goals.push(read());
    const bound: Term[] = [];
    const drafts: Term[] = [];
    let mask = 0;
    for (const variable of this.unifier.trail) {
      if (variable.leaf !== Leaf.variable) continue;
      bound.push(variable);
      drafts.push(read());
      mask |= variable.variables;
    }
    const resolve = new Evaluation(this.terms, null, { variables: bound, recipes: drafts, mask, nextVariable: 0 });
    const variables = bound.filter((variable) => variable.index < this.firstFresh);
    this.answers ??= [];
    this.answers.push({
      variables,
      recipes: resolve.all(variables),
      mask,
      nextVariable: this.nextVariable,
      goals: resolve.all(goals),
    });
  }
}

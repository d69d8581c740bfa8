/**
 * What the attacker can build from a column, by public constructors alone, and the naive solver.
 * A variable stands for itself in recipes and in messages. Row i holds only variables of level i or less.
 */
import { need, spend } from "./limits.ts";
import {
  ANY,
  apply,
  equal,
  isComposable,
  isUnknown,
  isVariable,
  LATE,
  ROWS,
  replace,
  row,
  type Term,
  VARIABLES,
  variable,
} from "./terms.ts";
import { apart } from "./theory.ts";
import { type Bindings, follow, resolve, unify } from "./unify.ts";

/** The value of each row in one member. */
export type Column = readonly Term[];

/** Recipes for some variables. None of those variables occurs in the recipes. */
export type Substitution = readonly (readonly [variable: Term, recipe: Term])[];

/** A recipe over the rows below `level` that gives `term` whatever the variables are, if there is one. */
export function recipeFor(column: Column, term: Term, level: number): Term | null {
  spend();
  if (isUnknown(term)) return isVariable(term) && term.level <= level ? term : null;
  if (term.args.length === 0 && isComposable(term)) return term;
  for (let i = 0; i < level && i < column.length; i++) if (equal(column[i], term)) return row(i);
  if (!isComposable(term)) return null;
  const parts: Term[] = [];
  for (const arg of term.args) {
    const part = recipeFor(column, arg, level);
    if (part === null) return null;
    parts.push(part);
  }
  return apply(term.head, parts);
}

export const compute = (column: Column, recipe: Term): Term => replace(recipe, ROWS, ({ index }) => column[index]);

export const recipeOf = (substitution: Substitution, wanted: Term): Term | undefined =>
  substitution.find(([unknown]) => equal(unknown, wanted))?.[1];

/** Gives each row and each substituted variable its value in the column. It ends, as levels fall at each row. */
export function evaluator(column: Column, substitution: Substitution): (term: Term) => Term {
  const image = (leaf: Term): Term => {
    const meaning = isVariable(leaf) ? recipeOf(substitution, leaf) : column[leaf.index];
    return meaning ? evaluate(meaning) : leaf;
  };
  const evaluate = (term: Term): Term => replace(term, ROWS | VARIABLES, image);
  return evaluate;
}

export interface Knowledge {
  readonly column: Column;
  /** No variable has this index or a higher one. */
  readonly nextVariable: number;
  /** What a late input may use beside the rows. Their slots stand for any messages that can be deduced late. */
  readonly facts: readonly Term[];
}

/** Every unknown that is left stands for any message that can be deduced at its level. */
export interface Solution {
  readonly bindings: Bindings;
  /** The facts that it uses. */
  readonly facts: readonly Term[];
}

type Debts = { readonly term: Term; readonly level: number; readonly rest: Debts } | null;

/**
 * The ways to extend `start` so that each goal can be deduced at `level`, and each bound variable at its own.
 * They are complete: any values of the unknowns that do so are an instance of one of them.
 */
export function solve(known: Knowledge, start: Bindings | false, goals: readonly Term[] = [], level = 0): Solution[] {
  const { column } = known;
  const solutions: Solution[] = [];

  const search = (debts: Debts, bindings: Bindings, fresh: number, facts: readonly Term[]): void => {
    if (debts === null) {
      solutions.push({ bindings, facts });
      return;
    }
    const { level, rest } = debts;
    const term = follow(debts.term, bindings);
    if (recipeFor(column, resolve(term, bindings), level) !== null) search(rest, bindings, fresh, facts);
    else if (isUnknown(term))
      search(rest, { unknown: term, value: variable(fresh, level), older: bindings }, fresh + 1, facts);
    else {
      if (isComposable(term)) search(owe(term.args, level, rest), bindings, fresh, facts);
      const take = (source: Term, next: number, used: readonly Term[]): void => {
        const unified = unify(term, source, bindings);
        if (unified !== false) search(oweBound(unified, bindings, rest), unified, next, used);
      };
      for (let i = 0; i < level && i < column.length; i++)
        if (column[i].head === term.head) take(column[i], fresh, facts);
      for (const fact of level === LATE ? known.facts : []) {
        if (fact.head !== term.head) continue;
        let next = fresh;
        const source = apart({ left: [], right: fact }, () => variable(next++, LATE)).right;
        take(source, next, [...facts, fact]);
      }
    }
  };

  if (start !== false) search(oweBound(start, null, owe(goals, level, null)), start, known.nextVariable, []);
  return solutions;
}

const owe = (terms: readonly Term[], level: number, debts: Debts): Debts =>
  terms.reduceRight((rest: Debts, term) => ({ term, level, rest }), debts);

/** A variable that gets a value must be able to compute it. */
function oweBound(bindings: Bindings, before: Bindings, debts: Debts): Debts {
  let rest = debts;
  for (let at = bindings; at !== null && at !== before; at = at.older)
    if (at.unknown.level < ANY) rest = { term: at.value, level: at.unknown.level, rest };
  return rest;
}

/** A solution without facts, as recipes. In `column` they give the values that the solution does. */
export function spell({ column, nextVariable }: Knowledge, { bindings }: Solution) {
  const solved = column.map((term) => resolve(term, bindings));
  const find = (term: Term, level: number): Term | null => recipeFor(solved, resolve(term, bindings), level);
  const recipe = (term: Term, level: number): Term => {
    const found = find(term, level);
    need(found, "A solution has no recipe.");
    return found;
  };
  const substitution: [Term, Term][] = [];
  for (let at = bindings; at !== null; at = at.older) {
    const { unknown } = at;
    if (isVariable(unknown) && unknown.index < nextVariable)
      substitution.push([unknown, recipe(unknown, unknown.level)]);
  }
  return { substitution: substitution.sort(([a], [b]) => a.index - b.index), recipe, find };
}

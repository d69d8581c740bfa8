/** Recipes against one column of the knowledge table. An open variable stands for itself in recipes and in terms. */
import { LARGE_TERM, reduce } from "../terms/rewrite.ts";
import { Leaf, type Term, type TermTable } from "../terms/term.ts";

/** The value of each row of the knowledge base, in one frame. */
export type Column = readonly Term[];

/** A substitution of recipes for open variables. No variable of its domain occurs in its recipes. */
export interface Solution {
  readonly variables: readonly Term[];
  readonly recipes: readonly Term[];
  /** `Term.variables` of the domain. */
  readonly mask: number;
  /** The variables that it introduces have indices below this. */
  readonly nextVariable: number;
}

export const IDENTITY: Solution = { variables: [], recipes: [], mask: 0, nextVariable: 0 };

const pending: Term[] = [];

/** Applies a solution to terms, and gives rows their values. Without a column, rows stay: it then maps recipes. */
export class Evaluation {
  private readonly terms: TermTable;
  private readonly column: Column | null;
  private readonly solution: Solution;
  private readonly mask: number;
  private readonly rows: number;
  private readonly walk: number;

  constructor(terms: TermTable, column: Column | null, solution: Solution = IDENTITY) {
    this.terms = terms;
    this.column = column;
    this.solution = solution;
    this.mask = solution.mask;
    this.rows = column === null ? 0 : Leaf.entry;
    this.walk = terms.newWalk();
  }

  of(term: Term): Term {
    if (((term.variables & this.mask) | (term.contains & this.rows)) === 0) return term;
    if (term.stamp === this.walk) return term.image as Term;
    let image = term;
    if (term.leaf === Leaf.entry) image = this.of((this.column as Column)[term.index]);
    else if (term.leaf === Leaf.variable) {
      const position = this.solution.variables.indexOf(term);
      if (position >= 0) image = this.of(this.solution.recipes[position]);
    } else {
      const base = pending.length;
      const args = term.args;
      for (let i = 0; i < args.length; i++) {
        const arg = this.of(args[i]);
        pending.push(arg);
      }
      image = this.terms.applyRange(term.symbol, pending, base, args.length);
      for (let i = 0; i < args.length; i++) pending.pop();
    }
    term.stamp = this.walk;
    term.image = image;
    return image;
  }

  /** The same array when nothing in it changes. */
  all(list: readonly Term[]): readonly Term[] {
    let changed: Term[] | null = null;
    for (let i = 0; i < list.length; i++) {
      const image = this.of(list[i]);
      if (image === list[i]) continue;
      changed ??= list.slice();
      changed[i] = image;
    }
    return changed ?? list;
  }

  /** For a recipe with a destructor at its root and nowhere else. Null when that fails. */
  reduced(recipe: Term): Term | null {
    return reduce(this.terms, recipe.symbol, this.all(recipe.args));
  }
}

/** A recipe over the first `level` rows that computes `term` whatever the open variables are, if there is one. */
export function recipeFor(
  terms: TermTable,
  column: Column,
  term: Term,
  level: number,
  known?: Map<Term, Term | null>,
): Term | null {
  if (term.leaf === Leaf.variable) return term.level <= level ? term : null;
  const args = term.args;
  if (args.length === 0 && (term.symbol.composable || term.leaf === Leaf.buried)) return term;
  const row = column.indexOf(term);
  if (row >= 0 && row < level) return terms.entry(row);
  if (!term.symbol.composable) return null;
  if (term.size > LARGE_TERM) {
    known ??= new Map();
    const earlier = known.get(term);
    if (earlier !== undefined) return earlier;
  }
  const recipe = composition(terms, column, term, level, known);
  known?.set(term, recipe);
  return recipe;
}

/** Like `recipeFor`, but the recipe must build the term's root. */
export function composition(
  terms: TermTable,
  column: Column,
  term: Term,
  level: number,
  known?: Map<Term, Term | null>,
): Term | null {
  const parts: Term[] = [];
  // Keys come last by convention, and are the likeliest to be secret.
  for (let i = term.args.length - 1; i >= 0; i--) {
    const part = recipeFor(terms, column, term.args[i], level, known);
    if (part === null) return null;
    parts.push(part);
  }
  return terms.apply(term.symbol, parts.reverse());
}

/** What a node's instances are: the pattern that they share, the most general one, and whether a given trace is one. */
import { Frame } from "../../concrete/frame.ts";
import { Evaluation, recipeFor } from "../../symbolic/column.ts";
import { eventsOf, solvedBy } from "../../symbolic/history.ts";
import type { Node } from "../../symbolic/node.ts";
import { LeafMap } from "../../terms/rewrite.ts";
import type { Signature } from "../../terms/signature.ts";
import type { Action } from "../../terms/syntax.ts";
import { Leaf, type Term, type TermTable } from "../../terms/term.ts";

/** The recipes of the node's trace, over its rows and open variables: each channel, and after it an input's message. */
export function patternOf({ context, history }: Node): readonly Term[] {
  let recipes: readonly Term[] = [];
  for (const event of eventsOf(history)) {
    recipes = solvedBy(context.terms, [event], recipes);
    if ("channel" in event) recipes = [...recipes, event.channel];
    if (event.kind === "in") recipes = [...recipes, event.message];
  }
  return recipes;
}

/** Extends `values` so that `pattern` becomes `term`. They hold its variables, and every part that has one. */
export function fits(pattern: Term, term: Term, values: Map<Term, Term>): boolean {
  if (pattern.variables === 0) return pattern === term;
  const earlier = values.get(pattern);
  if (earlier) return earlier === term;
  values.set(pattern, term);
  if (pattern.leaf === Leaf.variable) return true;
  return pattern.symbol === term.symbol && pattern.args.every((arg, i) => fits(arg, term.args[i], values));
}

class Substitution extends LeafMap {
  protected readonly replace: (variable: Term) => Term;

  constructor(terms: TermTable, replace: (variable: Term) => Term) {
    super(terms, Leaf.variable);
    this.replace = replace;
  }
}

/** The first member's frame under the given values. All the node's frames are equivalent to it. */
export function frameUnder({ context, groups }: Node, valueFor: (variable: Term) => Term): Frame {
  const substitution = new Substitution(context.terms, valueFor);
  const messages = groups[0].frame ?? [];
  return messages.reduce((frame, message) => frame.extend(substitution.of(message)), new Frame(context.signature));
}

/** The node's frame in the instance that `trace` is, if it is one. The trace has the node's kinds of action. */
export function instanceFrame(node: Node, trace: readonly Action[]): Frame | undefined {
  const { terms, signature } = node.context;
  const [{ column, frame: messages }] = node.groups;
  const pattern = new Evaluation(terms, column).all(patternOf(node));
  const values = new Map<Term, Term>();
  const substitution = new Substitution(terms, (variable) => values.get(variable) as Term);

  // A message holds only the variables of earlier inputs, which have their values by then.
  let frame = new Frame(signature);
  let position = 0;
  for (const action of trace) {
    for (const recipe of action.kind === "in" ? [action.channel, action.message] : [action.channel]) {
      const value = frame.evaluate(recipe);
      if (value === null || !fits(pattern[position++], value, values)) return undefined;
    }
    if (action.kind !== "in") frame = frame.extend(substitution.of((messages ?? [])[frame.messages.length]));
  }

  const known = column.map((row) => substitution.of(row));
  const variables = [...values.keys()].filter(({ leaf }) => leaf === Leaf.variable);
  const recipes = variables.flatMap(
    (variable) => recipeFor(terms, known, substitution.of(variable), variable.level) ?? [],
  );
  if (recipes.length < variables.length) return undefined;
  const mask = variables.reduce((all, variable) => all | variable.variables, 0);
  return node.excludes({ variables, recipes, mask, nextVariable: node.nextVariable }, column) ? undefined : frame;
}

/** The same messages, in another table of terms. */
export function moveFrame({ messages }: Frame, signature: Signature): Frame {
  const moved = new Map<Term, Term>();
  const move = (term: Term): Term => {
    if (term.leaf !== 0) return signature.terms.leaf(term.leaf, term.index, term.level);
    const { name, kind, arity } = term.symbol;
    if (name.startsWith("#")) return signature.fresh(name);
    const symbol = kind === "tuple" ? signature.tuple(arity) : signature.symbol(name);
    if (!moved.has(term)) moved.set(term, signature.terms.apply(symbol, term.args.map(move)));
    return moved.get(term) as Term;
  };
  return messages.reduce((frame, message) => frame.extend(move(message)), new Frame(signature));
}

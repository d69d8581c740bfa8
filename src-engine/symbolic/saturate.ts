/**
 * Rules Eq and Rew: they bring a node's pending facts into its table, and part the members that can be told apart.
 *
 * Unlike the paper, they split on a solution only when it matters. An equality that holds under some solution in
 * every member at once tells nobody apart, and a rewriting whose result is known teaches nothing. Rows may therefore
 * coincide in some instances, which is harmless because disequations speak of values.
 */
import { instantiate, LeafMap } from "../terms/rewrite.ts";
import { ANY_LEVEL, Leaf, rootBit, type Term } from "../terms/term.ts";
import { composition, Evaluation, recipeFor } from "./column.ts";
import type { Context } from "./context.ts";
import { ANY_NAME } from "./history.ts";
import type { Group, Node } from "./node.ts";
import { solutions } from "./sat.ts";
import type { Skeleton } from "./skeleton.ts";
import type { Answer } from "./solver.ts";

export function saturate(node: Node): void {
  let position = 0;
  for (;;) {
    const { groups, rows } = node;
    if (node.facts.length > 0) absorb(node);
    else if (position === groups.length) break;
    else if (groups[position].examined === rows) position++;
    else examine(node, groups[position]);
    if (node.groups !== groups || node.rows !== rows) position = 0;
  }
  if (node.tried.length > 0) node.tried = [];
}

/** Puts the first fact in the table, unless it is known or is a tuple. May only separate groups, and leave it pending. */
function absorb(node: Node): void {
  const { terms, signature } = node.context;
  const [fact] = node.facts;
  for (const source of node.groups) {
    const recipe = recipeFor(terms, source.column, source.facts[0], node.rows);
    if (recipe === null) continue;
    const values = node.groups.map((group) => new Evaluation(terms, group.column).of(recipe));
    if (
      separateEqual(
        node,
        node.groups.map((group) => group.facts[0]),
        values,
      )
    )
      replaceFact(node, [], () => []);
    return;
  }
  const tuple = node.groups.find((group) => group.facts[0].symbol.kind === "tuple")?.facts[0].symbol;
  if (tuple) {
    if (!node.separate(node.groups.map((group) => group.facts[0].symbol === tuple))) return;
    const parts = Array.from({ length: tuple.arity }, (_, i) =>
      terms.apply(signature.projection(i + 1, tuple.arity), [fact]),
    );
    replaceFact(node, parts, (value) => value.args);
    return;
  }
  if (node.context.policy.needsNoRow(node)) {
    replaceFact(node, [], () => []);
    return;
  }
  node.addRow(fact);
  for (const group of node.groups) group.column = [...group.column, group.facts[0]];
  replaceFact(node, [], () => []);
}

function replaceFact(node: Node, recipes: readonly Term[], values: (value: Term) => readonly Term[]): void {
  node.facts = recipes.concat(node.facts.slice(1));
  for (const group of node.groups) group.facts = values(group.facts[0]).concat(group.facts.slice(1));
}

/** Applies Eq and Rew to whatever involves a row that the group has not examined. Stops if the group leaves the node. */
function examine(node: Node, group: Group): void {
  const { column, examined } = group;
  node.context.checkpoint();
  let news = 0;
  for (let row = examined; row < column.length; row++) news |= rootBit(column[row]);
  for (let row = 0; row < column.length; row++) {
    if (column[row].leaf !== 0) continue;
    const isNew = row >= examined;
    const { skeletons, rewriteNeeds, composeNeeds } = node.context.skeletons.of(column[row]);
    if (isNew && !eqRows(node, group, row)) return;
    if (composeNeeds & (isNew ? -1 : news) && !eqComposed(node, group, row)) return;
    if (!isNew && (rewriteNeeds & news) === 0) continue;
    for (const skeleton of skeletons) if (!rew(node, group, row, skeleton)) return;
  }
  group.examined = column.length;
}

/** Eq has nobody to tell apart. */
const isAlone = (node: Node): boolean => node.groups.length === 1;

/** Eq between a row and the rows before it. */
function eqRows(node: Node, group: Group, row: number): boolean {
  if (isAlone(node)) return true;
  const { terms, solver } = node.context;
  const value = group.column[row];
  for (let other = 0; other < row; other++) {
    const earlier = group.column[other];
    if (earlier.symbol !== value.symbol || (earlier.variables | value.variables) === 0 ? earlier !== value : false)
      continue;
    if (!solver.unifier.unify(value, earlier)) solver.unifier.undo(0);
    else
      for (const answer of solutions(node, group))
        if (!eq(node, group, answer, terms.entry(row), terms.entry(other))) return false;
  }
  return true;
}

/** Eq between a row and its constructor applied to recipes. */
function eqComposed(node: Node, group: Group, row: number): boolean {
  if (node.redundantAt[row] !== ANY_LEVEL) return true;
  const { terms } = node.context;
  const value = group.column[row];
  const rebuilt = composition(terms, group.column, value, node.rows);
  if (rebuilt !== null) {
    if (!holdsInAll(node, terms.entry(row), rebuilt)) return false;
    node.redundantAt = node.redundantAt.with(row, node.rows);
    return true;
  }
  if (isAlone(node)) return true;
  return solutions(node, group, value.args).every((answer) =>
    eq(node, group, answer, terms.entry(row), terms.apply(value.symbol, answer.goals)),
  );
}

/** Under `answer`, the two recipes are equal in `group`. Says whether the group is still in the node afterwards. */
function eq(node: Node, group: Group, answer: Answer, left: Term, right: Term): boolean {
  if (answer.variables.length === 0) return holdsInAll(node, left, right);
  if (node.excludes(answer, group.column)) return true;
  const everywhere = node.groups.every(({ column }) => {
    const evaluation = new Evaluation(node.context.terms, column, answer);
    return evaluation.of(left) === evaluation.of(right);
  });
  if (!everywhere) node.distinguish(answer);
  return true;
}

function holdsInAll(node: Node, left: Term, right: Term): boolean {
  const values = (recipe: Term) =>
    node.groups.map((group) => new Evaluation(node.context.terms, group.column).of(recipe));
  return separateEqual(node, values(left), values(right));
}

/** Separates the groups in which two values are equal from the others, and says whether the node keeps the former. */
function separateEqual(node: Node, left: readonly Term[], right: readonly Term[]): boolean {
  const { policy } = node.context;
  return node.separate(node.groups.map((group, i) => policy.areEqual(node, group, left[i], right[i])));
}

function rew(node: Node, group: Group, row: number, { principal, sides, recipe }: Skeleton): boolean {
  const { terms, solver } = node.context;
  solver.unifier.unify(principal, group.column[row]);
  for (const answer of solutions(node, group, sides)) {
    const application = instantiate(terms, recipe, [terms.entry(row), ...answer.goals]);
    if (answer.variables.length === 0) {
      if (!learn(node, new FreeChoices(node.context, node.nextVariable).of(application))) return false;
    } else if (!node.excludes(answer, group.column) && !teachesNothing(node, group, answer, application))
      node.distinguish(answer);
  }
  return true;
}

/** Arguments that a rule does not look at: the attacker fills them with names of his own. */
class FreeChoices extends LeafMap {
  private readonly context: Context;
  private readonly firstFree: number;

  constructor(context: Context, firstFree: number) {
    super(context.terms, Leaf.variable);
    this.context = context;
    this.firstFree = firstFree;
  }

  protected replace(variable: Term): Term {
    return variable.index < this.firstFree
      ? variable
      : this.context.signature.fresh(`${ANY_NAME}${variable.index - this.firstFree}`);
  }
}

/** Makes a recipe a fact of the groups in which it succeeds. Says whether the node is left with those. */
function learn(node: Node, recipe: Term): boolean {
  if (node.tried.includes(recipe)) return true;
  const { terms, policy } = node.context;
  const values = node.groups.map((group) => policy.reduct(node, group, new Evaluation(terms, group.column).of(recipe)));
  if (!node.separate(values.map((value) => value !== null))) return false;
  const kept = values.filter((value) => value !== null);
  node.facts = [...node.facts, recipe];
  node.tried = [...node.tried, recipe];
  for (let i = 0; i < kept.length; i++) node.groups[i].facts = [...node.groups[i].facts, kept[i]];
  return true;
}

/** Whether, under `answer`, the recipe succeeds in every member and equals one same recipe without destructors. */
function teachesNothing(node: Node, source: Group, answer: Answer, recipe: Term): boolean {
  const { terms } = node.context;
  const instance = new Evaluation(terms, source.column, answer);
  const known = recipeFor(terms, instance.all(source.column), instance.reduced(recipe) as Term, node.rows);
  if (known === null) return false;
  return node.groups.every(({ column }) => {
    const evaluation = new Evaluation(terms, column, answer);
    return evaluation.reduced(recipe) === evaluation.of(known);
  });
}

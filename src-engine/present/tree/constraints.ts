/** A node's disequations and variables, for a reader. */
import { Evaluation } from "../../symbolic/column.ts";
import type { Disequation } from "../../symbolic/disequation.ts";
import { eventsOf } from "../../symbolic/history.ts";
import type { Node } from "../../symbolic/node.ts";
import { instantiate, leavesOf } from "../../terms/rewrite.ts";
import { Leaf, type Term } from "../../terms/term.ts";
import type { Spelling } from "./spelling.ts";

/** How many messages of the frame a recipe over the first `level` rows can draw on. */
export function axiomsBelow({ history }: Node, level: number): number {
  let [rows, axioms] = [0, 0];
  for (const { kind } of eventsOf(history)) {
    if (kind === "out" || kind === "eav") axioms++;
    if (kind === "row" && rows++ === level) return axioms - 1;
  }
  return axioms;
}

/** Those that exclude nothing are left out. */
export function constraintsOf(node: Node, spelling: Spelling): string[] {
  const binding = node.disequations.filter((disequation) => excludesSomething(node, disequation));
  return [...new Set(binding.map((disequation) => describe(node, spelling, disequation)))];
}

function excludesSomething(node: Node, { left, right, universals }: Disequation): boolean {
  const { terms, solver } = node.context;
  const [{ column }] = node.groups;
  const unknowns = universals.map(({ level }, i) => terms.variable(node.nextVariable + i, level));
  const values = new Evaluation(terms, column).all([
    ...left,
    ...right.map((part) => instantiate(terms, part, unknowns)),
  ]);
  if (left.every((_, i) => solver.unifier.unify(values[i], values[left.length + i]))) {
    return solver.mostGeneralSolutions(column, node.redundantAt, node.nextVariable + unknowns.length, []).length > 0;
  }
  solver.unifier.undo(0);
  return false;
}

/** The parts in which two recipes differ. */
function differences(left: Term, right: Term): [Term, Term][] {
  if (left === right) return [];
  if (left.leaf !== 0 || left.symbol !== right.symbol) return [[left, right]];
  return left.args.flatMap((arg, i) => differences(arg, right.args[i]));
}

function describe(node: Node, spelling: Spelling, { left, right, universals }: Disequation): string {
  // The partial order reduction's: these inputs could not have been made earlier.
  if (right.every((recipe) => recipe.leaf === Leaf.pattern) && new Set(right).size === right.length) {
    const axiom = axiomsBelow(node, universals[0].level) + 1;
    return `${left.map((recipe) => spelling.recipe(recipe)).join(" or ")} needs a message from ax_${axiom} on`;
  }
  const all = left.flatMap((recipe, i) => differences(recipe, right[i]));
  const isFree = ([, part]: [Term, Term], i: number) =>
    part.leaf === Leaf.pattern &&
    all.every(([, other], j) => j === i || !leavesOf([other], Leaf.pattern).includes(part));
  const pairs = all.every(isFree) ? all : all.filter((pair, i) => !isFree(pair, i));
  const names = new Map(leavesOf(pairs.flat(), Leaf.pattern).map((universal, i) => [universal, `Y${i + 1}`]));
  const claim = pairs.map((pair) => pair.map((recipe) => spelling.recipe(recipe, names)).join(" ≠ ")).join(" or ");
  return names.size === 0 ? claim : `${claim}, for all ${[...names.values()].join(", ")}`;
}

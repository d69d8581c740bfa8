/**
 * A variable that no column and no thread mentions is dead: nothing will solve it, and every value gives the same
 * state. It may as well be a fresh name of the attacker's, which settles most of the disequations that mention it.
 */
import { LeafMap } from "../terms/rewrite.ts";
import { Leaf, type Term, type TermTable } from "../terms/term.ts";
import { Evaluation } from "./column.ts";
import { type Disequation, disequation, violates } from "./disequation.ts";
import { sameTerms } from "./member.ts";
import type { Node } from "./node.ts";

/** In order of creation. */
export function liveVariables(node: Node): Term[] {
  const walk = node.context.terms.newWalk();
  const live: Term[] = [];
  const visit = (list: readonly Term[]): void => {
    for (let i = 0; i < list.length; i++) {
      const term = list[i];
      if (term.variables === 0 || term.stamp === walk) continue;
      term.stamp = walk;
      if (term.leaf === 0) visit(term.args);
      else live.push(term);
    }
  };
  for (const { column, members } of node.groups) {
    visit(column);
    for (const { threads } of members) visit(threads);
  }
  return live.sort((a, b) => a.index - b.index);
}

class Burial extends LeafMap {
  private readonly live: readonly Term[];

  constructor(terms: TermTable, live: readonly Term[]) {
    super(terms, Leaf.variable);
    this.live = live;
  }

  protected replace(variable: Term): Term {
    return this.live.includes(variable) ? variable : this.terms.leaf(Leaf.buried, variable.index, 0);
  }

  /** The same object when it has no dead variable. */
  in(old: Disequation): Disequation {
    const [left, right] = [old.left.map((term) => this.of(term)), old.right.map((term) => this.of(term))];
    return sameTerms(left, old.left) && sameTerms(right, old.right) ? old : disequation(left, right, old.universals);
  }
}

/**
 * Drops the disequations that can no longer be violated. No instance is lost: a disequation denies equalities, and
 * fresh names in place of some values only make fewer equalities hold.
 */
export function forgetDeadVariables(node: Node): void {
  if (node.disequations.length === 0) return;
  const { terms } = node.context;
  const burial = new Burial(terms, liveVariables(node));
  const kept: Disequation[] = [];
  for (const old of node.disequations) {
    const current = burial.in(old);
    if (violates(terms, node.groups[0].column, current)) throw new Error("fresh names violate a disequation");
    if (canBeViolated(node, current)) kept.push(current);
  }
  node.disequations = kept;
}

/** Whether some values of `variables` could violate the disequation, when all others are fresh names. */
export function constrains(node: Node, constraint: Disequation, variables: readonly Term[]): boolean {
  return canBeViolated(node, new Burial(node.context.terms, variables).in(constraint));
}

/** May say yes in vain. */
function canBeViolated(node: Node, { left, right, universals }: Disequation): boolean {
  const { terms, solver } = node.context;
  const { unifier } = solver;
  const { column } = node.groups[0];
  const evaluation = new Evaluation(terms, column);
  const unified = left.every((recipe, i) => unifier.unify(evaluation.of(recipe), evaluation.of(right[i])));
  const resolver = unifier.resolver();
  const needsDead = (bound: Term) => bound.leaf === Leaf.variable && (resolver.of(bound).contains & Leaf.buried) !== 0;
  const values =
    unified && !unifier.trail.some(needsDead) ? universals.map((universal) => resolver.of(universal)) : null;
  unifier.undo(0);
  if (values === null) return false;
  return values.every((value, i) => value.contains & Leaf.pattern || mayBeDeduced(node, value, universals[i].level));
}

/** Whether some instance lets the first `level` rows of the first group compute `value`. */
function mayBeDeduced(node: Node, value: Term, level: number): boolean {
  const { column } = node.groups[0];
  return (
    node.context.solver.mostGeneralSolutions(column, node.redundantAt, node.nextVariable, [value], level).length > 0
  );
}

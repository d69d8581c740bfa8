/** Which disequations still matter. Forgetting the others lets more goals be renamings of one another. */
import { compute, solve } from "../../src-checker/deduction.ts";
import { type Goal, knowledgeOf, violates } from "../../src-checker/goal.ts";
import { indexOf, leavesOf, occursIn, replace, type Term, VARIABLES } from "../../src-checker/terms.ts";
import { resolve, unifyAll } from "../../src-checker/unify.ts";

/** Beyond the names that recipes use. */
const FIRST_BURIED = 10_000;

/** Those that exclude an instance which no other does, when each variable that no member holds is a fresh name. */
export function mattering(goal: Goal): number[] {
  const { members, disequations } = goal;
  const live: Term[] = [];
  for (const { column, threads } of members) leavesOf(threads, VARIABLES, leavesOf(column, VARIABLES, live));
  const [{ column }, known] = [members[0], knowledgeOf(goal, members[0])];
  let kept = [...disequations.keys()];
  for (const [i, { left, right }] of disequations.entries()) {
    const dead = leavesOf([...left, ...right], VARIABLES).filter((leaf) => indexOf(live, leaf) < 0);
    const names = dead.map((_, n) => goal.claim.theory.name(FIRST_BURIED + n, true));
    const value = (recipe: Term) =>
      replace(compute(column, recipe), VARIABLES, (leaf) => names[indexOf(dead, leaf)] ?? leaf);
    const others = kept.filter((j) => j !== i);
    const matters = solve(known, unifyAll(left.map(value), right.map(value), null)).some(({ bindings }) => {
      const values = live.map((leaf) => resolve(leaf, bindings));
      return (
        !names.some((name) => occursIn(name, values)) &&
        !others.some((j) => violates(column, bindings, disequations[j]))
      );
    });
    if (!matters) kept = others;
  }
  return kept;
}

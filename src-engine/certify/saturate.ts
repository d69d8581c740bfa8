/** Finds the next step towards a saturated table. */
import { compute, recipeFor, spell } from "../../src-checker/deduction.ts";
import { type Goal, gaps, type Member, rowsOf } from "../../src-checker/goal.ts";
import { attempt, distinctColumns, hasOwnName, isOpaque, saturationGaps, type Test } from "../../src-checker/table.ts";
import { equal, replace, row, type Term, VARIABLES } from "../../src-checker/terms.ts";
import { unify, unifyAll } from "../../src-checker/unify.ts";
import { attempted, type Liberties } from "./liberties.ts";
import { closing, type Plan, written } from "./plan.ts";

export function saturate(goal: Goal, liberties: Liberties): Plan {
  const members = distinctColumns(goal);
  for (let index = rowsOf(goal) - 1; index >= goal.settled; index--) {
    const plan = absorb(goal, members, index, liberties);
    if (plan) return plan;
  }
  for (let index = rowsOf(goal) - 1; index >= goal.settled; index--) {
    const mayBe = goal.members.every((member) => hasOwnName(member, index));
    if (mayBe && attempted(() => goal.members.every((member) => isOpaque(goal, member, index))))
      return { step: ["opaque", index] };
  }
  const narrower: Test[] = [];
  for (const test of saturationGaps(goal)) {
    if (spell(test.known, test.solution).substitution.length > 0) narrower.push(test);
    else return apply(goal, test, liberties);
  }
  return closing(goal, narrower, ["saturated"]);
}

/** Removes a pending row that the others give, or that is a tuple. Null if it is neither in any member. */
function absorb(goal: Goal, members: readonly Member[], index: number, liberties: Liberties): Plan | null {
  for (const { column } of members) {
    // No message equals a row's leaf, so the row cannot be its own recipe.
    const recipe = recipeFor(column.with(index, row(index)), column[index], column.length);
    if (recipe) return separate(goal, row(index), recipe, liberties) ?? { step: ["known", index, written(recipe)] };
  }
  const tuple = members.find(({ column }) => column[index].head.kind === "tuple")?.column[index].head;
  if (!tuple) return null;
  const chosen = [...goal.members.keys()].filter((i) => goal.members[i].column[index].head === tuple);
  return { step: chosen.length < goal.members.length ? ["part", chosen] : ["untuple", index] };
}

/** A test that passes in some member whatever the variables are either tells members apart, or gives a new row. */
function apply(goal: Goal, test: Test, liberties: Liberties): Plan {
  const named = (recipe: Term) =>
    replace(recipe, VARIABLES, (leaf) =>
      leaf.index < goal.nextVariable ? leaf : goal.claim.theory.name(leaf.index - goal.nextVariable, true),
    );
  const left = named(test.left);
  return (
    separate(goal, left, null, liberties) ??
    (test.right && separate(goal, left, named(test.right), liberties)) ?? {
      step: ["derive", left.head.name, left.args.map(written)],
    }
  );
}

/** Parts the members in which `left` succeeds, and equals any `right`, from the others. Null if there is no other. */
function separate(goal: Goal, left: Term, right: Term | null, { haste }: Liberties): Plan | null {
  const values = goal.members.map(({ column }) => attempt((recipe) => compute(column, recipe), left));
  const passes = values.map(
    (value, i) => value !== null && (right === null || equal(value, compute(goal.members[i].column, right))),
  );
  if (!passes.includes(false)) return null;
  const couldPass = goal.members.flatMap((member, i) => {
    if (passes[i] || haste) return [];
    const [value, at] = [values[i], (recipe: Term) => compute(member.column, recipe)];
    const starts =
      value && right
        ? [unify(value, at(right), null)]
        : left.head.rules.map((rule) => unifyAll(rule.left, left.args.map(at), null));
    return starts.flatMap((start) => gaps(goal, member, "", start));
  });
  return closing(goal, couldPass, ["part", [...passes.keys()].filter((i) => passes[i])]);
}

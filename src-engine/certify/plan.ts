/** Steps as the certificate writes them, and what the producer means to do after each. */
import { type Substitution, spell } from "../../src-checker/deduction.ts";
import { type Disequation, type Gap, type Goal, negation, testGaps, violates } from "../../src-checker/goal.ts";
import { indexOf, LATE, leavesOf, replace, type Term, VARIABLES, variable } from "../../src-checker/terms.ts";
import { run } from "../../src-checker/threads.ts";

export type Step = readonly [string, ...unknown[]];

export interface Plan {
  readonly step: Step;
  /** How to go on with each of the step's goals. Where nothing is said, the search decides afresh. */
  readonly next?: readonly (Plan | ((goal: Goal) => Plan) | undefined)[];
}

/** The search has come to a goal that is false. */
export class DeadEnd extends Error {}

export function written(recipe: Term): unknown {
  const { head, args, index, level } = recipe;
  if (head.kind === "row") return index;
  if (head.kind === "variable") return ["?", index, level === LATE ? "late" : level];
  return args.length === 0 ? head.name : [head.name, ...args.map(written)];
}

/** The cases that close the gaps. A gap that an earlier case covers needs none. */
export function casesFor(goal: Goal, gaps: Iterable<Gap>): Substitution[] {
  const substitutions: Substitution[] = [];
  const negations: Disequation[] = [];
  for (const { known, solution } of gaps) {
    if (negations.some((excluded) => violates(known.column, solution.bindings, excluded))) continue;
    const substitution = compact(spell(known, solution).substitution, goal.nextVariable);
    substitutions.push(substitution);
    negations.push(negation(substitution, goal.nextVariable));
  }
  return substitutions;
}

function compact(substitution: Substitution, firstFresh: number): Substitution {
  const own = leavesOf(
    substitution.map(([, recipe]) => recipe),
    VARIABLES,
  ).filter(({ index }) => index >= firstFresh);
  const renumbered = (leaf: Term) =>
    leaf.index < firstFresh ? leaf : variable(firstFresh + indexOf(own, leaf), leaf.level);
  return substitution.map(([unknown, recipe]) => [unknown, replace(recipe, VARIABLES, renumbered)]);
}

export const casesStep = (substitutions: readonly Substitution[]): Step => [
  "cases",
  substitutions.map((substitution) => substitution.map((pair) => pair.map(written))),
];

/** Splits off the instances in which `step` would be wrong, and takes it in the rest. */
export function closing(goal: Goal, gaps: Iterable<Gap>, step: Step): Plan {
  const substitutions = casesFor(goal, gaps);
  if (substitutions.length === 0) return { step };
  return { step: casesStep(substitutions), next: [...substitutions.map(() => undefined), { step }] };
}

/** The instances in which a test of a loose thread would pass, in any member. */
export function testsOf(goal: Goal): Gap[] {
  return goal.members.flatMap((member) => {
    const failed: Term[] = [];
    for (const thread of member.threads.slice(goal.classes.length)) run(thread, failed);
    return testGaps(goal, member, failed);
  });
}

/** Tries out an early input, before any of its steps is written. */
import { recipeOf } from "../../src-checker/deduction.ts";
import { becomes, cases, type Goal } from "../../src-checker/goal.ts";
import { early, leaderOf, playTurn, runSessions } from "../../src-checker/sessions.ts";
import { applyStep } from "../../src-checker/steps.ts";
import { LATE, replace, replaceAll, type Term, VARIABLES, variable } from "../../src-checker/terms.ts";
import { attempted } from "./liberties.ts";
import { casesFor, casesStep, type Plan, testsOf } from "./plan.ts";

export interface Trial {
  /** For the goal in which the attack plays the input. */
  readonly plan: Plan;
  /** What to feed the thread otherwise: the inputs of the case that takes it furthest, which will then be a lemma. */
  readonly inputs: readonly Term[];
}

const NO_FACTS = () => [];

/** Null if the input cannot go early, or would do nothing. */
export function tryEarly(from: Goal, place: number): Trial | null {
  const [start] = early(from, [place]).goals;
  let best = { size: 0, inputs: [] as readonly Term[] };
  let isUseful = false;

  /** `inputs` is null once an older variable has been solved, as the case is then not open to every instance. */
  const explore = (goal: Goal, inputs: readonly Term[] | null): Plan | undefined => {
    if (goal.turn === null) {
      const size = leaderOf(goal)
        .threads.slice(from.classes.length - 1)
        .reduce((sum, thread) => sum + thread.size, 0);
      isUseful ||= size > 0;
      if (inputs && size > best.size) best = { size, inputs };
      return undefined;
    }
    if (goal.loose === 0) {
      // The look-ahead is costly, so it waits until the rest is known to work.
      const blind = {
        ...goal,
        members: goal.members.map((member) => becomes(member, member.threads, member.column, NO_FACTS)),
      };
      const [next] = playTurn(blind, goal.turn, null).goals;
      return { step: ["play"], next: [explore(next, inputs && [...inputs, variable(goal.nextVariable, LATE)])] };
    }
    const substitutions = casesFor(goal, testsOf(goal));
    const split = cases(goal, substitutions).goals;
    const solved = substitutions.map((substitution, i) => {
      const isOpen = inputs && substitution.every(([{ level }]) => level === LATE);
      return explore(
        split[i],
        isOpen ? replaceAll(inputs, VARIABLES, (leaf) => recipeOf(substitution, leaf) ?? leaf) : null,
      );
    });
    const rest: Plan = { step: ["run"], next: [explore(runSessions(split[substitutions.length]).goals[0], inputs)] };
    return solved.length === 0 ? rest : { step: casesStep(substitutions), next: [...solved, rest] };
  };

  const plan = attempted(() => explore(start, []));
  if (!plan || !isUseful || !attempted(() => isRight(start, plan))) return null;
  const named = (leaf: Term) =>
    leaf.level === LATE ? from.claim.theory.name(leaf.index - from.nextVariable, true) : leaf;
  return { plan, inputs: best.inputs.map((input) => replace(input, VARIABLES, named)) };
}

function isRight(goal: Goal, { step, next = [] }: Plan): boolean {
  const { goals, audit } = applyStep(goal, step);
  return (
    [...(audit?.() ?? [])].length === 0 && next.every((plan, i) => typeof plan !== "object" || isRight(goals[i], plan))
  );
}

/** Exercises in which the student plays the attacker. Any trace that is an attack is accepted, on either side. */
import { attackableSides, confirm, refutes } from "../../../../src-engine/concrete/confirm.ts";
import type { Machine, State } from "../../../../src-engine/concrete/machine.ts";
import { advance } from "../../../../src-engine/concrete/runs.ts";
import type { Side } from "../../../../src-engine/concrete/witness.ts";
import { describeFailure } from "../../../../src-engine/concrete/words.ts";
import { parseTrace } from "../../../../src-engine/language/recipes.ts";
import { type Action, showActions, showRecipe } from "../../../../src-engine/terms/syntax.ts";
import type { Term } from "../../../../src-engine/terms/term.ts";
import type { Feedback } from "../../../protocol/exercises.ts";
import { EFFORT, notYet, solved, unreadable } from "./feedback.ts";
import { showMessage } from "./frames.ts";

/** The ends of the runs that get furthest along the trace, and how many actions they made. */
function follow(machine: Machine, side: Side, trace: readonly Action[]): { steps: number; states: State[] } {
  let states = [machine.start(side)];
  for (const [steps, action] of trace.entries()) {
    const next = advance(machine, states, action);
    if (next.length === 0) return { steps, states };
    states = next;
  }
  return { steps: trace.length, states };
}

function impossible(trace: readonly Action[], steps: number): Feedback {
  return notYet(`Step ${steps + 1}, \`${showActions(trace)[steps]}\`, is not possible at that point.`);
}

function judgeSecrecy(machine: Machine, secret: Term, trace: readonly Action[]): Feedback {
  const { steps, states } = follow(machine, 1, trace);
  const name = `\`${showMessage(machine, 1, secret)}\``;
  for (const { frame } of states) {
    const recipe = frame.deduce(secret);
    if (recipe) return solved(`You can now compute ${name} as \`${showRecipe(recipe)}\`.`);
  }
  return steps < trace.length ? impossible(trace, steps) : notYet(`After this trace, ${name} is still secret.`);
}

function judgeEquivalence(machine: Machine, trace: readonly Action[]): Feedback {
  const { problem } = machine;
  const sides = attackableSides(problem);
  for (const process of sides) {
    const claim = { kind: "trace", process, trace } as const;
    const attack = refutes(problem, claim) ? confirm(problem, claim) : undefined;
    if (attack?.kind !== "trace") continue;
    const [reason] = attack.reasons;
    // A test is all that comes before its verb.
    const why = describeFailure(reason, process, `step ${reason.step}`).replace(/^.*(?= (holds|succeeds) on)/, "`$&`");
    return solved(`That is an attack: ${why}.`);
  }
  const steps = Math.max(...sides.map((side) => follow(machine, side, trace).steps));
  return steps < trace.length ? impossible(trace, steps) : notYet("So far, the two sides look the same.");
}

export function checkAttack(machine: Machine, answer: string): Feedback {
  const { query, symbols } = machine.problem;
  const { value: trace, diagnostics } = parseTrace(answer, symbols);
  if (!trace) return unreadable(diagnostics);
  const judge = () =>
    query.kind === "secret"
      ? judgeSecrecy(machine, machine.message(query.term), trace)
      : judgeEquivalence(machine, trace);
  return machine.within(EFFORT, judge) ?? notYet("This trace has too many runs to check. Try a shorter one.");
}

/** Exercises about what has been overheard: a recipe for a secret, and a test that tells two frames apart. */
import type { Frame } from "../../../../src-engine/concrete/frame.ts";
import { Labels } from "../../../../src-engine/concrete/labels.ts";
import type { Machine, State } from "../../../../src-engine/concrete/machine.ts";
import { holds } from "../../../../src-engine/concrete/static.ts";
import type { Side } from "../../../../src-engine/concrete/witness.ts";
import { parseRecipe } from "../../../../src-engine/language/recipes.ts";
import type { Term } from "../../../../src-engine/terms/term.ts";
import type { Feedback } from "../../../protocol/exercises.ts";
import { notYet, solved, unreadable } from "./feedback.ts";

/** What a listener has at the end: outputs are taken in the order of the text, and nothing is sent. */
export function overheard(machine: Machine, side: Side): Frame {
  const next = (state: State): State | undefined => {
    for (const thread of state.threads) {
      const channel = thread.kind === "out" && state.frame.deduce(thread.channel);
      if (channel) return machine.apply(state, { kind: "out", thread: thread.id, channel });
    }
    return machine.silent(state)[0];
  };
  let state = machine.start(side);
  for (let after = next(state); after; after = next(state)) state = after;
  return state.frame;
}

export function showMessage(machine: Machine, side: Side, message: Term): string {
  return new Labels(machine, side).show(message).replaceAll(",", ", ");
}

export function checkRecipe(machine: Machine, secret: Term, answer: string): Feedback {
  const frame = overheard(machine, 1);
  const { value: recipe, diagnostics } = parseRecipe(answer, machine.problem.symbols, frame.messages.length);
  if (!recipe) return unreadable(diagnostics);
  const value = frame.evaluate(recipe);
  if (!value) return notYet("This recipe fails: one of its destructors does not apply. Try its parts one by one.");
  const [got, wanted] = [value, secret].map((message) => `\`${showMessage(machine, 1, message)}\``);
  return value === secret ? solved(`Your recipe computes ${got}.`) : notYet(`This computes ${got}, not yet ${wanted}.`);
}

/** The answer is a recipe, which must succeed, or two recipes with `=` between them. */
export function checkTest(machine: Machine, answer: string): Feedback {
  const frames = [overheard(machine, 1), overheard(machine, 2)];
  const parts = answer.split("=");
  if (parts.length > 2) return notYet("A test is one recipe, or two recipes with one `=` between them.");
  const parsed = parts.map((part) => parseRecipe(part, machine.problem.symbols, frames[0].messages.length));
  const diagnostics = parsed.flatMap((part) => part.diagnostics);
  const [left, right] = parsed.map(({ value }) => value ?? undefined);
  if (!left || diagnostics.length > 0) return unreadable(diagnostics);

  const [onLeft, onRight] = frames.map((frame) => holds({ left, right }, frame));
  if (onLeft === onRight)
    return notYet(`This test ${onLeft ? "passes" : "fails"} in both worlds, so it tells you nothing.`);
  return solved(`Your test passes on the ${onLeft ? "left" : "right"} and fails on the ${onLeft ? "right" : "left"}.`);
}

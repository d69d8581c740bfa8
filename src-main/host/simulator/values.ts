import type { Frame } from "../../../src-engine/concrete/frame.ts";
import type { Labels } from "../../../src-engine/concrete/labels.ts";
import { internRecipe, subterms } from "../../../src-engine/concrete/recipes.ts";
import { holds } from "../../../src-engine/concrete/static.ts";
import type { FrameTest } from "../../../src-engine/concrete/witness.ts";
import type { Recipe } from "../../../src-engine/terms/syntax.ts";
import type { Trial, Value } from "../../protocol/simulator.ts";

/** A frame, and how its side's terms are written. */
export interface View {
  readonly frame: Frame;
  readonly labels: Labels;
}

/** Null when the recipe needs a message that the frame does not have. */
export function compute({ frame, labels }: View, recipe: Recipe): Value {
  const interned = internRecipe(frame.signature, recipe);
  const value = frame.compute(interned);
  if (value) return { term: labels.ref(value) };
  const failing = [...subterms([interned])].find((part) => frame.compute(part) === null);
  if (failing?.leaf !== 0) return null;
  const args = failing.args.flatMap((arg) => frame.compute(arg) ?? []);
  return { fails: labels.ref(frame.signature.terms.apply(failing.symbol, args)) };
}

export function tryTest(views: readonly View[], test: FrameTest): Trial {
  const sides = views.map((view) => ({
    left: compute(view, test.left),
    ...(test.right && { right: compute(view, test.right) }),
    holds: holds(test, view.frame),
  }));
  return { test, sides };
}

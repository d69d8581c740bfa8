/** Answers what the user types about the frames. */
import type { Move } from "../../../src-engine/concrete/attack.ts";
import { evaluate as evaluateTerm, type Scope } from "../../../src-engine/concrete/evaluate.ts";
import { Labels } from "../../../src-engine/concrete/labels.ts";
import type { Side } from "../../../src-engine/concrete/witness.ts";
import { parseRecipe, parseTerm } from "../../../src-engine/language/recipes.ts";
import type { Recipe } from "../../../src-engine/terms/syntax.ts";
import { Term } from "../../../src-engine/terms/term.ts";
import { HostError } from "../../protocol/contract.ts";
import type { Answer, Evaluation } from "../../protocol/simulator.ts";
import type { Stage } from "./stage.ts";
import { tryTest, type View } from "./values.ts";

interface Question {
  readonly runs: readonly (readonly Move[])[];
  readonly axioms: number;
  readonly text: string;
}

function viewOf(stage: Stage, side: Side, { runs, axioms }: Question): View {
  if (runs.length !== stage.sides.length) throw new HostError("invalid", "There must be one run for each side.");
  let { frame } = stage.run(side, runs[side - 1] ?? []);
  while (frame.previous && frame.messages.length > axioms) frame = frame.previous;
  return { frame, labels: new Labels(stage.machine, side) };
}

export function evaluate(stage: Stage, question: Question): Answer<Evaluation> {
  const { machine, query } = stage;
  const parts = question.text.split("=");
  if (parts.length > 2) return { error: "A test compares two recipes, so it has one `=`." };
  const recipes: Recipe[] = [];
  for (const part of parts) {
    const { value, diagnostics } = parseRecipe(part, machine.problem.symbols, question.axioms);
    if (!value) return { error: diagnostics[0].message };
    recipes.push(value);
  }
  const [left, right] = recipes;
  const views = stage.sides.map((side) => viewOf(stage, side, question));
  return {
    ...tryTest(views, right ? { left, right } : { left }),
    terms: views.map(({ labels }) => labels.terms),
    isSecret: query.kind === "secret" && !right && views[0].frame.evaluate(left) === machine.message(query.term),
  };
}

export function deduce(stage: Stage, side: Side, question: Question): Answer<{ recipe: Recipe | null }> {
  const { signature, problem } = stage.machine;
  const { frame, labels } = viewOf(stage, side, question);
  const names = [
    ...[...labels.names].map(([binder, label]) => ({ label, value: signature.terms.name(binder) })),
    ...(question.text.match(/#[\w']+/g) ?? []).map((label) => ({ label, value: signature.fresh(label) })),
  ];
  const binders = new Map(names.map(({ label }, binder) => [label, binder]));
  const { value: expression, diagnostics } = parseTerm(question.text, problem.symbols, binders);
  if (!expression) return { error: diagnostics[0].message };
  const scope = names.reduce<Scope>((outer, { value }, binder) => ({ binder, value, outer }), null);
  const term = evaluateTerm(signature, expression, scope);
  if (!(term instanceof Term)) return { error: `This is no message: \`${labels.show(term.term)}\` fails.` };
  return { recipe: frame.deduce(term) };
}

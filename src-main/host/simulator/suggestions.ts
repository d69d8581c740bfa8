import type { State } from "../../../src-engine/concrete/machine.ts";
import { internRecipe, remember } from "../../../src-engine/concrete/recipes.ts";
import { traceOf } from "../../../src-engine/concrete/retell.ts";
import { tidyRecipe } from "../../../src-engine/concrete/tidy.ts";
import { suggestInputs } from "../../../src-engine/decide/suggest.ts";
import { type Recipe, showRecipe } from "../../../src-engine/terms/syntax.ts";
import { HostError } from "../../protocol/contract.ts";
import type { Suggestion, suggestions } from "../../protocol/simulator.ts";
import type { Service } from "../service.ts";
import { type Stage, Stages } from "./stage.ts";

/** Recipes that reach the same branch here may still differ on the other side, or in what the thread sends. */
const PER_BRANCH = 3;

export function createSuggestions(): Service<typeof suggestions> {
  const stages = new Stages();
  return {
    inputs({ model, side, moves, thread }) {
      const stage = stages.of(model);
      return suggest(stage, stage.run(side, moves), thread);
    },
  };
}

/** The most general solutions, each tried on the thread. Those that pass the most tests come first. */
function suggest({ machine }: Stage, state: State, id: number): Suggestion[] {
  const thread = state.threads.find((each) => each.id === id);
  const channel = thread?.kind === "in" && state.frame.deduce(thread.channel);
  if (!channel) throw new HostError("invalid", "That thread is not waiting for the attacker.");

  const size = (recipe: Recipe) => internRecipe(machine.signature, recipe).size;
  const byBranch = new Map<string, Suggestion[]>();
  const solutions = suggestInputs(machine.problem, traceOf(state), channel).map((recipe) =>
    tidyRecipe(state.frame, recipe),
  );
  const distinct = new Map(solutions.map((recipe) => [showRecipe(recipe), recipe]));
  for (const recipe of [...distinct.values()].sort((a, b) => size(a) - size(b))) {
    const next = machine.apply(state, { kind: "in", thread: id, channel, message: recipe });
    const tests = next?.sequels[0].steps.filter((step) => step.kind === "test");
    if (!tests) continue;
    const branches = tests.map(({ span, branch }) => ({ line: span.line, branch }));
    remember(byBranch, JSON.stringify(branches), () => []).push({ recipe, branches });
  }
  const passed = ({ branches }: Suggestion) => branches.filter(({ branch }) => branch === "then").length;
  return [...byBranch.values()].flatMap((alike) => alike.slice(0, PER_BRANCH)).sort((a, b) => passed(b) - passed(a));
}

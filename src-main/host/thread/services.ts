/** The services that run in a thread of their own. Each is loaded only there. */
import type { Contract } from "../../protocol/contract.ts";
import { exercises } from "../../protocol/exercises.ts";
import { game } from "../../protocol/game.ts";
import { report } from "../../protocol/report.ts";
import { simulator, suggestions } from "../../protocol/simulator.ts";
import { tree } from "../../protocol/tree.ts";
import { parser } from "../runs/parserContract.ts";
import type { Service, ThreadContext } from "../service.ts";

interface Threaded {
  readonly contract: Contract;
  load(): Promise<(context: ThreadContext) => object>;
}

function threaded<C extends Contract>(
  contract: C,
  load: () => Promise<(context: ThreadContext<C>) => Service<C>>,
): Threaded {
  return { contract, load };
}

export const threadServices = {
  exercises: threaded(exercises, async () => (await import("../lessons/exercises/service.ts")).createExercises),
  game: threaded(game, async () => (await import("../game/service.ts")).createGame),
  parser: threaded(parser, async () => (await import("../runs/parser.ts")).createParser),
  report: threaded(report, async () => (await import("../report/service.ts")).createReport),
  simulator: threaded(simulator, async () => (await import("../simulator/service.ts")).createSimulator),
  suggestions: threaded(suggestions, async () => (await import("../simulator/suggestions.ts")).createSuggestions),
  tree: threaded(tree, async () => (await import("../tree/service.ts")).createTree),
};

export type ThreadName = keyof typeof threadServices;

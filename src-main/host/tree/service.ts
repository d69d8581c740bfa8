import { ImpossibleMove } from "../../../src-engine/concrete/play.ts";
import { hasTree } from "../../../src-engine/present/tree/data.ts";
import { Explorer, NoSuchNode, OutOfTime } from "../../../src-engine/present/tree/explorer.ts";
import { HostError } from "../../protocol/contract.ts";
import type { tree, WhichTree } from "../../protocol/tree.ts";
import type { Service } from "../service.ts";
import { type Stage, Stages } from "../simulator/stage.ts";

const SECONDS = 15;

/** Synchronous and slow: the host runs it in a thread of its own. A tree is kept as long as its query's stage is. */
export function createTree(): Service<typeof tree> {
  const stages = new Stages();
  const explorers = { real: new WeakMap<Stage, Explorer>(), reduced: new WeakMap<Stage, Explorer>() };

  function explore<T>({ model, reduced }: WhichTree, work: (explorer: Explorer, stage: Stage) => T): T {
    const stage = stages.of(model);
    if (!hasTree(stage.query.kind)) throw new HostError("invalid", "Two frames take no step, so they have no tree.");
    const kept = explorers[reduced ? "reduced" : "real"];
    try {
      const explorer = kept.get(stage) ?? new Explorer(stage.machine.problem, reduced, SECONDS);
      kept.set(stage, explorer);
      return work(explorer, stage);
    } catch (error) {
      if (error instanceof NoSuchNode) throw new HostError("not-found", error.message);
      if (error instanceof OutOfTime) throw new HostError("unavailable", error.message);
      if (error instanceof ImpossibleMove) throw new HostError("invalid", error.message);
      throw error;
    }
  }

  return {
    start: (input) => explore(input, ({ root }, { query }) => ({ kind: query.kind, text: query.text, root })),
    grow: (input) => explore(input, (explorer) => explorer.grow(input.from, input.limit, input.seconds)),
    descend: (input) => explore(input, (explorer) => explorer.descend(input.attack, input.seconds)),
    details: (input) => explore(input, (explorer) => explorer.details(input.id, SECONDS)),
  };
}

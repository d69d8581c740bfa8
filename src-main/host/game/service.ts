import { remember } from "../../../src-engine/concrete/recipes.ts";
import { isGame } from "../../../src-engine/concrete/strategy.ts";
import { HostError } from "../../protocol/contract.ts";
import type { game } from "../../protocol/game.ts";
import type { ModelQuery } from "../../protocol/simulator.ts";
import type { Service } from "../service.ts";
import { type Stage, Stages } from "../simulator/stage.ts";
import { board } from "./board.ts";
import { Defender } from "./defender.ts";
import { ladder } from "./ladder.ts";
import { open } from "./opening.ts";
import { replay } from "./play.ts";

/** Synchronous, and as slow as the solver: the host runs it in a thread of its own. */
export function createGame(): Service<typeof game> {
  const stages = new Stages();
  const defenders = new Map<Stage, Defender>();
  const stageOf = (model: ModelQuery): Stage => {
    const stage = stages.of(model);
    if (isGame(stage.query.kind)) return stage;
    throw new HostError("invalid", `A ${stage.query.kind} query has no game: that takes a simulation or bisimilarity.`);
  };
  return {
    open: (subject) => open(stageOf(subject), subject),
    board: ({ model, rounds }) => board(stageOf(model), replay(stageOf(model), rounds)),
    answer({ model, rounds }) {
      const stage = stageOf(model);
      // A defender remembers all that it has solved, so only the latest is kept.
      if (!defenders.has(stage)) defenders.clear();
      return remember(defenders, stage, () => new Defender(stage.machine)).answer(replay(stage, rounds));
    },
    ladder: (model) => ladder(model.source, stages.of(model).query),
  };
}

import type { simulator } from "../../protocol/simulator.ts";
import type { Service } from "../service.ts";
import { locate, position } from "./attack.ts";
import { defend } from "./defence.ts";
import { deduce, evaluate } from "./questions.ts";
import { Stages } from "./stage.ts";

/** Synchronous, and now and then slow: the host runs it in a thread of its own. */
export function createSimulator(): Service<typeof simulator> {
  const stages = new Stages();
  return {
    position: (input) => position(stages.of(input.model), input, input.way),
    defend: (input) => defend(stages.of(input.model), input, input.defence),
    locate: ({ model, trace, side }) => locate(stages.of(model), trace, side),
    evaluate: (input) => evaluate(stages.of(input.model), input),
    deduce: (input) => deduce(stages.of(input.model), input.side, input),
  };
}

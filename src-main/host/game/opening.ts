/** Who wins a game, found out or checked before the user plays it. */
import type { Attack } from "../../../src-engine/concrete/attack.ts";
import { confirm } from "../../../src-engine/concrete/confirm.ts";
import { strategyOf } from "../../../src-engine/concrete/strategy.ts";
import { decide } from "../../../src-engine/decide/decide.ts";
import { REDUCTIONS } from "../../../src-engine/decide/job.ts";
import type { Problem } from "../../../src-engine/language/model.ts";
import { HostError } from "../../protocol/contract.ts";
import type { Opening } from "../../protocol/game.ts";
import type { Subject } from "../../protocol/subject.ts";
import type { Stage } from "../simulator/stage.ts";
import { processesOf } from "./ladder.ts";

/** A harder game is for a run, which has progress, limits and history. */
const SECONDS = 30;

export function open({ machine: { problem }, query }: Stage, { isProved, attack: recorded }: Subject): Opening {
  const attack = recorded ? checked(problem, recorded) : isProved ? null : solved(problem);
  if (attack && attack.kind !== "strategy" && attack.kind !== "trace") throw new Error("a game has no such attack");
  const symbols = problem.symbols.map(({ rules: _, ...symbol }) => symbol);
  return { kind: query.kind, text: query.text, processes: processesOf(query), symbols, attack };
}

function solved(problem: Problem): Attack | null {
  const outcome = decide({ ...problem, reductions: REDUCTIONS }, SECONDS);
  if (outcome.verdict !== "unknown") return outcome.verdict === "attack" ? outcome.attack : null;
  throw new HostError("invalid", `This game takes over ${SECONDS} s to solve. Verify the query, then play its result.`);
}

/** The attack may come from anyone's file, and so have any shape. */
function checked(problem: Problem, attack: Attack): Attack {
  try {
    if (attack.kind === "strategy") return confirm(problem, strategyOf(attack));
    if (attack.kind === "trace")
      return confirm(problem, { kind: "trace", process: attack.process, trace: attack.actions });
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  throw new HostError("invalid", "The recorded strategy does not win the game of this model. Verify the query again.");
}

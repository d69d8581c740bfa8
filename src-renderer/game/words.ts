/** Moves in few words. Backquotes mark code. */
import type { ToldMove } from "../../src-engine/concrete/strategy.ts";
import { describeChoice, isSilent } from "../../src-engine/concrete/tactics.ts";
import type { Side } from "../../src-engine/concrete/witness.ts";
import { SIDE_NAMES } from "../../src-engine/concrete/words.ts";
import type { QueryKind } from "../../src-engine/language/model.ts";
import { quote } from "../simulator/Prose.tsx";

export const opposite = (side: Side): string => SIDE_NAMES[side === 1 ? 2 : 1];

function deed({ move, message }: ToldMove): string {
  if (move.kind === "choice") return describeChoice(message);
  return { in: "receives", out: "sends", exchange: "talks unseen", eav: "is overheard" }[move.kind];
}

export const briefMove = (step: ToldMove): string => `${step.role} ${deed(step)}`;

/** Such as "Dealer takes the first branch, then receives". */
export function briefAnswer(steps: readonly ToldMove[]): string {
  const parts = steps.map((step, i) => (step.role === steps[i - 1]?.role ? deed(step) : briefMove(step)));
  return parts.join(", then ") || "Make no move";
}

/** What the attacker sees of a move, or else what happens unseen. */
export const actionText = (step: ToldMove): string => (isSilent(step) ? briefMove(step) : quote(step.action));

export function rulesOf(kind: QueryKind): string {
  if (kind === "obs_equiv") return "The attacker may change sides in every round.";
  return kind === "sim_incl" ? "The attacker moves on the left." : "The attacker keeps to the side of the first move.";
}

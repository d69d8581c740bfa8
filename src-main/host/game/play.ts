/** Replays the rounds of a game, which may come from anywhere, and checks each against the rules. */
import type { Move } from "../../../src-engine/concrete/attack.ts";
import { answersTo, movesSince, openSides, type Pair, pairOf, startOf } from "../../../src-engine/concrete/game.ts";
import { actionOf, otherSide, type State } from "../../../src-engine/concrete/machine.ts";
import { stillEquivalent } from "../../../src-engine/concrete/static.ts";
import type { Side } from "../../../src-engine/concrete/witness.ts";
import { showActions } from "../../../src-engine/terms/syntax.ts";
import { HostError } from "../../protocol/contract.ts";
import type { GameRound } from "../../protocol/game.ts";
import type { Stage } from "../simulator/stage.ts";

export interface Replayed {
  readonly side: Side;
  readonly before: Pair;
  /** The defender's side is as it was until he has answered. */
  readonly after: Pair;
  readonly isAnswered: boolean;
}

export const isExposed = ({ after, isAnswered }: Replayed): boolean =>
  isAnswered && !stillEquivalent(after[1].frame, after[2].frame);

export function replay(stage: Stage, rounds: readonly GameRound[]): Replayed[] {
  const { machine } = stage;
  const played: Replayed[] = [];
  // A stage knows a run by the text of its moves, so they are kept just as they were given.
  const made: Record<Side, Move[]> = { 1: [], 2: [] };
  for (const [i, { side, move, answer }] of rounds.entries()) {
    const refuse = (why: string) => new HostError("invalid", `Round ${i + 1} breaks the rules: ${why}.`);
    const last = played.at(-1);
    if (last && (!last.isAnswered || isExposed(last))) throw refuse("the defender has not got through the one before");
    if (!openSides(machine, rounds[0].side).includes(side)) throw refuse("the attacker may not move on that side");
    const before = last?.after ?? startOf(machine);
    const extend = (each: Side, moves: readonly Move[] = []) => {
      made[each].push(...moves);
      return stage.run(each, made[each]);
    };
    const [own, other] = [extend(side, [move]), extend(otherSide(side), answer)];
    if (answer && !follows(own, before[otherSide(side)], other)) throw refuse("the answer is not the same action");
    played.push({ side, before, after: pairOf(side, own, other), isAnswered: answer !== undefined });
  }
  return played;
}

/** Whether the attacker sees the same of the run from `from` to `to` as of the last move of `own`. */
function follows(own: State, from: State, to: State): boolean {
  const seen = (end: State, start: State) =>
    showActions(movesSince(start, end).flatMap((move) => actionOf(move) ?? [])).join(";");
  return seen(to, from) === seen(own, own.last?.from ?? own);
}

export function answersIn({ machine }: Pick<Stage, "machine">, { side, after }: Replayed) {
  return answersTo(machine, after[side], after[otherSide(side)]);
}

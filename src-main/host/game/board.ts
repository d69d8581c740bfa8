/** What the user sees of a play. */
import { openSides, startOf, Teller } from "../../../src-engine/concrete/game.ts";
import { Labels } from "../../../src-engine/concrete/labels.ts";
import { movesOf, otherSide } from "../../../src-engine/concrete/machine.ts";
import { record } from "../../../src-engine/concrete/play.ts";
import { distinction } from "../../../src-engine/concrete/reasons.ts";
import type { Board, GameStanding, ShownRound } from "../../protocol/game.ts";
import { attackerOptions } from "../simulator/attack.ts";
import type { Stage } from "../simulator/stage.ts";
import { tryTest } from "../simulator/values.ts";
import { answersIn, isExposed, type Replayed } from "./play.ts";

const SIDES = [1, 2] as const;

export function board(stage: Stage, played: readonly Replayed[]): Board {
  const { machine } = stage;
  const last = played.at(-1);
  const pair = last?.after ?? startOf(machine);
  const labels = SIDES.map((side) => new Labels(machine, side));
  const runs = SIDES.map((side, i) => record(machine, side, pair[side], labels[i]));
  const teller = new Teller(machine);

  const show = ({ side, before, after, isAnswered }: Replayed): ShownRound => {
    const defender = otherSide(side);
    const sides = SIDES.map((each, i) => {
      const { steps } = runs[i];
      const [from, to] = [before, after].map((states) => {
        const made = movesOf(states[each]).length;
        return steps.filter(({ move }) => move < made).length;
      });
      const visible = steps.slice(from, to).find(({ action }) => action);
      return { from, to, ...(visible && "message" in visible && { message: visible.message }) };
    });
    const answer = isAnswered && { answer: teller.moves(defender, before[defender], after[defender]) };
    return { side, ...teller.move(side, after[side]), ...answer, sides };
  };

  const open = openSides(machine, played[0]?.side);
  const isHisTurn = !last || (last.isAnswered && !isExposed(last));
  const options = SIDES.map((side, i) => {
    if (!open.includes(side)) return null;
    return isHisTurn ? attackerOptions(machine, pair[side], labels[i]) : [];
  });

  const standing = (): GameStanding => {
    if (isHisTurn) return { kind: options.some((moves) => moves?.length) ? "attacker" : "survived" };
    if (!last.isAnswered) {
      const { matching, exposed } = answersIn(stage, last);
      return { kind: matching.length + exposed.length > 0 ? "defender" : "stuck" };
    }
    const found = distinction(last.side, pair[last.side].frame, pair[otherSide(last.side)].frame);
    const views = SIDES.map((side, i) => ({ frame: pair[side].frame, labels: labels[i] }));
    return { kind: "exposed", ...found, trial: tryTest(views, found.test) };
  };

  const moves = SIDES.map((side) => movesOf(pair[side]));
  return { runs, moves, rounds: played.map(show), standing: standing(), options };
}

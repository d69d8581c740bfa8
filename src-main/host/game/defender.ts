/** The tool as the defender: it asks the solver which answers it can live with. */
import type { Move } from "../../../src-engine/concrete/attack.ts";
import { finish } from "../../../src-engine/concrete/devise.ts";
import { movesSince, openSides, pairOf } from "../../../src-engine/concrete/game.ts";
import { type Machine, otherSide, type State } from "../../../src-engine/concrete/machine.ts";
import { remember } from "../../../src-engine/concrete/recipes.ts";
import type { Guide } from "../../../src-engine/decide/game/guide.ts";
import { guideFor } from "../../../src-engine/decide/game/search.ts";
import { REDUCTIONS } from "../../../src-engine/decide/job.ts";
import { HostError } from "../../protocol/contract.ts";
import { answersIn, type Replayed } from "./play.ts";

export class Defender {
  readonly machine: Machine;
  /** By the sides that the attacker may move on. */
  private readonly guides = new Map<string, Guide>();

  constructor(machine: Machine) {
    this.machine = machine;
  }

  answer(played: readonly Replayed[]): readonly Move[] | null {
    const last = played.at(-1);
    if (!last || last.isAnswered) throw new HostError("invalid", "There is no move to answer.");
    const { matching, exposed } = answersIn(this, last);
    const best = matching.length > 1 ? this.choose(played, last, matching) : (matching[0] ?? exposed[0]);
    return best ? movesSince(last.after[otherSide(last.side)], best) : null;
  }

  /** The first answer that wins, or else one that puts off defeat. */
  private choose(played: readonly Replayed[], { side, after }: Replayed, answers: readonly State[]): State {
    const { machine } = this;
    const sides = openSides(machine, played[0].side);
    const task = { ...machine.problem, reductions: REDUCTIONS };
    const guide = remember(this.guides, `${sides}`, () => guideFor(task, sides, machine));
    const mirror = played.slice(0, -1).reduce((from, round) => guide.follow(from, round.after), guide.start);
    let best = { answer: answers[0], rounds: 0 };
    for (const answer of answers) {
      const { attackerWins, rounds } = finish(guide.value(guide.follow(mirror, pairOf(side, after[side], answer))));
      if (!attackerWins) return answer;
      if (rounds > best.rounds) best = { answer, rounds };
    }
    return best.answer;
  }
}

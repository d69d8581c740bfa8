/** The user's way through a strategy: which reply he has made at each turn. */
import type { StrategyAttack } from "../../src-engine/concrete/strategy.ts";
import type { GameRound } from "../../src-main/protocol/game.ts";

export type Route = readonly number[];

/** The turns that it passes, and the one that it ends at unless a test has ended the play. */
export function turnsOn({ turns }: StrategyAttack, route: Route): number[] {
  const passed = [0];
  for (const reply of route) {
    const { next } = turns[passed[passed.length - 1]].replies[reply];
    if (next !== null) passed.push(next);
  }
  return passed;
}

export function roundsOn(strategy: StrategyAttack, route: Route): GameRound[] {
  return turnsOn(strategy, route).map((turn, i) => {
    const { side, move, replies } = strategy.turns[turn];
    return i < route.length ? { side, move, answer: replies[route[i]].steps.map((step) => step.move) } : { side, move };
  });
}

/** The replies that the user has made, each as `turn reply`. Plays that meet in a turn share them. */
export type Tried = ReadonlySet<string>;

export const triedOn = (strategy: StrategyAttack, route: Route): string[] =>
  turnsOn(strategy, route).flatMap((turn, i) => (i < route.length ? `${turn} ${route[i]}` : []));

/** Whether the user has played a reply to the end in every way. */
export function lossesOf({ turns }: StrategyAttack, tried: Tried): (turn: number, reply: number) => boolean {
  const hopeless = new Map<number, boolean>();
  const isLost = (turn: number, reply: number): boolean => {
    const { next } = turns[turn].replies[reply];
    if (next === null || turns[next].replies.length === 0) return tried.has(`${turn} ${reply}`);
    if (!hopeless.has(next))
      hopeless.set(
        next,
        turns[next].replies.every((_, i) => isLost(next, i)),
      );
    return hopeless.get(next) === true;
  };
  return isLost;
}

/** One game in progress: the user's moves, and the board that the host makes of them. */
import { useEffect, useMemo, useState } from "react";
import type { Move } from "../../src-engine/concrete/attack.ts";
import type { StrategyAttack } from "../../src-engine/concrete/strategy.ts";
import type { Side } from "../../src-engine/concrete/witness.ts";
import type { Board, GameRound, Opening } from "../../src-main/protocol/game.ts";
import type { ModelQuery } from "../../src-main/protocol/simulator.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { type Route, roundsOn, type Tried, triedOn } from "./route.ts";
import { type GameParams, type Role, useGame } from "./view.ts";

/** Its `role` and `route` are those of the board, which lags behind the user while the host works. */
export interface Match {
  readonly model: ModelQuery;
  readonly opening: Opening;
  readonly strategy?: StrategyAttack;
  readonly board: Board;
  readonly role: Role;
  readonly route: Route;
  readonly tried: Tried;
  readonly isLoading: boolean;
  /** These two do not lag: the role that the user has chosen, and how many moves he has made. */
  readonly chosenRole: Role;
  readonly length: number;
  setRole(role: Role): void;
  defend(route: Route): void;
  attack(side: Side, move: Move): void;
  /** Takes back all but the user's first moves. */
  rewind(length: number): void;
}

interface Wish {
  readonly role: Role;
  readonly route: Route;
  /** The user's moves as the attacker. The tool has yet to answer the last, if it has no answer. */
  readonly rounds: readonly GameRound[];
}

const WINNERS = {
  attacker: null,
  defender: null,
  stuck: "attacker",
  exposed: "attacker",
  survived: "defender",
} as const;

export function useMatch({ subject, role }: GameParams, opening: Opening): { match?: Match; error?: Error } {
  const { source, query, semantics } = subject;
  const model = useMemo(() => ({ source, query, semantics }), [source, query, semantics]);
  const strategy = opening.attack?.kind === "strategy" ? opening.attack : undefined;
  const [wish, setWish] = useState<Wish>({ role: strategy ? (role ?? "defend") : "attack", route: [], rounds: [] });
  const [tried, setTried] = useState<Tried>(new Set());

  const { value, error, loading } = useCall(
    async (signal) => {
      const shown = { ...wish, rounds: await answered(model, wish.rounds, signal) };
      const rounds = strategy && wish.role === "defend" ? roundsOn(strategy, wish.route) : shown.rounds;
      return { shown, board: await host.game.board({ model, rounds }, signal) };
    },
    [model, strategy, wish],
  );

  useEffect(() => {
    if (value)
      useGame.setState({ source, query, role: value.shown.role, winner: WINNERS[value.board.standing.kind] }, true);
  }, [source, query, value]);

  if (!value) return { error };
  const { shown, board } = value;
  const match: Match = {
    ...{ model, opening, strategy, board, tried },
    role: shown.role,
    route: shown.route,
    isLoading: loading,
    chosenRole: wish.role,
    length: wish.role === "defend" ? wish.route.length : wish.rounds.length,
    setRole: (next) => setWish({ ...shown, role: next }),
    defend(route) {
      if (strategy) setTried(new Set([...tried, ...triedOn(strategy, route)]));
      setWish({ ...shown, role: "defend", route });
    },
    attack: (side, move) => setWish({ ...shown, rounds: [...shown.rounds, { side, move }] }),
    rewind: (length) =>
      setWish(
        shown.role === "defend"
          ? { ...shown, route: shown.route.slice(0, length) }
          : { ...shown, rounds: shown.rounds.slice(0, length) },
      ),
  };
  return { match, error };
}

async function answered(model: ModelQuery, rounds: readonly GameRound[], signal: AbortSignal) {
  const last = rounds.at(-1);
  if (!last || last.answer) return rounds;
  const answer = await host.game.answer({ model, rounds }, signal);
  return answer ? rounds.with(-1, { ...last, answer }) : rounds;
}

/** One query, ready to be played. It remembers the runs that it has seen, so that a step costs one move. */
import type { Move } from "../../../src-engine/concrete/attack.ts";
import { Machine, otherSide, type State } from "../../../src-engine/concrete/machine.ts";
import { findMatch } from "../../../src-engine/concrete/matching.ts";
import { beginPursuit, type Pursuit, pursue } from "../../../src-engine/concrete/pursuit.ts";
import { remember } from "../../../src-engine/concrete/recipes.ts";
import type { Side } from "../../../src-engine/concrete/witness.ts";
import { problemOf } from "../../../src-engine/language/model.ts";
import { parseModel } from "../../../src-engine/language/parse.ts";
import { HostError, messageOf } from "../../protocol/contract.ts";
import type { ModelQuery } from "../../protocol/simulator.ts";

export class Stage {
  readonly machine: Machine;
  readonly sides: readonly Side[];
  private readonly successors = new Map<State, Map<string, State>>();
  private readonly matches = new Map<State, State | null>();
  private readonly pursuits = { byTrace: new Map<State, Pursuit>(), bySession: new Map<State, Pursuit>() };

  constructor({ source, query, semantics }: ModelQuery) {
    const { model, diagnostics } = parseModel(source);
    if (!model) {
      const error = diagnostics.find(({ severity }) => severity === "error");
      throw new HostError("invalid", `The model has an error on line ${error?.line}: ${error?.message}`);
    }
    if (query >= model.queries.length) throw new HostError("not-found", `The model has no query ${query + 1}.`);
    this.machine = new Machine(problemOf(model, query, semantics));
    this.sides = this.query.kind === "secret" ? [1] : [1, 2];
  }

  get query() {
    return this.machine.problem.query;
  }

  /** The moves may come from anyone's file. */
  run(side: Side, moves: readonly Move[]): State {
    if (!this.sides.includes(side)) throw new HostError("invalid", "A secrecy query has only one process.");
    return moves.reduce((state, move, i) => {
      const known = remember(this.successors, state, () => new Map<string, State>());
      return remember(known, JSON.stringify(move), () => {
        let cause = "";
        try {
          const next = this.machine.apply(state, move);
          if (next) return next;
        } catch (error) {
          cause = ` (${messageOf(error)})`;
        }
        throw new HostError(
          "invalid",
          `This run does not fit the model: process ${side} cannot make move ${i + 1}${cause}.`,
        );
      });
    }, this.machine.start(side));
  }

  /** `state` comes from `run`. */
  pursuit(side: Side, state: State, bySession: boolean): Pursuit {
    this.checkPairing(bySession);
    return remember(this.pursuits[bySession ? "bySession" : "byTrace"], state, () =>
      state.last
        ? pursue(this.machine, this.pursuit(side, state.last.from, bySession), state)
        : beginPursuit(this.machine, side, bySession),
    );
  }

  /** A run of the other side with the same trace and an equivalent frame. It extends the last one if it can. */
  match(side: Side, own: State): State | null {
    return remember(this.matches, own, () => {
      if (!own.last) return this.machine.start(otherSide(side));
      const earlier = this.match(side, own.last.from);
      if (!earlier) return null;
      const before = { side, own: own.last.from, steps: 0, matching: [earlier], defeats: [] };
      return pursue(this.machine, before, own).matching[0] ?? findMatch(this.machine, side, own).match ?? null;
    });
  }

  checkPairing(bySession: boolean): void {
    if (bySession && !this.query.kind.startsWith("session_")) {
      throw new HostError("invalid", "Only a session query can be played by session.");
    }
  }
}

const KEPT = 4;

/** The stages used last. */
export class Stages {
  private readonly recent = new Map<string, Stage>();

  of(model: ModelQuery): Stage {
    const key = `${model.query} ${model.semantics} ${model.source}`;
    const stage = this.recent.get(key) ?? new Stage(model);
    this.recent.delete(key);
    this.recent.set(key, stage);
    for (const old of [...this.recent.keys()].slice(0, -KEPT)) this.recent.delete(old);
    return stage;
  }
}

/** A recorded attack moves on one side, and the user answers on the other. */
import type { Failure, Move } from "../../../src-engine/concrete/attack.ts";
import type { Labels } from "../../../src-engine/concrete/labels.ts";
import { actionOf, historyOf, otherSide, type State, sameParties } from "../../../src-engine/concrete/machine.ts";
import { answers, group, mismatch } from "../../../src-engine/concrete/pairing.ts";
import { distinction } from "../../../src-engine/concrete/reasons.ts";
import { remember } from "../../../src-engine/concrete/recipes.ts";
import { stillEquivalent } from "../../../src-engine/concrete/static.ts";
import { HostError } from "../../protocol/contract.ts";
import type { Position } from "../../protocol/simulator.ts";
import { optionOf, type Run } from "./attack.ts";
import { present } from "./scene.ts";
import type { Stage } from "./stage.ts";

export function defend(stage: Stage, { side, moves, bySession }: Run, defence: readonly Move[]): Position {
  const { machine } = stage;
  stage.checkPairing(bySession);
  const counts = ({ last }: State) => !last || bySession || actionOf(last.move) !== undefined;
  const attack = historyOf(stage.run(side, moves)).filter(counts);

  let followed = 0;
  let own = group(attack[0], 0);
  let other = group(stage.run(otherSide(side), []), 0);
  const judge = (): Failure | undefined => {
    if (!stillEquivalent(own.state.frame, other.state.frame)) {
      return { kind: "test", ...distinction(side, own.state.frame, other.state.frame) };
    }
    return bySession ? mismatch(side, own.state, other.state) : undefined;
  };
  let failure = judge();
  const choices = (): State[] => {
    const next = attack[followed + 1];
    if (failure || !next?.last) return [];
    const action = actionOf(next.last.move);
    if (bySession || !action) return answers(machine, own, next, other);
    return [...machine.visible(other.state, action), ...machine.silent(other.state)];
  };

  for (const [i, move] of defence.entries()) {
    const state = choices().find(({ last }) => last && sameParties(last.move, move));
    if (!state) throw new HostError("invalid", `Move ${i + 1} of the defence does not answer the attack.`);
    if (counts(state)) own = group(attack[++followed], followed, own);
    other = group(state, followed, other);
    failure = judge();
  }

  const open = choices();
  const pending = !failure && followed + 1 < attack.length;
  if (pending && open.length === 0) failure = { kind: "stuck" };
  const step = followed + Number(pending);
  // By session, threads that look alike may have different partners, so no two moves are taken for one.
  const keyOf = (state: State) =>
    bySession ? JSON.stringify(state.last?.move) : `${counts(state)} ${machine.key(state)}`;
  const options = (labels: readonly Labels[]) => {
    const groups = new Map<string, State[]>();
    for (const state of open) remember(groups, keyOf(state), () => []).push(state);
    return [...groups.values()].flatMap((alike) => optionOf(alike[0], labels[otherSide(side) - 1], alike.length - 1));
  };
  const reason = failure && { ...failure, step, ways: 1 };
  return present(stage, {
    side,
    bySession,
    own: attack[step],
    other: other.state,
    failure: reason,
    reasons: [],
    options,
  });
}

/** The user, or a recorded attack, moves on one side, and the tool answers on the other. */
import type { Move } from "../../../src-engine/concrete/attack.ts";
import { attackableSides } from "../../../src-engine/concrete/confirm.ts";
import type { Labels } from "../../../src-engine/concrete/labels.ts";
import { type Machine, movesOf, type State } from "../../../src-engine/concrete/machine.ts";
import { advance } from "../../../src-engine/concrete/runs.ts";
import { unmatchedRun } from "../../../src-engine/concrete/traces.ts";
import type { Side } from "../../../src-engine/concrete/witness.ts";
import { parseTrace } from "../../../src-engine/language/recipes.ts";
import { showActions } from "../../../src-engine/terms/syntax.ts";
import type { Answer, Option, Position } from "../../protocol/simulator.ts";
import { present } from "./scene.ts";
import type { Stage } from "./stage.ts";

export interface Run {
  readonly side: Side;
  readonly moves: readonly Move[];
  readonly bySession: boolean;
}

export function position(stage: Stage, { side, moves, bySession }: Run, way: number): Position {
  const own = stage.run(side, moves);
  const options = (labels: readonly Labels[]) => attackerOptions(stage.machine, own, labels[side - 1]);
  if (stage.sides.length === 1) return present(stage, { side, bySession, own, reasons: [], options });
  // One match is quick to find. All the runs of the other side are needed only to say why there is none.
  const match = bySession ? stage.pursuit(side, own, true).matching[0] : stage.match(side, own);
  if (match) return present(stage, { side, bySession, own, other: match, reasons: [], options });
  const { defeats } = stage.pursuit(side, own, bySession);
  const { run, reason } = defeats[way] ?? defeats[0];
  const reasons = defeats.map((defeat) => defeat.reason);
  return present(stage, { side, bySession, own, other: run, failure: reason, reasons, options });
}

/** The move that led to a state. */
export function optionOf({ last }: State, labels: Labels, alike = 0): Option[] {
  return last ? [{ move: last.move, ...(last.message && { message: labels.ref(last.message) }), alike }] : [];
}

export function attackerOptions(machine: Machine, state: State, labels: Labels): Option[] {
  const visible = state.threads.flatMap((thread): Option[] => {
    const channel = thread.kind !== "choice" && state.frame.deduce(thread.channel);
    if (!channel) return [];
    if (thread.kind === "in") return [{ move: { kind: "in", thread: thread.id, channel }, alike: 0 }];
    return (["out", "eav"] as const)
      .flatMap((kind) => machine.visible(state, { kind, channel }))
      .filter(({ last }) => last?.move.thread === thread.id)
      .flatMap((next) => optionOf(next, labels));
  });
  return [...visible, ...machine.silent(state).flatMap((next) => optionOf(next, labels))];
}

export function locate(stage: Stage, text: string, side?: Side): Answer<{ side: Side; moves: Move[] }> {
  const { machine, query } = stage;
  const { value: trace, diagnostics } = parseTrace(text, machine.problem.symbols);
  if (!trace) return { error: diagnostics[0].message };
  const sides = stage.sides.filter((each) => each === (side ?? each));
  const secret = query.kind === "secret" && machine.message(query.term);
  let longest = 0;
  const runs = sides.flatMap((each) => {
    let states = [machine.start(each)];
    for (const [i, action] of trace.entries()) {
      states = advance(machine, states, action);
      if (states.length > 0) longest = Math.max(longest, i + 1);
    }
    const unmatched = !secret && states.length > 0 && unmatchedRun(machine, each, trace);
    const winning = secret ? states.find(({ frame }) => frame.deduce(secret)) : unmatched;
    const wins = Boolean(winning) && attackableSides(machine.problem).includes(each);
    return states.length > 0 ? [{ side: each, end: winning || states[0], wins }] : [];
  });
  const best = runs.find(({ wins }) => wins) ?? runs[0];
  if (best) return { side: best.side, moves: movesOf(best.end) };
  const subject = sides.length > 1 ? "Neither process can" : "The process cannot";
  return { error: `${subject} do action ${longest + 1} of this trace, ${showActions(trace)[longest]}.` };
}

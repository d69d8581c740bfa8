/** Scripted users of the simulator's service. Each throws at the first thing that is not as it should be. */
import assert from "node:assert/strict";
import fc from "fast-check";
import type { Attack, Move } from "../../src-engine/concrete/attack.ts";
import { attackableSides } from "../../src-engine/concrete/confirm.ts";
import { Machine } from "../../src-engine/concrete/machine.ts";
import { replay } from "../../src-engine/concrete/play.ts";
import { traceOf } from "../../src-engine/concrete/retell.ts";
import { equivalent } from "../../src-engine/concrete/static.ts";
import type { Problem } from "../../src-engine/language/model.ts";
import type { Recipe } from "../../src-engine/terms/syntax.ts";
import { createSimulator } from "../../src-main/host/simulator/service.ts";
import { type ModelQuery, type Position, simulator } from "../../src-main/protocol/simulator.ts";
import { recordedAttack } from "../../src-renderer/simulator/recorded.ts";
import { beatsOf } from "../../src-renderer/simulator/timeline.ts";
import { Dice } from "../support/generators/dice.ts";

const service = createSimulator();

/** Calls the service as the window does: through JSON and the method's schema. */
export function call(method: keyof typeof simulator.methods, input: object) {
  const sent = simulator.methods[method].input.parse(JSON.parse(JSON.stringify(input)));
  return JSON.parse(JSON.stringify(service[method](sent, new AbortController().signal)));
}

/** How many positions of "Try to defend" are visited at most. */
const MAX_DEFENCES = 150;

/** Plays the attack move by move, to the reason that it states, and then tries to defend against it. */
export function walkAttack(model: ModelQuery, attack: Attack): void {
  const { side, moves, bySession, canBeDefended } = recordedAttack({ ...model, name: "", attack }) ?? assert.fail();
  const run = { model, side, bySession };
  const end: Position = call("position", { ...run, moves });
  if (attack.kind !== "trace" && attack.kind !== "session") {
    assert.equal(end.standing.kind, attack.kind);
    checkTrial(end);
    return;
  }

  for (const length of moves.keys()) {
    const { standing, options }: Position = call("position", { ...run, moves: moves.slice(0, length) });
    assert.equal(standing.kind, "open");
    assert(options.some(({ move }) => move.kind === moves[length].kind && move.thread === moves[length].thread));
  }
  assert.deepEqual(end.reasons, attack.reasons);
  assert.deepEqual(
    end.rounds.map(({ text }) => text),
    attack.steps.map(({ action }) => action),
  );
  assert.equal(beatsOf(end).at(-1)?.shown[side - 1], end.runs[side - 1].steps.length);
  for (const [way, reason] of attack.reasons.entries()) {
    const shown: Position = call("position", { ...run, moves, way });
    assert.deepEqual(shown.standing.kind === "apart" && shown.standing.reason, reason);
    checkTrial(shown);
  }

  const defences: Move[][] = canBeDefended ? [[]] : [];
  for (let visited = 0; visited < MAX_DEFENCES && defences.length > 0; visited++) {
    const defence = defences.pop() as Move[];
    const position: Position = call("defend", { ...run, moves, defence });
    assert.equal(position.standing.kind === "apart", position.options.length === 0, "a defence holds to the end");
    checkTrial(position);
    defences.push(...position.options.map(({ move }) => [...defence, move as Move]));
  }
  if (attack.kind === "session" && attack.traceAttack) walkAttack(model, attack.traceAttack);
}

/** A test that is said to tell the sides apart holds on the side named, and there alone. */
function checkTrial({ standing }: Position): void {
  const stated = standing.kind === "apart" ? standing.reason : standing;
  if (!("holdsOn" in stated)) return;
  const outcomes = "trial" in standing && standing.trial?.sides.map(({ holds }) => holds);
  assert.deepEqual(outcomes, [stated.holdsOn === 1, stated.holdsOn === 2]);
}

/** Plays random traces on a pair that holds, and checks each answer. Returns the number of steps made. */
export function walkProof(model: ModelQuery, problem: Problem, seed: number, traces = 4): number {
  const sides = attackableSides(problem);
  const machine = new Machine(problem);
  const tapes = fc.sample(fc.noBias(fc.array(fc.nat(255), { minLength: 400, maxLength: 400 })), {
    seed,
    numRuns: traces,
  });
  let steps = 0;
  for (const [i, tape] of tapes.entries()) {
    const dice = new Dice(tape);
    const side = sides[i % sides.length];
    const moves: Move[] = [];
    for (; moves.length <= 25; steps++) {
      const position: Position = call("position", { model, side, moves, bySession: false });
      assert.equal(position.standing.kind, "open");
      const [left, right] = position.moves.map((made, index) => replay(machine, index === 0 ? 1 : 2, made));
      assert.deepEqual(traceOf(left), traceOf(right));
      assert(equivalent(left.frame, right.frame));
      if (position.options.length === 0) break;
      const { move } = dice.pick(position.options);
      moves.push(move.kind === "in" ? { ...move, message: anyRecipe(dice, position, 2) } : move);
    }
  }
  return steps;
}

function anyRecipe(dice: Dice, position: Position, depth: number): Recipe {
  const { frame, knowledge } = position.runs[position.side - 1];
  const constructors = position.symbols.filter(
    ({ kind, isPublic, arity }) => kind === "constructor" && isPublic && (depth > 0 || !arity),
  );
  const parts = (length: number) => Array.from({ length }, () => anyRecipe(dice, position, depth - 1));
  const applied = (): Recipe => {
    const { name, arity } = dice.pick(constructors);
    return { kind: "apply", symbol: name, args: parts(arity) };
  };
  return dice.weighted<Recipe>([
    [1, () => ({ kind: "fresh", name: "#n" })],
    [frame.length > 0 ? 4 : 0, () => ({ kind: "axiom", index: 1 + dice.below(frame.length) })],
    [knowledge.length > 0 ? 2 : 0, () => dice.pick(knowledge).recipe],
    [constructors.length > 0 ? 2 : 0, applied],
    [depth > 0 ? 1 : 0, () => ({ kind: "tuple", args: parts(2) })],
  ]);
}

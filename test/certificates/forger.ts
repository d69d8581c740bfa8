/** Two ways to forge a certificate: to damage one, and to search for one while trying the rules at random. */
import { firstGoals } from "../../src-checker/claims.ts";
import { metered, Refusal } from "../../src-checker/limits.ts";
import { applyStep } from "../../src-checker/steps.ts";
import { LATE, leavesOf, VARIABLES } from "../../src-checker/terms.ts";
import { DeadEnd } from "../../src-engine/certify/plan.ts";
import { Search } from "../../src-engine/certify/search.ts";
import { Dice } from "../support/generators/dice.ts";
import { header } from "./support.ts";

/** Dice that never run out. */
export function diceFrom(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state >>> 24;
  };
  return new Dice(new Proxy([], { get: next }));
}

const upTo = (length) => Array.from({ length }, (_, i) => i);

/** A step of any kind, whose numbers and recipes suit the goal. Those that shorten a proof are the likeliest. */
function randomStep(dice, { claim, members, settled, disequations, nextVariable, turn }) {
  const { column, threads } = members[0];
  const place = () => dice.below(threads.length);
  const pending = () => settled + dice.below(column.length - settled);
  const some = (length) => upTo(length).filter(() => dice.chance(70));
  const live = leavesOf([...column, ...threads], VARIABLES);
  const old = () => {
    const { index, level } = dice.pick(live) ?? { index: 0, level: 0 };
    return ["?", index, level === LATE ? "late" : level];
  };
  const recipe = () =>
    dice.weighted([
      [5, () => dice.below(column.length)],
      [3, () => dice.pick(["a", "b", "#0", "s"])],
      [2, old],
      [1, () => ["?", nextVariable + dice.below(2), turn && dice.chance(50) ? "late" : dice.below(settled + 2)]],
      [1, () => ["", recipe(), recipe()]],
      [1, () => ["h", recipe()]],
    ]);
  const destructor = () => dice.pick(claim.theory.destructors)?.name ?? "h";
  return dice.weighted([
    [4, () => [dice.pick(["void", "run", "saturated", "play", "actions"])]],
    [3, () => ["opaque", pending()]],
    [3, () => ["early", dice.chance(70) ? [place()] : [place(), place()]]],
    [2, () => ["moves", dice.chance(30) ? [] : [[place(), place()]]]],
    [2, () => ["merge", [[dice.below(members.length), dice.below(members.length)]]]],
    [2, () => ["known", pending(), recipe()]],
    [2, () => ["cases", [[[old(), recipe()]]]]],
    [1, () => ["untuple", pending()]],
    [1, () => ["derive", destructor(), [recipe(), recipe()]]],
    [1, () => ["feed", recipe()]],
    [1, () => ["output", place()]],
    [1, () => ["part", some(members.length)]],
    [1, () => ["retain", some(disequations.length)]],
    [
      1,
      () => ["order", dice.shuffle(upTo(settled)), members.map((m, i) => [i, ...dice.shuffle(upTo(m.threads.length))])],
    ],
  ]);
}

function isAllowed(goal, step) {
  try {
    return metered(100_000, () => [...(applyStep(goal, step).audit?.() ?? [])].length === 0);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

const MAX_STEPS = 600;

/**
 * The producer's search, which often takes a random step instead of its own if the rules allow it. An unsound rule
 * would let it prove a false claim. Where it is stuck, it claims to be done. `taken` gets the kinds of random steps.
 */
export function cheat(dice, problem, by, taken) {
  const lines = [header(by, { semantics: problem.semantics })];
  const eagerness = dice.pick([2, 8, 24]);
  try {
    const search = new Search(firstGoals(problem, by), { haste: by === "sessions", early: dice.chance(50) });
    for (const choice of ["decide", "move"]) {
      const honest = search[choice].bind(search);
      search[choice] = (goal) => {
        const tried = dice.chance(60) ? upTo(eagerness).map(() => randomStep(dice, goal)) : [];
        const isIdle = ([kind]) => ["part", "retain", "order", "cases", "derive"].includes(kind) && dice.chance(85);
        const step = tried.find((candidate) => !isIdle(candidate) && isAllowed(goal, candidate));
        if (step) taken.add(step[0]);
        return step ? { step } : honest(goal);
      };
    }
    for (const step of search.steps()) if (lines.push(JSON.stringify(step)) > MAX_STEPS) break;
  } catch (error) {
    if (!(error instanceof DeadEnd || error instanceof Refusal)) throw error;
    lines.push(
      JSON.stringify(dice.pick([["void"], ["use", dice.below(3)], ["moves", []], ["actions"], ["merge", [[0, 1]]]])),
    );
  }
  return lines;
}

function changed(dice, value) {
  if (typeof value === "number") return Math.max(0, value + dice.pick([-1, 1, 1, 2]));
  if (typeof value === "string") return dice.pick(["a", "b", "s", "#1", "h", "", 0].filter((other) => other !== value));
  if (value.length === 0) return [0];
  const at = dice.below(value.length);
  return dice.weighted([
    [4, () => value.with(at, changed(dice, value[at]))],
    [2, () => value.toSpliced(at, 1)],
    [1, () => value.toReversed()],
  ]);
}

/** One change to the steps of a certificate. */
export function damage(dice, lines) {
  const somewhere = () => 1 + ((256 * dice.below(256) + dice.below(256)) % Math.max(1, lines.length - 1));
  const [at, other] = [somewhere(), somewhere()];
  if (at >= lines.length) return lines;
  const [kind, ...args] = JSON.parse(lines[at]);
  const closer = () => JSON.stringify(dice.pick([["void"], ["use", dice.below(4)], ["merge", [[1, 0]]], ["part", []]]));
  const argument = dice.below(args.length);
  return dice.weighted([
    [
      args.length > 0 ? 8 : 0,
      () => lines.with(at, JSON.stringify([kind, ...args.with(argument, changed(dice, args[argument]))])),
    ],
    [2, () => lines.toSpliced(at, 1)],
    [2, () => lines.toSpliced(at, 2 + dice.below(12))],
    [2, () => lines.toSpliced(at, 1 + dice.below(12), closer())],
    [1, () => lines.toSpliced(at, 0, lines[other])],
    [1, () => lines.with(at, lines[other]).with(other, lines[at])],
    [1, () => lines.slice(0, at)],
  ]);
}

/** Reads one step of a certificate, and applies its rule to a goal. Nothing in it is trusted, not even its shape. */
import type { Substitution } from "./deduction.ts";
import { cases, type Goal, part, type Result } from "./goal.ts";
import { need, Refusal } from "./limits.ts";
import { merge, order, retain } from "./renaming.ts";
import { early, isVoid, moves, output, playTurn, runSessions } from "./sessions.ts";
import { derive, known, opaque, saturated, untuple } from "./table.ts";
import { apply, LATE, row, type Term, variable } from "./terms.ts";
import type { Theory } from "./theory.ts";
import { actions, playLabel, runTraces } from "./traces.ts";

export function wellFormed(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new Refusal("malformed", otherwise);
}

const MAX_NUMBER = 100_000_000;
const MAX_TUPLE = 1000;

export function number(value: unknown): number {
  const isSmall = typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= MAX_NUMBER;
  wellFormed(isSmall, "A step has something else where it needs a small whole number.");
  return value;
}

export function list(value: unknown, length?: number): unknown[] {
  wellFormed(
    Array.isArray(value) && value.length === (length ?? value.length),
    "A step, or a part of one, is not a list of the right length.",
  );
  return value;
}

const numbers = (value: unknown, length?: number): number[] => list(value, length).map(number);
const pairs = (value: unknown): number[][] => list(value).map((pair) => numbers(pair, 2));

function symbolOf(theory: Theory, name: unknown, kind: "constructor" | "destructor", arity: number) {
  wellFormed(typeof name === "string", "A recipe has something else where it needs a symbol.");
  const symbol = theory.declared.get(name);
  need(
    symbol?.isPublic && symbol.kind === kind && symbol.arity === arity,
    `A recipe uses a symbol that is no public ${kind} of that arity.`,
  );
  return symbol;
}

/** A row, a constant, a name `#0`, a variable `["?", index, level]`, a tuple `["", …]` or `[symbol, …]`. */
function recipe(theory: Theory, value: unknown): Term {
  if (typeof value === "number") return row(number(value));
  if (typeof value === "string" && /^#\d{1,4}$/.test(value)) return theory.name(Number(value.slice(1)), true);
  const [name, ...rest] = typeof value === "string" ? [value] : list(value);
  if (name === "?") return variable(number(list(rest, 2)[0]), rest[1] === "late" ? LATE : number(rest[1]));
  const args = rest.map((arg) => recipe(theory, arg));
  if (name !== "") return apply(symbolOf(theory, name, "constructor", args.length), args);
  wellFormed(args.length >= 2 && args.length <= MAX_TUPLE, "A tuple has too few parts or too many.");
  return theory.tuple(args);
}

function substitution(theory: Theory, value: unknown): Substitution {
  return list(value).map((pair) => [recipe(theory, list(pair, 2)[0]), recipe(theory, list(pair)[1])]);
}

interface Reader {
  readonly arity: number;
  readonly only?: Goal["claim"]["by"];
  readonly rule: (goal: Goal, args: readonly unknown[], theory: Theory) => Result;
}

const READERS: Readonly<Record<string, Reader>> = {
  cases: {
    arity: 1,
    rule: (goal, [all], theory) =>
      cases(
        goal,
        list(all).map((one) => substitution(theory, one)),
      ),
  },
  part: { arity: 1, rule: (goal, [chosen]) => part(goal, numbers(chosen)) },
  derive: {
    arity: 2,
    rule: (goal, [name, args], theory) =>
      derive(
        goal,
        symbolOf(theory, name, "destructor", list(args).length),
        list(args).map((arg) => recipe(theory, arg)),
      ),
  },
  untuple: { arity: 1, rule: (goal, [index]) => untuple(goal, number(index)) },
  known: { arity: 2, rule: (goal, [index, how], theory) => known(goal, number(index), recipe(theory, how)) },
  opaque: { arity: 1, rule: (goal, [index]) => opaque(goal, number(index)) },
  saturated: { arity: 0, rule: saturated },
  run: { arity: 0, rule: (goal) => (goal.claim.by === "traces" ? runTraces(goal) : runSessions(goal)) },
  actions: { arity: 0, only: "traces", rule: actions },
  play: {
    arity: 0,
    rule: (goal) => {
      if (goal.label) return playLabel(goal, goal.label);
      need(goal.turn, "No move has been chosen.");
      return playTurn(goal, goal.turn, null);
    },
  },
  feed: {
    arity: 1,
    only: "sessions",
    rule: (goal, [message], theory) => {
      need(goal.turn, "No move has been chosen.");
      return playTurn(goal, goal.turn, recipe(theory, message));
    },
  },
  output: { arity: 1, only: "sessions", rule: (goal, [place]) => output(goal, number(place)) },
  moves: { arity: 1, only: "sessions", rule: (goal, [twins]) => moves(goal, pairs(twins)) },
  early: { arity: 1, only: "sessions", rule: (goal, [movers]) => early(goal, numbers(movers)) },
  void: {
    arity: 0,
    only: "sessions",
    rule: (goal) => {
      need(isVoid(goal), "A block that is taken to be void leaves a row or a thread, or loses a follower.");
      return { goals: [] };
    },
  },
  retain: { arity: 1, rule: (goal, [kept]) => retain(goal, numbers(kept)) },
  order: {
    arity: 2,
    rule: (goal, [rows, layout]) =>
      order(
        goal,
        numbers(rows),
        list(layout).map((entry) => numbers(entry)),
      ),
  },
  merge: { arity: 1, rule: (goal, [copies]) => merge(goal, pairs(copies)) },
};

export function applyStep(goal: Goal, [name, ...args]: readonly unknown[]): Result {
  wellFormed(typeof name === "string" && Object.hasOwn(READERS, name), "A step is of an unknown kind.");
  const { arity, only, rule } = READERS[name];
  need((only ?? goal.claim.by) === goal.claim.by, `This step is only for proofs by ${only}.`);
  return rule(goal, list(args, arity), goal.claim.theory);
}

/** From a system with a goal to a query that has an attack if the goal can be reached. */
import type { Claim, Side } from "../../src-engine/concrete/witness.ts";
import { REDUCTIONS, type Reduction } from "../../src-engine/decide/job.ts";
import { SEMANTICS, type Semantics } from "../../src-engine/language/model.ts";
import type { Action } from "../../src-engine/terms/syntax.ts";
import type { Dice } from "../support/generators/dice.ts";
import { constant, type Run } from "./explore.ts";
import { declarationsFor, linesOf, type Steps } from "./system.ts";

export interface Question {
  /** A model with one query. */
  readonly source: string;
  /** The sets of reductions to prove it with. */
  readonly settings: readonly (readonly Reduction[])[];
  /** An attack that the generator expects. It only counts once it has been replayed. */
  readonly witness?: () => Claim | undefined;
}

/** One model, and the queries made from it. `--from index` makes it again. */
export interface Batch {
  readonly index: number;
  readonly questions: Iterable<Question>;
}

export type Generator = (seed: number, from: number) => Iterator<Batch>;

export const RELATIONS = ["trace_equiv", "trace_incl", "session_equiv", "session_incl"] as const;
export type Kind = "secret" | (typeof RELATIONS)[number];

export interface Form {
  readonly kind: Kind;
  readonly semantics: Semantics;
  /** The side that the attack runs on. */
  readonly side: Side;
  /** Which of `DIFFERENCES` stands at the goal. */
  readonly difference: number;
}

/** What the attacked side does at the goal, and what the other does. */
const DIFFERENCES: readonly (readonly [string, string])[] = [
  ["out(@, yes)", "out(@, no)"],
  ["out(@, yes)", "0"],
  ["new u; out(@, (yes, u, u))", "new u; new v; out(@, (yes, u, v))"],
];

export const plainForm = (kind: Kind): Form => ({ kind, semantics: "private", side: 1, difference: 0 });

export function formFor(
  dice: Dice,
  system: Steps,
  kinds: readonly Kind[] = [...RELATIONS, "secret", "secret", "secret"],
): Form {
  const hasChoice = JSON.stringify(system).includes('"choice"');
  const kind = dice.pick(kinds.filter((kind) => !(hasChoice && kind.startsWith("session"))));
  return {
    kind,
    semantics: kind.startsWith("session") || dice.chance(60) ? "private" : dice.pick(SEMANTICS),
    side: kind.endsWith("equiv") && dice.chance(50) ? 2 : 1,
    difference: dice.pick([0, 0, 1, 2]),
  };
}

/** Every reduction, and at times a subset too: one reduction can keep another from going wrong. */
export function settingsFor(dice: Dice, percent = 35): Reduction[][] {
  const subset = REDUCTIONS.filter((name) => dice.chance(name === "early-moves" ? 40 : 85));
  return subset.length < REDUCTIONS.length && dice.chance(percent) ? [[...REDUCTIONS], subset] : [[...REDUCTIONS]];
}

export function sourceOf(form: Form, attacked: Steps, other = attacked, secret = "s"): string {
  const text = (name: string, steps: Steps, ending: string) => {
    const lines = linesOf(steps, { goal: (channel) => ending.replace("@", channel) });
    return `let ${name} =\n${lines.map((line) => line.text).join("\n")}.\n`;
  };
  const [mine, theirs] = DIFFERENCES[form.difference];
  const body =
    form.kind === "secret"
      ? `${text("P", attacked, "out(@, s)")}query secret(${secret}, P).`
      : `${text("P", attacked, mine)}${text("Q", other, theirs)}query ${form.kind}(${form.side === 1 ? "P, Q" : "Q, P"}).`;
  return `set semantics = ${form.semantics}.\n${declarationsFor(body)}\n${body}\n`;
}

export const taking = (channel: string): Action => ({ kind: "out", channel: constant(channel) });
export const outputsIn = (run: Run): number => run.filter(({ kind }) => kind === "out").length;

/** The run must end with the output that shows the difference. */
export function claimOf({ kind, side }: Form, run: Run): Claim {
  if (kind.startsWith("session")) return { kind: "session", process: side, steps: run };
  const trace = run.filter((step): step is Action => step.kind !== "exchange");
  if (kind === "secret") return { kind: "secret", trace, recipe: { kind: "axiom", index: outputsIn(run) } };
  return { kind: "trace", process: side, trace };
}

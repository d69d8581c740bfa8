/**
 * A *guard* is a condition in the engine without which a verdict could be wrong. Each has a case that the engine gets
 * right, and that it must get wrong once `text` is replaced: see `mutants.ts`.
 */
import { REDUCTIONS, type Reduction } from "../../src-engine/decide/job.ts";
import { proveAlone } from "../soundness/prover.ts";
import { problemFrom } from "../support/models.ts";

export type Engine = typeof import("./engine.ts");

export interface Case {
  /** A model whose verdict is `right`, if the case is one. */
  readonly source?: string;
  readonly ask: (engine: Engine) => string;
  readonly right: string;
  /** The answer without the guard. No other will do, so that a replacement that merely crashes shows nothing. */
  readonly wrong: string;
}

export interface Guard extends Case {
  readonly name: string;
  /** Under `src-engine/`. */
  readonly file: string;
  readonly text: string;
  readonly replacement: string;
}

type Row = readonly [name: string, text: string, replacement: string, Case];

export const guardsOf = (file: string, rows: readonly Row[]): Guard[] =>
  rows.map(([name, text, replacement, itsCase]) => ({ name, file, text, replacement, ...itsCase }));

export const THEORY = `free c, c1, c2, c3, a, b, ok. free d, e, k, k2, n, m, s, tok [private].
fun h/1. fun f/2. fun g/1 [private]. reduc ung(g(x)) -> x [private].
fun senc/2. reduc sdec(senc(x,y),y) -> x.
`;

export interface Options {
  readonly declarations?: string;
  readonly without?: readonly Reduction[];
}

/** What the proofs of the query say, each by itself. */
function verdicts(engine: Engine, source: string, without: readonly Reduction[]): string {
  const task = { ...problemFrom(source), reductions: REDUCTIONS.filter((name) => !without.includes(name)) };
  try {
    const found = proveAlone(engine, task).flatMap(({ finding }) => finding ?? []);
    const said = found.map((finding) => engine.conclude(task, finding).verdict);
    return said.includes("holds") ? "holds" : (said[0] ?? "no answer");
  } catch (error) {
    if ((error as Error).message.includes("the concrete semantics")) return "false claim";
    throw error;
  }
}

function model(query: string, right: string, wrong: string, { declarations = "", without = [] }: Options): Case {
  const source = `${THEORY}${declarations}\nquery ${query}.`;
  return { source, ask: (engine) => verdicts(engine, source, without), right, wrong };
}

/** The query has an attack, and without the guard it is proved. */
export const attack = (query: string, options: Options = {}) => model(query, "attack", "holds", options);

/** The query has an attack, and without the guard the search claims another, which does not replay. */
export const misclaimed = (query: string) => model(query, "attack", "false claim", {});

/** The query holds, and without the guard the search claims an attack that does not replay, or gives up. */
export const proof = (query: string, wrong: "false claim" | "no answer" = "false claim", options: Options = {}) =>
  model(query, "holds", wrong, options);

export const par = (...threads: string[]) => `(${threads.map((thread) => `(${thread})`).join(" | ")})`;

/** These threads leak `s`. */
export const leak = (...threads: string[]) => attack(`secret(s, ${par(...threads)})`);

/** Some run of the first process has no pairing with the second. */
export const unmatched = (leader: string, follower: string, options?: Options) =>
  attack(`session_incl(${par(leader)}, ${par(follower)})`, options);

/** One of the processes, chosen unseen. In a follower, this makes one member for each. */
export const either = (...processes: string[]) => par("out(d,ok)", ...processes.map((next) => `in(d,i); (${next})`));

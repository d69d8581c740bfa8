/** The first goals of a certificate: together they say that the query holds. */
import type { Pattern, Problem, Process } from "../src-engine/language/model.ts";
import type { Expression, SymbolDeclaration } from "../src-engine/terms/syntax.ts";
import { BOTH, type Claim, FIRST, type Goal, SECOND } from "./goal.ts";
import { need, Refusal, spend } from "./limits.ts";
import type { Term } from "./terms.ts";
import { symbolsOf, Theory } from "./theory.ts";
import { Compiler, successors } from "./threads.ts";

/** A field that is added to a model may change its meaning. This stops the build until the checker knows of it. */
export type AllIsRead = Known<keyof Problem | keyof SymbolDeclaration | keyof SymbolDeclaration["rules"][number]>;
type Known<Field extends "symbols" | "semantics" | "query" | DeclaredField> = Field;
type DeclaredField = "name" | "kind" | "arity" | "isPublic" | "rules" | "variables" | "left" | "right";

export function firstGoals({ symbols, semantics, query }: Problem, by: Claim["by"]): Goal[] {
  const theory = new Theory(symbols, query.kind === "secret" ? [query.term] : []);
  const compiled = (processes: readonly Process[]) =>
    processes.map((process) => [new Compiler(theory).compile(process)]);
  const start = (sides: number, threads: readonly Term[][], columns: readonly Term[][] = [[], []]): Goal => ({
    claim: { theory, by, semantics, sides, secret: query.kind === "secret" ? theory.message(query.term) : null },
    members: threads.map((own, i) => ({
      sides: i === 0 ? FIRST : SECOND,
      column: columns[i],
      threads: own,
      future: null,
    })),
    settled: 0,
    nextVariable: 0,
    disequations: [],
    loose: 1,
    label: null,
    turn: null,
    classes: [],
    block: null,
  });

  if (query.kind === "static_equiv") {
    const columns = query.frames.map((frame) => frame.map((term) => theory.message(term)));
    need(
      by === "traces" && columns[0].length === columns[1].length,
      "Static equivalence is proved by traces, of frames of one length.",
    );
    return [start(BOTH, [[], []], columns)];
  }
  const processes = query.kind === "secret" ? [query.process] : query.processes;
  const channels = processes.map((process) => analyseChannels(symbols, process));
  const areDeterminate = channels.every((kind) => kind === "determinate");
  need(by === "traces" || !channels.includes("mobile"), "A proof by session needs fixed channels and no choice.");
  const threads = compiled(processes);
  // Between determinate processes, one inclusion by session gives the other.
  const bothWays = () =>
    (areDeterminate ? [threads] : [threads, threads.toReversed()]).map((pair) => start(FIRST, pair));
  switch (query.kind) {
    case "secret":
    case "trace_incl":
      return [start(FIRST, threads)];
    case "trace_equiv":
      return by === "traces" ? [start(BOTH, threads)] : bothWays();
    case "session_incl":
    case "session_equiv":
      need(by === "sessions", "A session query is proved by session.");
      return query.kind === "session_incl" ? [start(FIRST, threads)] : bothWays();
    case "sim_incl":
    case "sim_equiv":
    case "obs_equiv":
      need(by === "sessions" && areDeterminate, "A game has a certificate only if both processes are determinate.");
      return [start(FIRST, threads)];
    default:
      throw new Refusal("rejected", "The checker does not know this kind of query.");
  }
}

function termsOf(pattern: Pattern): Expression[] {
  return pattern.kind === "equal" ? [pattern.term] : pattern.kind === "tuple" ? pattern.parts.flatMap(termsOf) : [];
}

/**
 * Fixed: there is no choice, and each channel is a public constant, or a private name that is in no message, test or
 * result of a rule. Determinate: moreover all are public, and no two parallel threads use one in the same direction.
 */
export function analyseChannels(
  symbols: readonly SymbolDeclaration[],
  root: Process,
): "mobile" | "fixed" | "determinate" {
  const constants = new Map<string | number, boolean>();
  for (const { name, kind, arity, isPublic } of symbols)
    if (kind === "constructor" && arity === 0) constants.set(name, isPublic);
  const results = symbolsOf(symbols.flatMap(({ rules }) => rules.map(({ right }) => right)));
  const data: Expression[] = [];
  const privateChannels: (string | number)[] = [];
  let [isFixed, hasRivals] = [true, false];

  /** Returns the actions that the process may ever take. */
  const visit = (process: Process): Set<string> => {
    if (process.kind === "choice") isFixed = false;
    if (process.kind === "new") constants.set(process.binder.id, false);
    if (process.kind === "out") data.push(process.message);
    if (process.kind === "if") data.push(process.left, process.right);
    if (process.kind === "let") data.push(process.term, ...termsOf(process.pattern));
    const [actions = new Set<string>(), ...others] = successors(process).map(visit);
    for (const action of others.flatMap((set) => [...set])) {
      spend();
      hasRivals ||= process.kind === "parallel" && actions.has(action);
      actions.add(action);
    }
    if (process.kind !== "in" && process.kind !== "out") return actions;
    const { channel } = process;
    const name = channel.kind === "variable" ? channel.binder : channel.kind === "apply" ? channel.symbol : "";
    isFixed &&= constants.has(name);
    if (!constants.get(name)) privateChannels.push(name);
    return actions.add(`${process.kind} ${name}`);
  };

  visit(root);
  const used = symbolsOf(data);
  const isData = (name: string | number) => used.has(name) || (typeof name === "string" && results.has(name));
  if (!isFixed || privateChannels.some(isData)) return "mobile";
  return hasRivals || privateChannels.length > 0 ? "fixed" : "determinate";
}

/** Walks over expanded processes. */
import type { Expression } from "../terms/syntax.ts";
import type { Pattern, Process, Query } from "./model.ts";

/** The processes that a query is about. A static one has none. */
export function processesIn(query: Query): readonly Process[] {
  return query.kind === "static_equiv" ? [] : query.kind === "secret" ? [query.process] : query.processes;
}

/** The processes directly within one, in source order. */
export function subprocesses(process: Process): readonly Process[] {
  switch (process.kind) {
    case "nil":
      return [];
    case "parallel":
      return process.branches;
    case "choice":
      return [process.left, process.right];
    case "if":
    case "let":
      return [process.success, process.failure];
    default:
      return [process.next];
  }
}

/** A process and all those within it, in source order. */
export function nodesOf(root: Process): Process[] {
  const nodes: Process[] = [];
  const visit = (process: Process): void => {
    nodes.push(process);
    subprocesses(process).forEach(visit);
  };
  visit(root);
  return nodes;
}

function comparedIn(pattern: Pattern): Expression[] {
  return pattern.kind === "tuple" ? pattern.parts.flatMap(comparedIn) : pattern.kind === "equal" ? [pattern.term] : [];
}

/** The terms of one instruction, other than its channel. */
export function dataOf(process: Process): Expression[] {
  if (process.kind === "out") return [process.message];
  if (process.kind === "if") return [process.left, process.right];
  return process.kind === "let" ? [process.term, ...comparedIn(process.pattern)] : [];
}

/** A constant by its name, or a bound identifier by its binder. */
export type Atom = string | number;

export function atomOf(expression: Expression): Atom | undefined {
  if (expression.kind === "variable") return expression.binder;
  return expression.kind === "apply" && expression.args.length === 0 ? expression.symbol : undefined;
}

/** The atoms that occur other than as a whole channel, each with the first instruction in which it does. */
export function atomsInData(nodes: readonly Process[]): Map<Atom, Process> {
  const atoms = new Map<Atom, Process>();
  const seen = new Set<Expression>();
  const visit = (expression: Expression, process: Process): void => {
    const atom = atomOf(expression);
    if (atom !== undefined && !atoms.has(atom)) atoms.set(atom, process);
    if (atom !== undefined || expression.kind === "variable" || seen.has(expression)) return;
    seen.add(expression);
    for (const arg of expression.args) visit(arg, process);
  };
  for (const process of nodes) {
    for (const expression of dataOf(process)) visit(expression, process);
    if ("channel" in process && atomOf(process.channel) === undefined) visit(process.channel, process);
  }
  return atoms;
}

/** Systems of threads, in a form that is easy to generate and to edit, and their text. */

/** An identifier, or a symbol with its arguments. The symbol of a tuple is "". In a pattern, `?x` binds `x`. */
export type Term = string | readonly [string, ...Term[]];

export type Step =
  | { readonly kind: "in"; readonly channel: string; readonly variable: string }
  | { readonly kind: "out"; readonly channel: string; readonly term: Term }
  | { readonly kind: "new"; readonly name: string }
  /** The steps that follow run if it passes. */
  | { readonly kind: "test"; readonly pattern: Term; readonly term: Term; readonly otherwise: Steps }
  /** These three end their list. A goal stands for the difference that a query is about. */
  | { readonly kind: "fork" | "choice"; readonly branches: readonly Steps[] }
  | { readonly kind: "goal"; readonly channel: string };

/** Identical threads are one list, so that an edit keeps them identical. */
export type Steps = readonly Step[];

/** The point before a step, or the end of a list. */
export type Place = Step | Steps;

/** What to put at a place, given what follows it. */
export type Edit = readonly [Place, (rest: Steps) => Steps];

export const CHANNELS = ["c0", "c1", "c2", "c3", "c4", "c5"];
export const PRIVATE_CHANNELS = ["d0", "d1"];
export const TOKENS = ["t0", "t1", "t2", "t3", "t4", "t5"];
export const KEYS = ["k0", "k1"];
export const RECEIPTS = ["w0", "w1", "w2", "w3"];

const NAMES = {
  public: [...CHANNELS, "judge", "ok", "ko", "yes", "no"],
  private: [...PRIVATE_CHANNELS, ...TOKENS, ...KEYS, ...RECEIPTS, "s", "refused", "gate", "halt"],
};

export const CONSTANTS = [...NAMES.public, ...NAMES.private];

const FUNCTIONS: readonly (readonly [string[], string])[] = [
  [["h"], "fun h/1 [private]."],
  [["g"], "fun g/1."],
  [["senc", "sdec"], "fun senc/2.\nreduc sdec(senc(m, key), key) -> m."],
  [["aenc", "adec", "pk"], "fun aenc/2.\nfun pk/1.\nreduc adec(aenc(m, pk(key)), key) -> m."],
];

/** A witness may send these even if the code that mentioned them has been cut away. */
const ATTACKERS = ["ok", "ko", "g", "senc", "aenc"];

/** Declares what the text uses, and what a witness may. */
export function declarationsFor(text: string): string {
  const used = new Set([...(text.match(/\w+/g) ?? []), ...ATTACKERS]);
  const declare = (names: string[], suffix: string) => {
    const needed = names.filter((name) => used.has(name));
    return needed.length > 0 ? [`free ${needed.join(", ")}${suffix}.`] : [];
  };
  const functions = FUNCTIONS.filter(([symbols]) => symbols.some((name) => used.has(name))).map(([, lines]) => lines);
  return [...declare(NAMES.public, ""), ...declare(NAMES.private, " [private]"), ...functions].join("\n");
}

export const tuple = (parts: readonly Term[]): Term => (parts.length === 1 ? parts[0] : ["", ...parts]);
export const argsOf = (term: Term): Term[] => (typeof term === "string" ? [] : term.slice(1));
export const leavesOf = (term: Term): string[] => (typeof term === "string" ? [term] : argsOf(term).flatMap(leavesOf));

export function mapLeaves(term: Term, replace: (leaf: string) => Term): Term {
  return typeof term === "string" ? replace(term) : [term[0], ...argsOf(term).map((arg) => mapLeaves(arg, replace))];
}

export const input = (channel: string, variable: string): Step => ({ kind: "in", channel, variable });
export const output = (channel: string, term: Term): Step => ({ kind: "out", channel, term });
export const fresh = (name: string): Step => ({ kind: "new", name });
export const fork = (...branches: Steps[]): Step => ({ kind: "fork", branches });
export const goal = (channel: string): Step => ({ kind: "goal", channel });
export const check = (pattern: Term, term: Term, otherwise: Steps = []): Step => ({
  kind: "test",
  pattern,
  term,
  otherwise,
});

const isLast = (step?: Step) => step !== undefined && ("branches" in step || step.kind === "goal");

export function edited(system: Steps, edits: readonly Edit[]): Steps {
  const done = new Map<Steps, Steps>();
  const at = (place: Place, rest: Steps) =>
    edits.reduce((steps, [where, edit]) => (where === place ? edit(steps) : steps), rest);
  const within = (step: Step): Step => {
    if (step.kind === "test") return { ...step, otherwise: list(step.otherwise) };
    return "branches" in step ? { ...step, branches: step.branches.map(list) } : step;
  };
  const list = (steps: Steps): Steps => {
    const known = done.get(steps);
    if (known) return known;
    let rest = at(steps, []);
    for (const step of steps.toReversed()) rest = at(step, [within(step), ...rest]);
    done.set(steps, rest);
    return rest;
  };
  return list(system);
}

export interface Site {
  readonly place: Place;
  /** Undefined at the end of a list. */
  readonly step?: Step;
  /** The public channel that the thread used last, or will use first. */
  readonly channel: string;
  /** What it has received, or taken out of what it has received. */
  readonly variables: readonly string[];
  readonly names: readonly string[];
}

export function sitesOf(system: Steps): Site[] {
  const sites = new Map<Place, Site>();
  const publicChannel = (step: Step) => ("channel" in step && CHANNELS.includes(step.channel) ? [step.channel] : []);
  const visit = (steps: Steps, outer: Omit<Site, "place">): void => {
    let { variables, names } = outer;
    const channel = steps.flatMap(publicChannel)[0] ?? outer.channel;
    for (const step of steps) {
      const here = { channel, variables, names };
      sites.set(step, { ...here, place: step, step });
      if ("branches" in step) for (const branch of step.branches) visit(branch, here);
      if (step.kind === "in") variables = [...variables, step.variable];
      if (step.kind === "new") names = [...names, step.name];
      if (step.kind !== "test") continue;
      visit(step.otherwise, here);
      variables = [...variables, ...leavesOf(step.pattern).flatMap((leaf) => (leaf[0] === "?" ? leaf.slice(1) : []))];
    }
    if (!isLast(steps.at(-1))) sites.set(steps, { place: steps, channel, variables, names });
  };
  visit(system, { channel: CHANNELS[0], variables: [], names: [] });
  return [...sites.values()];
}

const showTerm = (term: Term): string =>
  typeof term === "string" ? term : `${term[0]}(${argsOf(term).map(showTerm).join(", ")})`;

function showPattern(pattern: Term): string {
  if (typeof pattern === "string") return pattern[0] === "?" ? pattern.slice(1) : `=${pattern}`;
  return pattern[0] === "" ? `(${argsOf(pattern).map(showPattern).join(", ")})` : `=${showTerm(pattern)}`;
}

export interface Endings {
  readonly goal: (channel: string) => string;
  readonly end?: string;
}

/** One instruction a line, each with its place. */
export function linesOf(steps: Steps, endings: Endings, indent = "  "): { text: string; place?: Place }[] {
  const lines: { text: string; place?: Place }[] = [];
  const add = (text: string, place?: Place) => lines.push({ text: indent + text, place });
  const nest = (inner: Steps) => lines.push(...linesOf(inner, endings, `${indent}  `));
  const open: Steps[] = [];
  for (const step of steps) {
    if (step.kind === "in") add(`in(${step.channel}, ${step.variable});`, step);
    else if (step.kind === "out") add(`out(${step.channel}, ${showTerm(step.term)});`, step);
    else if (step.kind === "new") add(`new ${step.name};`, step);
    else if (step.kind === "goal") add(endings.goal(step.channel), step);
    else if (step.kind === "test") {
      const [pattern, term] = [showPattern(step.pattern), showTerm(step.term)];
      add(pattern[0] === "=" ? `if ${term} = ${pattern.slice(1)} then (` : `let ${pattern} = ${term} in (`, step);
      open.unshift(step.otherwise);
    } else {
      for (const [i, branch] of step.branches.entries()) {
        add(i === 0 ? "((" : step.kind === "fork" ? ") | (" : ") + (");
        nest(branch);
      }
      add("))");
    }
  }
  if (!isLast(steps.at(-1))) add(endings.end ?? "0", steps);
  for (const otherwise of open) {
    if (otherwise.length > 0 || endings.end) {
      add(") else (");
      nest(otherwise);
    }
    add(")");
  }
  return lines;
}

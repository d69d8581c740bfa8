/** Messages, recipes and threads are all terms. Terms never change, and are compared by structure. */
import { spend, within } from "./limits.ts";

export interface Rule {
  /** Over the slots 0, 1, 2… */
  readonly left: readonly Term[];
  readonly right: Term;
}

export type MessageKind = "constructor" | "tuple" | "destructor";
/** See threads.ts. */
export type ThreadKind = "parallel" | "choice" | "output" | "input" | "receiver" | "test";
/** A variable stands for a recipe, a slot for anything in a rule, and a row for an entry of the table. */
export type LeafKind = "variable" | "slot" | "row";

export interface Head {
  /** Distinct heads have distinct ids. */
  readonly id: number;
  readonly name: string;
  readonly kind: MessageKind | ThreadKind | LeafKind;
  readonly arity: number;
  readonly isPublic: boolean;
  /** A name or constant that neither a rule nor the secret mentions. It may be renamed to one as public as itself. */
  readonly isAtom: boolean;
  readonly rules: readonly Rule[];
  /** What a test becomes when no rule applies, and a receiver once it has its message. Slot i is argument i. */
  readonly otherwise: Term | null;
}

export interface Term {
  readonly head: Head;
  readonly args: readonly Term[];
  /** Of a leaf. */
  readonly index: number;
  /** Of a variable: its recipe uses only the rows below this. */
  readonly level: number;
  /** The kinds of leaves at or below the root, as bits. */
  readonly holds: number;
  readonly size: number;
  /** Only ever used to tell unequal terms apart quickly. */
  readonly hash: number;
}

export const VARIABLES = 1;
export const SLOTS = 2;
export const ROWS = 4;
export const ATOMS = 8;
export const UNKNOWNS = VARIABLES | SLOTS;

/** The level of an input that may also use what other threads have still to send. */
export const LATE = 1 << 28;
/** The level of an unknown that need not be deducible at all. */
export const ANY = 1 << 29;

export function head(id: number, name: string, kind: Head["kind"], arity: number, more: Partial<Head> = {}): Head {
  return { id, name, kind, arity, isPublic: false, isAtom: false, rules: [], otherwise: null, ...more };
}

const [VARIABLE, SLOT, ROW] = (["variable", "slot", "row"] as const).map((kind, id) => head(id, kind, kind, 0));
export const FIRST_HEAD = 3;
const NONE: readonly Term[] = [];

export const mix = (hash: number, next: number): number =>
  Math.imul((hash ^ (hash >>> 15)) + Math.imul(next, 0x297a2d39), 0x2c1b3c6d) >> 1;

function leaf(kind: Head, holds: number, index: number, level: number): Term {
  return { head: kind, args: NONE, index, level, holds, size: 1, hash: mix(mix(holds, index), level) };
}

export const variable = (index: number, level: number): Term => leaf(VARIABLE, VARIABLES, index, level);
export const slot = (index: number, level = ANY): Term => leaf(SLOT, SLOTS, index, level);
export const row = (index: number): Term => leaf(ROW, ROWS, index, 0);

export function apply(symbol: Head, args: readonly Term[] = NONE): Term {
  spend();
  let holds = symbol.isAtom ? ATOMS : 0;
  let size = 1;
  let hash = mix(symbol.id, 1);
  for (const arg of args) {
    holds |= arg.holds;
    size += arg.size;
    hash = mix(hash, arg.hash);
  }
  within("termSize", size, "The size of a term");
  return { head: symbol, args, index: 0, level: 0, holds, size, hash };
}

export const isVariable = (term: Term): boolean => term.head === VARIABLE;
export const isUnknown = (term: Term): boolean => term.head === VARIABLE || term.head === SLOT;
/** Whether the attacker can build a message with this root. */
export const isComposable = ({ head }: Term): boolean => head.isPublic && head.kind !== "destructor";

export function equal(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.hash !== b.hash || a.head !== b.head || a.index !== b.index || a.level !== b.level) return false;
  spend();
  return allEqual(a.args, b.args);
}

export function allEqual(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!equal(a[i], b[i])) return false;
  return true;
}

/** Replaces the leaves of some kinds, all at once. */
export function replace(term: Term, kinds: number, image: (leaf: Term) => Term): Term {
  if ((term.holds & kinds) === 0) return term;
  if (term.args.length === 0) return image(term);
  const args = replaceAll(term.args, kinds, image);
  return args === term.args ? term : apply(term.head, args);
}

/** The same list if nothing in it changes. */
export function replaceAll(terms: readonly Term[], kinds: number, image: (leaf: Term) => Term): readonly Term[] {
  spend();
  let changed: Term[] | null = null;
  for (let i = 0; i < terms.length; i++) {
    const next = replace(terms[i], kinds, image);
    if (next === terms[i]) continue;
    changed ??= terms.slice();
    changed[i] = next;
  }
  return changed ?? terms;
}

/** The distinct leaves of some kinds, in order of first occurrence. */
export function leavesOf(terms: readonly Term[], kinds: number, found: Term[] = []): Term[] {
  for (const term of terms) {
    spend();
    if ((term.holds & kinds) === 0) continue;
    if (term.args.length > 0) leavesOf(term.args, kinds, found);
    else if (indexOf(found, term) < 0) found.push(term);
  }
  return found;
}

export function indexOf(terms: readonly Term[], wanted: Term): number {
  spend(terms.length >> 3);
  for (let i = 0; i < terms.length; i++) if (equal(terms[i], wanted)) return i;
  return -1;
}

export function occursIn(part: Term, terms: readonly Term[]): boolean {
  spend();
  return terms.some(
    (term) => (term.holds & part.holds) === part.holds && (equal(term, part) || occursIn(part, term.args)),
  );
}

/** Gives slot i the value `values[i]`. */
export const fill = (term: Term, values: readonly Term[]): Term => replace(term, SLOTS, ({ index }) => values[index]);

/** The values of the slots that turn `patterns` into `terms`, or null. */
export function match(patterns: readonly Term[], terms: readonly Term[], values: Term[] = []): Term[] | null {
  spend();
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    const term = terms[i];
    if (pattern.head === SLOT) {
      values[pattern.index] ??= term;
      if (!equal(values[pattern.index], term)) return null;
    } else if ((pattern.holds & SLOTS) === 0) {
      if (!equal(pattern, term)) return null;
    } else if (pattern.head !== term.head || !match(pattern.args, term.args, values)) return null;
  }
  return values;
}

/** What the first rule that matches makes of the arguments, or null. */
export function rewrite(rules: readonly Rule[], args: readonly Term[]): Term | null {
  for (const { left, right } of rules) {
    const values = match(left, args);
    if (values) return fill(right, values);
  }
  return null;
}

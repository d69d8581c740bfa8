/** Syntactic unification. Variables and slots are the unknowns. */
import { spend } from "./limits.ts";
import { equal, isUnknown, replace, type Term, UNKNOWNS } from "./terms.ts";

/** The newest binding first. A value may hold unknowns that newer or older bindings give values to. */
export type Bindings = { readonly unknown: Term; readonly value: Term; readonly older: Bindings } | null;

/** Follows the bindings at the root only. */
export function follow(term: Term, bindings: Bindings): Term {
  if (!isUnknown(term)) return term;
  for (let at = bindings; at !== null; at = at.older) if (equal(at.unknown, term)) return follow(at.value, bindings);
  return term;
}

export function resolve(term: Term, bindings: Bindings): Term {
  if (bindings === null) return term;
  return replace(term, UNKNOWNS, (unknown) => {
    const value = follow(unknown, bindings);
    return isUnknown(value) ? value : resolve(value, bindings);
  });
}

/** The most general extension of `bindings` that makes the terms equal, or false. The lower of two unknowns stays. */
export function unify(left: Term, right: Term, bindings: Bindings): Bindings | false {
  spend();
  const a = follow(left, bindings);
  const b = follow(right, bindings);
  if (equal(a, b)) return bindings;
  if (isUnknown(a) && !(isUnknown(b) && (a.level - b.level || a.index - b.index) < 0)) return bind(a, b, bindings);
  if (isUnknown(b)) return bind(b, a, bindings);
  return a.head === b.head && ((a.holds | b.holds) & UNKNOWNS) !== 0 && unifyAll(a.args, b.args, bindings);
}

export function unifyAll(left: readonly Term[], right: readonly Term[], bindings: Bindings): Bindings | false {
  let result: Bindings | false = bindings;
  for (let i = 0; i < left.length && result !== false; i++) result = unify(left[i], right[i], result);
  return result;
}

function bind(unknown: Term, value: Term, older: Bindings): Bindings | false {
  return occurs(unknown, value, older) ? false : { unknown, value, older };
}

function occurs(unknown: Term, term: Term, bindings: Bindings): boolean {
  if ((term.holds & UNKNOWNS) === 0) return false;
  spend();
  const value = follow(term, bindings);
  return equal(value, unknown) || value.args.some((arg) => occurs(unknown, arg, bindings));
}

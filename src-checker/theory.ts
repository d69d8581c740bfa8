/** The symbols of a model with their rules, and the values of terms that hold destructors. */
import type { Expression, SymbolDeclaration } from "../src-engine/terms/syntax.ts";
import { need } from "./limits.ts";
import {
  ANY,
  apply,
  equal,
  FIRST_HEAD,
  type Head,
  head,
  leavesOf,
  occursIn,
  type Rule,
  replace,
  SLOTS,
  slot,
  type Term,
  variable,
} from "./terms.ts";
import { type Bindings, resolve, unify, unifyAll } from "./unify.ts";

/** One way for some terms not to fail. */
export interface Narrowed {
  readonly values: readonly Term[];
  readonly bindings: Bindings;
}

/** Adds the symbols of some expressions to a set. */
export function symbolsOf(
  expressions: readonly Expression[],
  into = new Set<string | number>(),
  seen = new Set<Expression>(),
) {
  for (const expression of expressions) {
    if (seen.size === seen.add(expression).size) continue;
    if (expression.kind === "variable") into.add(expression.binder);
    else symbolsOf(expression.args, expression.kind === "apply" ? into.add(expression.symbol) : into, seen);
  }
  return into;
}

/** The rule with each slot replaced by an unknown of the caller's. */
export function apart({ left, right }: Rule, fresh: () => Term): Rule {
  const values: Term[] = [];
  const image = ({ index }: Term) => (values[index] ??= fresh());
  return { left: left.map((term) => replace(term, SLOTS, image)), right: replace(right, SLOTS, image) };
}

export class Theory {
  readonly declared = new Map<string, Head>();
  /** Those that the attacker may apply. */
  readonly destructors: Head[] = [];
  private readonly made = new Map<string, Head>();
  private unknowns = 0;

  /** `secret` is the query's term, if it has one. */
  constructor(symbols: readonly SymbolDeclaration[], secret: readonly Expression[]) {
    const fixed = symbolsOf([
      ...secret,
      ...symbols.flatMap(({ rules }) => rules.flatMap(({ left, right }) => [...left, right])),
    ]);
    const rulesOf = symbols.map(({ name, kind, arity, isPublic }) => {
      need(kind === "constructor" || kind === "destructor", "The checker does not know a kind of symbol in the model.");
      const [isAtom, rules] = [kind === "constructor" && arity === 0 && !fixed.has(name), [] as Rule[]];
      const symbol = this.intern(`symbol ${name}`, kind, arity, { name, isPublic, isAtom, rules });
      this.declared.set(name, symbol);
      if (kind === "destructor" && isPublic) this.destructors.push(symbol);
      return rules;
    });
    for (const [i, { rules }] of symbols.entries()) {
      for (const { left, right } of rules)
        rulesOf[i].push({ left: left.map((term) => this.term(term, slot)), right: this.term(right, slot) });
      this.checkRules(rulesOf[i]);
    }
  }

  /** One head for each key. */
  intern(key: string, kind: Head["kind"], arity: number, more?: Partial<Head>): Head {
    let symbol = this.made.get(key);
    if (!symbol) {
      symbol = head(FIRST_HEAD + this.made.size, "", kind, arity, more);
      this.made.set(key, symbol);
    }
    return symbol;
  }

  tuple(parts: readonly Term[]): Term {
    return apply(this.intern(`tuple ${parts.length}`, "tuple", parts.length, { isPublic: true }), parts);
  }

  /** A name made by `new`, or if it is public one of the attacker's own. */
  name(index: number, isPublic: boolean): Term {
    const name = `${isPublic ? "#" : "new "}${index}`;
    return apply(this.intern(name, "constructor", 0, { name, isPublic, isAtom: true }));
  }

  /** For compiling: no goal ever holds one. */
  readonly unknown = (): Term => variable(this.unknowns++, ANY);

  /** The expression with its destructors unevaluated. */
  term(expression: Expression, bound: (binder: number) => Term): Term {
    if (expression.kind === "variable") return bound(expression.binder);
    const args = expression.args.map((arg) => this.term(arg, bound));
    if (expression.kind === "tuple") return this.tuple(args);
    const symbol = this.declared.get(expression.symbol);
    need(symbol?.arity === args.length, "The model uses a symbol that it does not declare.");
    return apply(symbol, args);
  }

  /** The most general ways to evaluate the terms. They fail for just those values of their unknowns that fit none. */
  narrow(terms: readonly Term[], bindings: Bindings = null): Narrowed[] {
    let ways: Narrowed[] = [{ values: [], bindings }];
    for (const term of terms) {
      ways = ways.flatMap((before) =>
        this.narrowOne(term, before.bindings).map(({ values, bindings }) => ({
          values: [...before.values, ...values],
          bindings,
        })),
      );
    }
    return ways;
  }

  /** The value of a closed expression. */
  message(expression: Expression): Term {
    const [way] = this.narrow([this.term(expression, () => this.unknown())]);
    need(way, "A term of the query fails.");
    return resolve(way.values[0], way.bindings);
  }

  private narrowOne(term: Term, before: Bindings): Narrowed[] {
    if (term.args.length === 0 && term.head.kind !== "destructor") return [{ values: [term], bindings: before }];
    return this.narrow(term.args, before).flatMap(({ values, bindings }) => {
      if (term.head.kind !== "destructor") return [{ values: [apply(term.head, values)], bindings }];
      return term.head.rules.flatMap((rule) => {
        const { left, right } = apart(rule, this.unknown);
        const unified = unifyAll(left, values, bindings);
        return unified === false ? [] : [{ values: [right], bindings: unified }];
      });
    });
  }

  /** The proofs need a destructor to be a partial function from messages to messages, whichever rule is tried first. */
  private checkRules(rules: readonly Rule[]): void {
    const isMessage = (term: Term): boolean => term.head.kind !== "destructor" && term.args.every(isMessage);
    for (const [i, { left, right }] of rules.entries()) {
      const isClosed = leavesOf([right], SLOTS).every((unknown) => occursIn(unknown, left));
      need(isClosed && [...left, right].every(isMessage), "The checker does not support a rule of the model.");
      for (const other of rules.slice(0, i).map((rule) => apart(rule, this.unknown))) {
        const overlap = unify(this.tuple(left), this.tuple(other.left), null);
        const agree = overlap === false || equal(resolve(right, overlap), resolve(other.right, overlap));
        need(agree, "Two rules of the model overlap and disagree.");
      }
    }
  }
}

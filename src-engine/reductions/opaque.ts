/**
 * Messages that are as good as fresh names, and so need no row. A message is *opaque* if it holds a name that occurs
 * nowhere else, if it fits no part of any test still to come, and if each public rule that fits it needs a key that
 * can never be extracted. Nobody can then take it apart or build it, and it equals nothing but itself.
 */
import type { Context } from "../symbolic/context.ts";
import type { Group, Node } from "../symbolic/node.ts";
import { leavesOf, occursIn } from "../terms/rewrite.ts";
import { type FunctionSymbol, Leaf, type Term } from "../terms/term.ts";
import type { Futures, Visitor } from "./future.ts";

/** What a thread may ever do, or null if that is too much to list. */
type Future = {
  /** Every application within what its tests ask of inputs and variables. */
  readonly tested: Set<Term>;
  /** The terms that could be extracted from its outputs. */
  readonly exposed: Set<Term>;
} | null;

function addApplications(term: Term, into: Set<Term>): void {
  if (term.args.length === 0 || into.has(term)) return;
  into.add(term);
  for (const arg of term.args) addApplications(arg, into);
}

export class Opacity {
  private readonly context: Context;
  private readonly walker: Futures;
  /** The arguments that some rule, public or private, can get out of a constructor. Tuples give all theirs. */
  private readonly open = new Map<FunctionSymbol, Set<number>>();
  /** Each application within the left side of a public rule, with the rule's arguments. */
  private readonly fits: { readonly part: Term; readonly left: readonly Term[] }[] = [];
  private readonly futures = new Map<Term, Future>();

  constructor(context: Context, walker: Futures) {
    this.context = context;
    this.walker = walker;
    for (const { rules, isPublic } of context.signature.declared) {
      for (const { left, right } of rules) {
        const parts = new Set<Term>();
        for (const arg of left) addApplications(arg, parts);
        for (const part of parts) {
          if (isPublic) this.fits.push({ part, left });
          const open = this.open.get(part.symbol) ?? new Set();
          for (const [i, arg] of part.args.entries()) if (occursIn(context.terms, right, [arg])) open.add(i);
          this.open.set(part.symbol, open);
        }
      }
    }
  }

  /** Judges the group's first fact. May say no in vain. */
  isOpaque(node: Node, { facts, column, members }: Group): boolean {
    const { terms, solver } = node.context;
    const [message, ...pending] = facts;
    if (message.leaf !== 0 || (message.contains & Leaf.name) === 0) return false;
    const keys = this.keysFor(message);
    if (keys === null) return false;
    const held = [...pending, ...column];
    const exposed = new Set<Term>();
    for (const term of held) this.addExposed(term, exposed);
    if (keys.some((key) => exposed.has(key))) return false;

    const threads = new Set<Term>();
    for (const member of members) {
      for (const thread of member.threads) {
        if (threads.size === threads.add(thread).size) continue;
        const future = this.futureOf(thread);
        if (future === null || keys.some((key) => future.exposed.has(key))) return false;
        for (const part of future.tested)
          if (part.symbol === message.symbol && solver.unifier.unifiable(part, message)) return false;
      }
    }
    const elsewhere = [...held, ...threads];
    return leavesOf([message], Leaf.name).some((name) => !occursIn(terms, name, elsewhere));
  }

  /** For each public rule that fits the message, a private name or constant that it takes as an argument. Null if one has none. */
  private keysFor(message: Term): Term[] | null {
    const { unifier } = this.context.solver;
    const keys: Term[] = [];
    for (const { part, left } of this.fits) {
      if (part.symbol !== message.symbol) continue;
      const fits = unifier.unify(part, message);
      const resolver = unifier.resolver();
      const key = fits ? left.map((arg) => resolver.of(arg)).find(isSecret) : undefined;
      unifier.undo(0);
      if (fits && !key) return null;
      if (key) keys.push(key);
    }
    return keys;
  }

  private addExposed(term: Term, into: Set<Term>): void {
    if (into.has(term)) return;
    into.add(term);
    const open = this.open.get(term.symbol);
    for (const [i, arg] of term.args.entries())
      if (term.symbol.kind === "tuple" || open?.has(i)) this.addExposed(arg, into);
  }

  private futureOf(thread: Term): Future {
    let future = this.futures.get(thread);
    if (future === undefined) {
      future = this.foresee(thread);
      this.futures.set(thread, future);
    }
    return future;
  }

  /** What a thread receives and sends on is the attacker's own, or extracted from a row or another output. */
  private foresee(thread: Term): Future {
    const { unifier } = this.context.solver;
    const [tested, exposed] = [new Set<Term>(), new Set<Term>()];
    const visitor: Visitor<true> = {
      input: () => true,
      output: ({ args }) => {
        this.addExposed(unifier.resolver().of(args[1]), exposed);
        return true;
      },
      passed: () => {
        const resolver = unifier.resolver();
        for (const bound of unifier.trail) addApplications(resolver.of(bound), tested);
      },
    };
    return this.walker.walk(thread, true, visitor) ? { tested, exposed } : null;
  }
}

const isSecret = (term: Term): boolean =>
  term.leaf === Leaf.name || (term.leaf === 0 && term.args.length === 0 && !term.symbol.isPublic);

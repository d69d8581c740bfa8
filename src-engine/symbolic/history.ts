/** How a node was reached. It gives the recipes of a witness or a display, and tells a search what a step has done. */
import type { Action, Recipe } from "../terms/syntax.ts";
import { Leaf, type Term, type TermTable } from "../terms/term.ts";
import { Evaluation, type Solution } from "./column.ts";

/** A thread, as the one of that rank among those that its parent became. */
export interface Ancestry {
  readonly rank: number;
  readonly parent: Ancestry | null;
}

const pathOf = (thread: Ancestry | null): number[] => (thread === null ? [] : [...pathOf(thread.parent), thread.rank]);

/** Begins the attacker's names that the engine makes up. No user can write one. */
export const ANY_NAME = "#?";

export type Event =
  | { readonly kind: "in"; readonly channel: Term; readonly message: Term }
  | { readonly kind: "out" | "eav"; readonly channel: Term }
  | { readonly kind: "exchange" }
  /** Members were dropped, and given no node. */
  | { readonly kind: "loss" }
  | { readonly kind: "movers"; readonly movers: readonly Ancestry[] }
  | { readonly kind: "row"; readonly recipe: Term }
  | { readonly kind: "solution"; readonly solution: Solution };

export type History = { readonly event: Event; readonly before: History } | null;

/** In order, the events of `history` that came after its beginning `since`. */
export function eventsOf(history: History, since: History = null): Event[] {
  const events: Event[] = [];
  for (let at = history; at !== null && at !== since; at = at.before) events.push(at.event);
  return events.reverse();
}

/** What some recipes become under the solutions among `events`. */
export function solvedBy(terms: TermTable, events: readonly Event[], recipes: readonly Term[]): readonly Term[] {
  let images = recipes;
  for (const event of events)
    if (event.kind === "solution") images = new Evaluation(terms, null, event.solution).all(images);
  return images;
}

export type Step = (Action | { readonly kind: "exchange" }) & { readonly movers?: readonly (readonly number[])[] };

/** Reads a history as its most general solution: each variable that is still open becomes a fresh name. */
export class Reading {
  private readonly events: Event[];
  private readonly rows: Term[] = [];
  private readonly solved = new Map<Term, Term>();
  private readonly read = new Map<Term, Recipe>();
  private readonly channels: readonly string[];
  /** Names that the history's own recipes use. */
  private readonly taken = new Set<string>();
  private freshNames = 0;

  constructor(history: History, channels: readonly string[] = []) {
    this.channels = channels;
    this.events = eventsOf(history);
    const seen = new Set<Term>();
    const note = (term: Term): void => {
      if (seen.size === seen.add(term).size) return;
      this.taken.add(term.symbol.name);
      term.args.forEach(note);
    };
    for (const event of this.events) {
      if (event.kind === "row") this.rows.push(event.recipe);
      if (event.kind !== "solution") continue;
      event.solution.recipes.forEach(note);
      for (const [i, variable] of event.solution.variables.entries())
        this.solved.set(variable, event.solution.recipes[i]);
    }
  }

  /** With the threads that make them, where the history says. */
  steps(): Step[] {
    return this.events.flatMap((event, i): Step[] => {
      const step = event.kind === "exchange" ? event : this.action(event);
      const next = this.events[i + 1];
      if (step === null) return [];
      return [next?.kind === "movers" ? { ...step, movers: next.movers.map(pathOf) } : step];
    });
  }

  trace(): Action[] {
    return this.events.flatMap((event) => this.action(event) ?? []);
  }

  private action(event: Event): Action | null {
    if (event.kind === "in")
      return { kind: "in", channel: this.recipe(event.channel), message: this.recipe(event.message) };
    return event.kind === "out" || event.kind === "eav"
      ? { kind: event.kind, channel: this.recipe(event.channel) }
      : null;
  }

  recipe(term: Term): Recipe {
    let recipe = this.read.get(term);
    if (!recipe) {
      recipe = this.translate(term);
      this.read.set(term, recipe);
    }
    return recipe;
  }

  private freshName(): string {
    const name = `#n_${this.freshNames++}`;
    return this.taken.has(name) ? this.freshName() : name;
  }

  private translate(term: Term): Recipe {
    if (term.leaf === Leaf.axiom) return { kind: "axiom", index: term.index };
    if (term.leaf === Leaf.entry) return this.recipe(this.rows[term.index]);
    if (term.leaf === Leaf.channel) return { kind: "apply", symbol: this.channels[term.index], args: [] };
    const solved = this.solved.get(term);
    if (solved) return this.recipe(solved);
    const { name } = term.symbol;
    if (term.leaf !== 0 || name.startsWith(ANY_NAME)) return { kind: "fresh", name: this.freshName() };
    if (name.startsWith("#")) return { kind: "fresh", name };
    const args = term.args.map((arg) => this.recipe(arg));
    if (term.symbol.kind === "tuple") return { kind: "tuple", args };
    if (term.symbol.kind !== "projection") return { kind: "apply", symbol: term.symbol.name, args };
    const [{ right, variables }] = term.symbol.rules;
    return { kind: "projection", index: right.index + 1, arity: variables, of: args[0] };
  }
}

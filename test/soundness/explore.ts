/** Runs a system on the concrete semantics, with a few inputs worth sending. Every state that it reaches is real. */
import { lookUp } from "../../src-engine/concrete/evaluate.ts";
import { actionOf, Machine, movesOf, type State } from "../../src-engine/concrete/machine.ts";
import { plainRecipe, remember } from "../../src-engine/concrete/recipes.ts";
import type { Receiving, Thread } from "../../src-engine/concrete/threads.ts";
import type { SessionClaim } from "../../src-engine/concrete/witness.ts";
import type { Pattern, Process } from "../../src-engine/language/model.ts";
import { nodesOf } from "../../src-engine/language/traverse.ts";
import type { Recipe } from "../../src-engine/terms/syntax.ts";
import { Leaf, type Term as Value } from "../../src-engine/terms/term.ts";
import type { Dice } from "../support/generators/dice.ts";
import { problemFrom } from "../support/models.ts";
import { argsOf, declarationsFor, linesOf, type Site, type Steps, sitesOf, type Term } from "./system.ts";

export type Run = SessionClaim["steps"];

/** Where a thread stands, with the values of its variables as far as they can be written there. */
export interface Stand {
  readonly site: Site;
  readonly values: readonly (readonly [string, Term])[];
}

export const constant = (symbol: string): Recipe => ({ kind: "apply", symbol, args: [] });

export const runOf = (state: State): Run =>
  movesOf(state).flatMap((move) => (move.kind === "choice" ? [] : [actionOf(move) ?? { kind: "exchange" }]));

/** A thread that ends waits here for ever, so that it can be looked at. */
const HALT = "in(halt, last)";

export class Explorer {
  readonly start: State;
  private readonly machine: Machine;
  private readonly constants: Set<string>;
  private readonly sites = new Map<Process, Site | undefined>();
  private readonly binders = new Map<number, string>();
  /** For each variable, the messages that would pass a test on it. */
  private readonly wanted = new Map<string, Term[]>();

  constructor(system: Steps) {
    const lines = linesOf(system, { goal: () => HALT, end: HALT });
    const body = lines.map(({ text }) => text).join("\n");
    const head = `${declarationsFor(body)}\nquery secret(ok,`;
    this.machine = new Machine(problemFrom(`${head}\n${body}).`));
    this.constants = new Set(this.machine.problem.symbols.map(({ name }) => name));
    const sites = new Map(sitesOf(system).map((site) => [site.place, site]));
    const firstLine = head.split("\n").length + 1;
    const name = (pattern: Pattern): void => {
      if (pattern.kind === "bind") this.binders.set(pattern.binder.id, pattern.binder.name);
      else if (pattern.kind === "tuple") pattern.parts.forEach(name);
    };
    for (const node of nodesOf(this.machine.process(1) as Process)) {
      const place = lines[node.span.line - firstLine]?.place;
      this.sites.set(node, place && sites.get(place));
      if ("binder" in node) name({ kind: "bind", binder: node.binder });
      if (node.kind === "let") name(node.pattern);
    }
    for (const { step } of sites.values()) {
      if (step?.kind !== "test") continue;
      const { pattern, term } = step;
      const [subject, key] = typeof term === "string" ? [term] : argsOf(term);
      const sealed: Term = term[0] === "adec" ? ["aenc", pattern, ["pk", key]] : ["senc", pattern, key];
      if (term[0] !== "") remember(this.wanted, subject as string, () => []).push(key ? sealed : pattern);
      else
        for (const [i, part] of argsOf(term).entries())
          remember(this.wanted, `${part}`, () => []).push(argsOf(pattern)[i]);
    }
    this.start = this.flush(this.machine.start(1));
  }

  /** A run that goes on as long as it can. It likes to pass tests, and to send what it has just learnt. */
  walk(dice: Dice): State[] {
    const states = [this.start];
    for (let state = this.start; ; ) {
      const options = this.machine.silent(state).map((next): [number, () => State] => [6, () => next]);
      for (const thread of this.listening(state)) {
        const nexts = this.inputs(state, thread);
        const passing = nexts.filter(passes);
        const pick = (among: State[]) => () => (dice.chance(60) ? among[among.length - 1] : dice.pick(among));
        options.push([1, pick(nexts)]);
        if (passing.length > 0) options.push([12, pick(passing)]);
      }
      if (options.length === 0) return states;
      state = this.flush(dice.weighted(options));
      states.push(state);
    }
  }

  /** The first state at a goal, breadth first, and how many inputs and silent moves lead there. */
  shortest(limit: number): { state: State; length: number } | undefined {
    const seen = new Set<string>();
    const queue = [{ state: this.start, length: 0 }];
    if (this.goalIn(this.start)) return queue[0];
    for (const { state, length } of queue) {
      const inputs = this.listening(state).flatMap((thread) => this.inputs(state, thread, true));
      for (const moved of [...this.machine.silent(state), ...inputs]) {
        const next = this.flush(moved);
        if (this.goalIn(next)) return { state: next, length: length + 1 };
        const sent = [...new Set(next.frame.messages.map(({ id }) => id))].sort();
        if (seen.size < seen.add(`${sent};${keyOf(next.threads)}`).size)
          queue.push({ state: next, length: length + 1 });
      }
      if (seen.size > limit) break;
    }
    return undefined;
  }

  goalIn({ threads }: State): Site | undefined {
    return threads.map(({ at }) => this.sites.get(at)).find((site) => site?.step?.kind === "goal");
  }

  stands({ threads }: State): Stand[] {
    return threads.flatMap((thread) => {
      const site = this.sites.get(thread.at);
      if (!site) return [];
      const scope = this.scopeOf(thread);
      const spell = (value: Value): Term | undefined => {
        if (value.leaf === Leaf.name) return site.names.find((name) => scope.get(name) === value);
        if (value.args.length === 0) return value.symbol.name;
        const args = value.args.map(spell);
        if (args.every((arg) => arg !== undefined))
          return [value.symbol.kind === "tuple" ? "" : value.symbol.name, ...args];
        return undefined;
      };
      const values = site.variables.flatMap((variable) => {
        const term = spell(scope.get(variable) as Value);
        return term ? [[variable, term] as const] : [];
      });
      return [{ site, values }];
    });
  }

  private scopeOf({ scope }: Thread): Map<string, Value> {
    const values = new Map<string, Value>();
    for (let at = scope; at; at = at.outer) values.set(this.binders.get(at.binder) as string, lookUp(scope, at.binder));
    return values;
  }

  private listening({ threads }: State): Receiving[] {
    return threads.filter((thread): thread is Receiving => thread.kind === "in" && thread.channel.symbol.isPublic);
  }

  /** The states after an input, the latest knowledge last. `distinct` leaves out those that differ only in dead data. */
  private inputs(state: State, thread: Receiving, distinct = false): State[] {
    const { signature } = this.machine;
    const { knowledge } = state.frame;
    const known = [...knowledge.entries.keys()];
    const atoms = [signature.terms.apply(signature.symbol("ok")), ...known.filter(({ args }) => args.length === 0)];
    const wanted = this.wanted.get(thread.at.binder.name) ?? [];
    const scope = this.scopeOf(thread);
    const build = (term: Term, hole: Value): Value => {
      if (typeof term === "string" && !this.constants.has(term)) return scope.get(term) ?? hole;
      const args = argsOf(term).map((arg) => build(arg, hole));
      const symbol = typeof term === "string" ? term : term[0];
      return signature.terms.apply(symbol === "" ? signature.tuple(args.length) : signature.symbol(symbol), args);
    };
    const built = wanted.flatMap((term) => atoms.map((atom) => build(term, atom)));
    const alike = known.filter(({ symbol }) => built.some((value) => value.symbol === symbol));
    const channel = constant(thread.channel.symbol.name);
    const seen = new Set<string>();
    return [...new Set([...atoms, ...built, ...alike])].flatMap((value) => {
      const recipe = knowledge.recipeOf(value);
      if (!recipe) return [];
      const [next] = this.machine.visible(
        state,
        { kind: "in", channel, message: plainRecipe(recipe) },
        (t) => t === thread,
      );
      return distinct && seen.size === seen.add(keyOf(next.sequels[0].threads)).size ? [] : [next];
    });
  }

  private flush(state: State): State {
    const thread = state.threads.find((thread) => thread.kind === "out" && thread.channel.symbol.isPublic);
    if (thread?.kind !== "out") return state;
    const channel = constant(thread.channel.symbol.name);
    return this.flush(this.machine.visible(state, { kind: "out", channel }, (other) => other === thread)[0]);
  }
}

const passes = ({ sequels }: State) => sequels[0].steps.every((step) => step.kind !== "test" || step.branch === "then");
const keyOf = (threads: readonly Thread[]) =>
  threads.map(({ at, form }) => `${at.id}:${form.shape}:${form.names}`).join(" ");

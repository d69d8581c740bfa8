/** The solver, asked about concrete positions. It replays each round on symbolic threads, which keep the same order. */
import type { Move } from "../../concrete/attack.ts";
import type { Adviser, Work } from "../../concrete/devise.ts";
import { type Pair, startOf, statesSince } from "../../concrete/game.ts";
import type { Machine, State } from "../../concrete/machine.ts";
import { internRecipe, isFresh, plainRecipe, remember } from "../../concrete/recipes.ts";
import type { Side } from "../../concrete/witness.ts";
import type { Context } from "../../symbolic/context.ts";
import { ANY_NAME } from "../../symbolic/history.ts";
import { Op, opOf } from "../../symbolic/process.ts";
import { reduce } from "../../terms/rewrite.ts";
import type { Recipe } from "../../terms/syntax.ts";
import { Leaf, type Term } from "../../terms/term.ts";
import type { Value } from "./memo.ts";
import { type Analysis, FOR_EVER, type Game, type Thrust } from "./solver.ts";
import { NOBODY, type Party, type Position, type Seat, type Step } from "./steps.ts";

/** A concrete position, as the generic instance of a symbolic one. */
export interface Mirror {
  readonly pair: Pair;
  readonly position: Position;
  readonly frames: readonly (readonly Term[])[];
  /** The variable that stands for each of the attacker's names. */
  readonly names: ReadonlyMap<string, Term>;
}

const SEATS = [0, 1] as const;
const sideOf = (seat: Seat): Side => (seat === 0 ? 1 : 2);
const OPS = { choice: Op.choice, in: Op.input, out: Op.output } as const;

export class Guide implements Adviser<Mirror> {
  readonly context: Context;
  readonly start: Mirror;
  /** How many more positions it may expand in looking for quicker wins. */
  patience = 0;
  private readonly game: Game;

  constructor(game: Game, machine: Machine) {
    const { query } = machine.problem;
    if (!("processes" in query)) throw new Error(`${query.kind} is not a game`);
    this.game = game;
    this.context = game.context;
    this.start = { pair: startOf(machine), position: game.start(query.processes), frames: [[], []], names: new Map() };
  }

  value({ position }: Mirror): Work<Value> {
    return this.game.value(position, FOR_EVER);
  }

  /** A move that wins, and soon. The attacker must have one. */
  *advise(mirror: Mirror, preferred: Side): Work<{ side: Side; move: Move }> {
    const { rounds } = yield* this.value(mirror);
    const seats = preferred === 1 ? this.game.rules.seats : this.game.rules.seats.toReversed();
    let best: Analysis | undefined;
    for (let limit = 1; limit < rounds && this.patience > 0 && !best?.thrust; limit++)
      best = yield* this.patiently(this.game.analyse(mirror.position, limit, seats));
    const { thrust } = best?.thrust ? best : yield* this.game.analyse(mirror.position, rounds, seats);
    if (!thrust) throw new Error("the attacker has no winning move in a position that he was found to win");
    return { side: sideOf(thrust.seat), move: this.moveOf(mirror, thrust) };
  }

  /** The frames of `pair` are statically equivalent. */
  follow(from: Mirror, pair: Pair): Mirror {
    const { steps, tables } = this.game;
    const { table } = from.position;
    const names = new Map(from.names);
    const frames = from.frames.map((frame) => [...frame]);
    const advance = (seat: Seat): Party => {
      let party = from.position.parties[seat];
      for (const state of statesSince(from.pair[sideOf(seat)], pair[sideOf(seat)])) {
        const { move } = state.last as NonNullable<State["last"]>;
        const message = move.kind === "in" ? this.evaluate(move.message, frames[seat], names, table.rows) : null;
        const outcome = steps.take(table, seat, party, stepOf(state), message);
        if (outcome.sent) frames[seat].push(outcome.sent);
        party = inStep(outcome.party, state);
      }
      return party;
    };
    const parties = [advance(0), advance(1)] as const;
    table.takeExceptions();
    const { axioms } = table;
    const sent = SEATS.map((seat) => frames[seat][axioms]);
    const next = frames[0].length === axioms ? table : tables.extend(table, sent)?.table;
    if (!next) throw new Error("the two engines disagree on whether two frames are statically equivalent");
    return { pair, position: { table: next, parties, variables: names.size }, frames, names };
  }

  private *patiently(work: Work<Analysis>): Work<Analysis | undefined> {
    for (; this.patience > 0; this.patience--) {
      const step = work.next();
      if (step.done) return step.value;
      yield;
    }
    return undefined;
  }

  /** A name that is new to `names` becomes a variable of the given level. */
  private evaluate(recipe: Recipe, frame: readonly Term[], names: Map<string, Term>, level: number): Term {
    const { signature, terms } = this.context;
    const values = new Map<Term, Term>();
    const value = (part: Term): Term =>
      remember(values, part, () => {
        if (part.leaf === Leaf.axiom) return frame[part.index - 1];
        if (isFresh(part)) return remember(names, part.symbol.name, () => terms.variable(names.size, level));
        const result = reduce(terms, part.symbol, part.args.map(value));
        if (!result) throw new Error("the two engines disagree on whether a recipe computes a message");
        return result;
      });
    return value(internRecipe(signature, recipe));
  }

  private moveOf(mirror: Mirror, { seat, step: { kind, first, second }, channel, message }: Thrust): Move {
    const { threads } = mirror.pair[sideOf(seat)];
    const thread = threads[first].id;
    const read = this.reader(mirror);
    if (kind === "choice") return { kind, thread, branch: second === 0 ? "left" : "right" };
    if (kind === "exchange") return { kind, thread, receiver: threads[second].id };
    const common = { thread, channel: read(channel as Term) };
    if (kind === "eav") return { kind, ...common, receiver: threads[second].id };
    return kind === "out" ? { kind, ...common } : { kind, ...common, message: read(message as Term) };
  }

  /** Spells out rows, and gives each new variable, and each argument that a rule ignores, an unused name. */
  private reader({ position, names }: Mirror): (recipe: Term) => Recipe {
    const { signature, terms } = this.context;
    const rows: Term[] = [];
    for (let at = position.table.history; at !== null; at = at.before)
      if (at.event.kind === "row") rows.unshift(at.event.recipe);
    const spelt = new Map([...names].map(([name, variable]) => [variable, name]));
    let count = 0;
    const unused = (): string => {
      while (names.has(`#n_${count}`)) count++;
      return `#n_${count++}`;
    };
    const spellings = new Map<Term, Term>();
    const spell = (part: Term): Term =>
      remember(spellings, part, () => {
        if (part.leaf === Leaf.entry) return spell(rows[part.index]);
        if (part.leaf === Leaf.axiom) return part;
        const isFree = part.leaf === Leaf.variable || part.symbol.name.startsWith(ANY_NAME);
        return isFree ? signature.fresh(spelt.get(part) ?? unused()) : terms.apply(part.symbol, part.args.map(spell));
      });
    return (recipe) => plainRecipe(spell(recipe));
  }
}

function stepOf({ last }: State): Step {
  const { from, move, parties } = last as NonNullable<State["last"]>;
  const [first, receiver = NOBODY] = parties.map((thread) => from.threads.indexOf(thread));
  return { kind: move.kind, first, second: move.kind === "choice" ? Number(move.branch === "right") : receiver };
}

function inStep(party: Party, { threads }: State): Party {
  if (threads.length === party.threads.length && threads.every(({ kind }, i) => OPS[kind] === opOf(party.threads[i])))
    return party;
  throw new Error("the two engines disagree on the threads of a run");
}

/** The games of simulation and bisimilarity. Each call carries the query and the rounds played so far. */
import { z } from "zod";
import type { Distinction, Move, TraceAttack } from "../../src-engine/concrete/attack.ts";
import type { PlayedRun, TermRef } from "../../src-engine/concrete/played.ts";
import type { StrategyAttack, ToldMove } from "../../src-engine/concrete/strategy.ts";
import type { Side } from "../../src-engine/concrete/witness.ts";
import type { QueryKind } from "../../src-engine/language/model.ts";
import { type Contract, method } from "./contract.ts";
import { moveSchema, type Option, type Position, sideSchema, type Trial } from "./simulator.ts";
import { subjectSchema } from "./subject.ts";

const model = subjectSchema.pick({ source: true, query: true, semantics: true });

/** Only the last round of a play may be without its answer. */
const roundSchema = z.object({ side: sideSchema, move: moveSchema, answer: z.array(moveSchema).readonly().optional() });
export type GameRound = z.infer<typeof roundSchema>;

const play = z.object({ model, rounds: z.array(roundSchema).readonly() });

export interface Opening {
  readonly kind: QueryKind;
  /** The query as written, and its two processes. */
  readonly text: string;
  readonly processes: readonly string[];
  readonly symbols: Position["symbols"];
  /** Null when the relation holds. A trace stands for a strategy that has too many answers to list. */
  readonly attack: StrategyAttack | TraceAttack | null;
}

/** Here and below, a list with an item for each side has the left one first. */
export interface ShownRound extends ToldMove {
  readonly side: Side;
  readonly answer?: readonly ToldMove[];
  /** The range of each side's steps that it covers, and the message that the side sent or received in it. */
  readonly sides: readonly { readonly from: number; readonly to: number; readonly message?: TermRef }[];
}

export type GameStanding =
  /** Whose turn it is. */
  | { readonly kind: "attacker" | "defender" }
  /** The defender has no answer to the last round. */
  | { readonly kind: "stuck" }
  | ({ readonly kind: "exposed"; readonly trial: Trial } & Distinction)
  /** The attacker has no move left. */
  | { readonly kind: "survived" };

export interface Board {
  readonly runs: readonly PlayedRun[];
  readonly moves: readonly (readonly Move[])[];
  readonly rounds: readonly ShownRound[];
  readonly standing: GameStanding;
  /** On the attacker's turn, his moves on each side. Null for a side that the rules keep him off. */
  readonly options: readonly (readonly Option[] | null)[];
}

/** The relations, from the coarsest. A reversed inclusion has the right process in the left one's place. */
export const LADDER = [
  { kind: "trace_incl", isReversed: false },
  { kind: "trace_incl", isReversed: true },
  { kind: "trace_equiv", isReversed: false },
  { kind: "sim_incl", isReversed: false },
  { kind: "sim_incl", isReversed: true },
  { kind: "sim_equiv", isReversed: false },
  { kind: "obs_equiv", isReversed: false },
] as const;

export const game = {
  methods: {
    /** Checks the subject's attack. Without a verdict, it solves the game. */
    open: method(subjectSchema).returns<Opening>(),
    board: method(play).returns<Board>(),
    /** The defender's best answer to the last round: one that wins if any does. Null when he has none at all. */
    answer: method(play).returns<readonly Move[] | null>(),
    /** The model with one more query on the same pair for each step of `LADDER`, and the indexes of those. */
    ladder: method(model).returns<{ source: string; queries: number[]; processes: string[] }>(),
  },
  events: {},
} satisfies Contract;

/** The simulator keeps no state: each call carries the query and the moves made so far. */
import { z } from "zod";
import type { Distinction, Move, Reason } from "../../src-engine/concrete/attack.ts";
import type { PlayedRun, TermNode, TermRef } from "../../src-engine/concrete/played.ts";
import type { FrameTest, Side } from "../../src-engine/concrete/witness.ts";
import type { QueryKind } from "../../src-engine/language/model.ts";
import type { Recipe, SymbolDeclaration } from "../../src-engine/terms/syntax.ts";
import { type Contract, method } from "./contract.ts";
import { subjectSchema } from "./subject.ts";

const count = z.int().min(1).max(10_000);

export const recipeSchema: z.ZodType<Recipe, Recipe> = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("axiom"), index: count }),
    z.object({ kind: z.literal("fresh"), name: z.string().regex(/^#[\w']+$/) }),
    z.object({ kind: z.literal("apply"), symbol: z.string(), args: z.array(recipeSchema).readonly() }),
    z.object({ kind: z.literal("tuple"), args: z.array(recipeSchema).min(2).readonly() }),
    z.object({ kind: z.literal("projection"), index: count, arity: count, of: recipeSchema }),
  ]),
);

export const moveSchema: z.ZodType<Move, Move> = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("choice"), thread: z.int(), branch: z.enum(["left", "right"]) }),
  z.object({ kind: z.literal("exchange"), thread: z.int(), receiver: z.int() }),
  z.object({ kind: z.literal("in"), thread: z.int(), channel: recipeSchema, message: recipeSchema }),
  z.object({ kind: z.literal("out"), thread: z.int(), channel: recipeSchema }),
  z.object({ kind: z.literal("eav"), thread: z.int(), receiver: z.int(), channel: recipeSchema }),
]);

export const sideSchema = z.literal([1, 2]);
const moves = z.array(moveSchema).readonly();
const model = subjectSchema.pick({ source: true, query: true, semantics: true });
export type ModelQuery = z.infer<typeof model>;

/** A run on one side. By session, the other side must follow it thread by thread. */
const run = z.object({ model, side: sideSchema, moves, bySession: z.boolean() });

/** What is typed about the first `axioms` messages of some runs, the left one first. */
const question = z.object({
  model,
  runs: z.array(moves).min(1).max(2),
  axioms: z.int().nonnegative(),
  text: z.string(),
});

/** What a recipe computes on one side. `fails` is the innermost destructor that fails, on its evaluated arguments. */
export type Value = { readonly term: TermRef } | { readonly fails: TermRef } | null;

/** A test, with what it gives on each side. Here and below, a list with an item for each side has the left one first. */
export interface Trial {
  readonly test: FrameTest;
  readonly sides: readonly { readonly left: Value; readonly right?: Value; readonly holds: boolean }[];
}

/** A step that both sides must make, or a message of a static query. */
export interface Round {
  readonly kind: "in" | "out" | "eav" | "exchange" | "given";
  /** Such as `in(c,h(ax_1))`. */
  readonly text: string;
  /** Of the message that the attacker sends. */
  readonly recipe?: Recipe;
  /** The size of the frame after it. */
  readonly axioms: number;
  /** `step` indexes the side's steps, and is null when the side has not made this one. */
  readonly sides: readonly { readonly step: number | null; readonly value: Value }[];
}

/** A move that the user can make. An input of his own choice has no message yet. */
export interface Option {
  readonly move:
    | Move
    | { readonly kind: "in"; readonly thread: number; readonly channel: Recipe; readonly message?: undefined };
  /** What is sent, if that is known. */
  readonly message?: TermRef;
  /** How many other moves lead to the same state, up to renaming, and are left out. */
  readonly alike: number;
}

export type Standing =
  /** Nothing tells the sides apart so far, and no secret is out. */
  | { readonly kind: "open" }
  /** The other side's run that is shown fails for `reason`. */
  | { readonly kind: "apart"; readonly reason: Reason; readonly trial?: Trial }
  | ({ readonly kind: "static"; readonly trial: Trial } & Distinction)
  | { readonly kind: "secret"; readonly recipe: Recipe };

export interface Position {
  readonly kind: QueryKind;
  /** The query as written. */
  readonly text: string;
  readonly symbols: readonly Omit<SymbolDeclaration, "rules">[];
  /** The side that the attacker plays on, and whether a run of it that has no match refutes the query. */
  readonly side: Side;
  readonly refuting: boolean;
  /** A secrecy query has one side. Each `TermRef` of a position points into the terms of the side that it is about. */
  readonly runs: readonly PlayedRun[];
  readonly moves: readonly (readonly Move[])[];
  readonly secret?: TermRef;
  readonly rounds: readonly Round[];
  readonly standing: Standing;
  /** When no run of the other side matches: how they all fail. */
  readonly reasons: readonly Reason[];
  /** For `position`, the moves of `side`; for `defend`, those of the other side. */
  readonly options: readonly Option[];
}

export type Answer<T> = T | { readonly error: string };

export interface Evaluation extends Trial {
  readonly terms: readonly (readonly TermNode[])[];
  /** Whether the recipe computes the query's secret. */
  readonly isSecret: boolean;
}

export const simulator = {
  methods: {
    /** With the other side's best answer or, if it has none, with a run that fails for `reasons[way]`. */
    position: method(run.extend({ way: z.int().nonnegative().default(0) })).returns<Position>(),
    /** The run up to the first step that `defence` has not followed, or to the one at which it fails. */
    defend: method(run.extend({ defence: moves })).returns<Position>(),
    /** A run with this trace; one that the other side cannot match, if there is one. Without a side, on either. */
    locate: method(z.object({ model, side: sideSchema.optional(), trace: z.string() })).returns<
      Answer<{ readonly side: Side; readonly moves: readonly Move[] }>
    >(),
    /** The text is a recipe, or two with `=` between them. */
    evaluate: method(question).returns<Answer<Evaluation>>(),
    /** The text is a term, which may use the private symbols and the names of `side`. */
    deduce: method(question.extend({ side: sideSchema })).returns<Answer<{ readonly recipe: Recipe | null }>>(),
  },
  events: {},
} satisfies Contract;

export interface Suggestion {
  readonly recipe: Recipe;
  /** The tests that the thread then runs, up to its next input or output. */
  readonly branches: readonly { readonly line: number; readonly branch: "then" | "else" }[];
}

/** Apart from the simulator, because solving can take long, and must not hold up a move. */
export const suggestions = {
  methods: {
    /** Recipes for the input at which `thread` waits. Between them they reach each of its branches that can be reached. */
    inputs: method(run.omit({ bySession: true }).extend({ thread: z.int() })).returns<readonly Suggestion[]>(),
  },
  events: {},
} satisfies Contract;

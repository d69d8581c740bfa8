import { z } from "zod";
import { type Contract, method } from "./contract.ts";

const common = {
  /** Unique in its lesson: progress is kept under it. */
  title: z.string().trim().min(1).max(200),
  /** The path of the model, from the lesson's file. */
  model: z.string(),
  task: z.string(),
  hints: z.array(z.string()).default([]),
  /** Shown once the exercise is solved. */
  explanation: z.string().default(""),
};

/** Counts from 1, as results do. */
const query = z.int().positive().default(1);

/** An `exercise` block, as its author writes it. */
export const exerciseSchema = z.discriminatedUnion("kind", [
  z.strictObject({ ...common, kind: z.literal("deduce"), query }),
  z.strictObject({ ...common, kind: z.literal("test"), query }),
  z.strictObject({
    ...common,
    kind: z.literal("attack"),
    query,
    tool: z.enum(["simulator", "tree"]).default("simulator"),
  }),
  z.strictObject({
    ...common,
    kind: z.literal("repair"),
    /** The macros that may be changed. */
    edit: z.array(z.string()).min(1),
    /** Processes that must each be able to send `done` on `done` with no attacker. */
    honest: z.array(z.string()).min(1),
  }),
]);
export type Exercise = z.infer<typeof exerciseSchema>;
export type ExerciseOf<Kind> = Exercise & { readonly kind: Kind };

/** An exercise with the text of its model. */
const posedSchema = z.object({ exercise: exerciseSchema, source: z.string() });
export type Posed = z.infer<typeof posedSchema>;

export interface Feedback {
  readonly solved: boolean;
  /** Plain text, in which `backquotes` mark code. */
  readonly message: string;
}

export const exercises = {
  methods: {
    /** Throws if the exercise does not fit its model. Gives the frames that `deduce` and `test` exercises show. */
    prepare: method(posedSchema).returns<{ frames: string[][] }>(),
    /** The answer is a recipe, a test, a trace or a whole model, according to the kind of exercise. */
    check: method(posedSchema.extend({ answer: z.string() })).returns<Feedback>(),
  },
  events: {},
} satisfies Contract;

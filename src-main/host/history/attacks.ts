/** The whole shape of an attack, for one from someone else's file. Whether it is an attack, only a replay can say. */
import { z } from "zod";
import type { Attack } from "../../../src-engine/concrete/attack.ts";
import type { Recipe } from "../../../src-engine/terms/syntax.ts";
import { HostError } from "../../protocol/contract.ts";
import type { RunRecord } from "../../protocol/record.ts";

const kind = <const Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) =>
  z.object({ kind: z.literal(name), ...shape });

const count = z.int().nonnegative();
const side = z.literal([1, 2]);

const recipe: z.ZodType<Recipe> = z.lazy(() =>
  z.discriminatedUnion("kind", [
    kind("axiom", { index: count }),
    kind("fresh", { name: z.string() }),
    kind("apply", { symbol: z.string(), args: z.array(recipe) }),
    kind("tuple", { args: z.array(recipe) }),
    kind("projection", { index: count, arity: count, of: recipe }),
  ]),
);

const action = z.discriminatedUnion("kind", [
  kind("in", { channel: recipe, message: recipe }),
  kind("out", { channel: recipe }),
  kind("eav", { channel: recipe }),
]);

const thread = z.int();
const move = z.discriminatedUnion("kind", [
  kind("choice", { thread, branch: z.enum(["left", "right"]) }),
  kind("exchange", { thread, receiver: thread }),
  kind("in", { thread, channel: recipe, message: recipe }),
  kind("out", { thread, channel: recipe }),
  kind("eav", { thread, receiver: thread, channel: recipe }),
]);

const distinction = { test: z.object({ left: recipe, right: recipe.optional() }), holdsOn: side };
const offers = z.array(z.object({ direction: z.enum(["in", "out"]), channel: z.string().nullable() }));
const when = { step: count, ways: z.number() };
const reasons = z
  .array(
    z.discriminatedUnion("kind", [
      kind("stuck", when),
      kind("test", { ...when, ...distinction }),
      kind("pairing", { ...when, offers: z.tuple([offers, offers]) }),
    ]),
  )
  .min(1);

const step = z.object({ action: z.string(), role: z.string(), line: z.int(), message: z.string() });
const played = { process: side, trace: z.string(), actions: z.array(action), steps: z.array(step), run: z.array(move) };
const traceAttack = kind("trace", { ...played, reasons });

const steps = z.array(step.extend({ move }));
const reply = z.union([z.object({ steps, next: count }), z.object({ steps, next: z.null(), ...distinction })]);
const turns = z
  .array(step.extend({ move, side, replies: z.array(reply) }))
  .min(1)
  .refine(
    (all) => all.every(({ replies }) => replies.every(({ next }) => next === null || next < all.length)),
    "A reply leads to no turn",
  );

const attack: z.ZodType<Attack> = z.discriminatedUnion("kind", [
  traceAttack,
  kind("session", {
    ...played,
    reasons,
    breaks: z.enum(["traces", "pairing", "undetermined"]),
    traceAttack: traceAttack.optional(),
  }),
  kind("secret", { ...played, secret: z.string(), recipe }),
  kind("static", distinction),
  kind("strategy", { process: side, rounds: count, turns }),
]);

function faultOf(given: unknown): string | undefined {
  try {
    const issue = attack.safeParse(given).error?.issues[0];
    return issue && `${issue.message} at “${issue.path.join(".")}”`;
  } catch (error) {
    if (error instanceof RangeError) return "It is nested too deeply";
    throw error;
  }
}

/** Throws an `invalid` error that calls the run's file `name`. */
export function checkAttacks({ queries }: RunRecord, name: string): void {
  for (const { index, result } of queries) {
    const fault = result?.verdict === "attack" && faultOf(result.attack);
    if (fault)
      throw new HostError("invalid", `${name} is damaged: the attack on query ${index + 1} is malformed. ${fault}.`);
  }
}

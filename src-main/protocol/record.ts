/** A run as it is stored and exported: one model's text, the options, and what became of each query asked. */
import { z } from "zod";
import { METHODS, REDUCTIONS } from "../../src-engine/decide/job.ts";
import { RELATIONS, SEMANTICS } from "../../src-engine/language/model.ts";
import { attackSchema } from "./subject.ts";

export const runIdSchema = z.string().regex(/^[\w-]{1,64}$/);

export const runOptionsSchema = z.object({
  /** What the user asked for. A model's own `set semantics` wins. */
  semantics: z.enum(SEMANTICS),
  reductions: z.array(z.enum(REDUCTIONS)).readonly(),
  /** Local threads. Absent: one for each core. */
  workers: z.int().nonnegative().optional(),
  /** Seconds for each query. */
  timeout: z.number().positive().optional(),
  /** Megabytes for each query. */
  memory: z.number().positive().optional(),
  /** Whether each `holds` is to be checked. */
  certify: z.boolean().optional(),
  /** The queue's address, without its password. */
  queue: z.string().optional(),
});
export type RunOptions = z.infer<typeof runOptionsSchema>;

const effort = { seconds: z.number(), nodes: z.number() };

/** `engine` is the release that reached the verdict: a resumed run can have several. Only 0.1.0 did not record it. */
const decided = { method: z.enum(METHODS), engine: z.string().default("0.1.0"), ...effort };

/** All absent if no check was asked for. */
const checking = {
  checked: z.boolean().optional(),
  uncheckedBecause: z.string().optional(),
  checkSeconds: z.number().optional(),
  certificateBytes: z.number().optional(),
};

const resultSchema = z.discriminatedUnion("verdict", [
  z.object({ verdict: z.literal("holds"), ...decided, ...checking }),
  z.object({ verdict: z.literal("attack"), attack: attackSchema, ...decided }),
  z.object({ verdict: z.literal("unknown"), reason: z.string(), ...effort }),
]);
export type QueryResult = z.infer<typeof resultSchema>;

const querySchema = z.object({
  /** Its place among the model's queries, from 0. */
  index: z.int().nonnegative(),
  kind: z.enum([...RELATIONS, "static_equiv", "secret"]),
  text: z.string(),
  line: z.int(),
  /** The one in force for this query. */
  semantics: z.enum(SEMANTICS),
  /** The protocol sessions of the larger process, by role. */
  sessions: z.array(z.object({ role: z.string(), count: z.int() })),
  result: resultSchema.optional(),
});
export type QueryRecord = z.infer<typeof querySchema>;

export const runSchema = z.object({
  format: z.literal("tellapart-run"),
  /** Version 1 lacks only `engine` and checks. It is migrated as it is read, and its file is left as it is. */
  version: z.literal([1, 2]).transform(() => 2 as const),
  id: runIdSchema,
  origin: z.enum(["ide", "cli", "imported"]),
  title: z.string().optional(),
  /** Shared by the runs that were started together. */
  batch: runIdSchema.optional(),
  name: z.string(),
  path: z.string().optional(),
  source: z.string(),
  options: runOptionsSchema,
  startedAt: z.iso.datetime(),
  /** The process that is to finish the run. */
  owner: z.object({ machine: z.string(), pid: z.int().positive(), birth: z.string().optional() }).optional(),
  status: z.enum(["queued", "running", "done", "cancelled", "interrupted"]),
  diagnostics: z.array(
    z.object({ severity: z.enum(["error", "warning"]), line: z.int(), column: z.int(), message: z.string() }),
  ),
  queries: z.array(querySchema),
});
export type RunRecord = z.infer<typeof runSchema>;
export type RunStatus = RunRecord["status"];

export function isLive(run: { readonly status: RunStatus }): boolean {
  return run.status === "queued" || run.status === "running";
}

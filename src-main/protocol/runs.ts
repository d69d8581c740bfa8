import { z } from "zod";
import { type Contract, event, method } from "./contract.ts";
import { type RunRecord, runIdSchema, runOptionsSchema } from "./record.ts";
import type { Progress } from "./result.ts";

export type { Progress };

const targetSchema = z.object({
  name: z.string(),
  path: z.string().optional(),
  /** Absent: the text of the file at `path`. */
  source: z.string().optional(),
  /** Indexes from 0. Absent: every query. */
  queries: z.array(z.int().nonnegative()).optional(),
});
export type Target = z.infer<typeof targetSchema>;

const byId = z.object({ id: runIdSchema });

const checkSchema = byId.extend({ query: z.int().nonnegative() });
/** The check of one proof: a run, and the index of a query in its model. */
export type Check = z.infer<typeof checkSchema>;

/** Runs go one at a time, in the order asked, through the cluster's queue if the settings name one. */
export const runs = {
  methods: {
    /** One run for each target; several make a batch. Returns their ids. */
    start: method(
      z.object({ targets: z.array(targetSchema).min(1), options: runOptionsSchema.omit({ queue: true }) }),
    ).returns<string[]>(),
    /** Carries on with the undecided queries of a run, on its own copy of the model, under new limits. */
    resume: method(
      byId.extend({ limits: runOptionsSchema.pick({ workers: true, timeout: true, memory: true, certify: true }) }),
    ).returns(),
    /** Whether any of its undecided queries has saved work. */
    canResume: method(byId).returns<boolean>(),
    /** Whether any of them has work that another version saved. It is kept, but never built on. */
    hasOutdatedSave: method(byId).returns<boolean>(),
    cancel: method(z.object({ ids: z.array(runIdSchema) })).returns(),
    live: method(z.object({})).returns<RunRecord[]>(),
    /** Checks a `holds` in the background, as a run with the option `certify` does for each. */
    check: method(checkSchema.extend({ limits: runOptionsSchema.pick({ timeout: true, memory: true }) })).returns(),
    /** Those of one query, of one run, or all. */
    cancelChecks: method(checkSchema.partial()).returns(),
    /** The checks that wait or are under way. Each ends with an `updated`. */
    checks: method(z.object({})).returns<Check[]>(),
  },
  events: {
    checking: event<Check[]>(),
    updated: event<RunRecord>(),
    progress: event<{ id: string; query: number; progress: Progress }>(),
    notice: event<{ text: string }>(),
  },
} satisfies Contract;

import { z } from "zod";
import { isChecked } from "./checked.ts";
import { type Contract, event, method } from "./contract.ts";
import { type QueryResult, type RunRecord, runIdSchema } from "./record.ts";
import { isSuspect } from "./suspect.ts";

export type Verdict = QueryResult["verdict"];

export interface RunSummary
  extends Pick<RunRecord, "id" | "origin" | "title" | "batch" | "name" | "path" | "startedAt" | "status"> {
  /** One for each query; null where there is none yet. */
  readonly verdicts: readonly (Verdict | null)[];
  /** How many of those that are `holds` should be verified again. */
  readonly suspects: number;
  /** How many are checked. */
  readonly checked: number;
  readonly errors: number;
  readonly seconds: number;
}

export interface Listing {
  /** Latest first. */
  readonly runs: readonly RunSummary[];
  /** How many runs match, with those beyond the limit. */
  readonly total: number;
  /** Files that were skipped. */
  readonly damaged: readonly { readonly file: string; readonly problem: string }[];
}

export function summarise(run: RunRecord): RunSummary {
  const { id, origin, title, batch, name, path, startedAt, status } = run;
  return {
    ...{ id, origin, title, batch, name, path, startedAt, status },
    verdicts: run.queries.map(({ result }) => result?.verdict ?? null),
    suspects: run.queries.filter(isSuspect).length,
    checked: run.queries.filter(isChecked).length,
    errors: run.diagnostics.filter(({ severity }) => severity === "error").length,
    seconds: run.queries.reduce((sum, { result }) => sum + (result?.seconds ?? 0), 0),
  };
}

const byId = z.object({ id: runIdSchema });

export const history = {
  methods: {
    /** Every word of `search` must occur in a run's name, title, verdicts or model. */
    list: method(
      z.object({
        search: z.string().default(""),
        batch: runIdSchema.optional(),
        path: z.string().optional(),
        limit: z.int().positive().default(100),
      }),
    ).returns<Listing>(),
    get: method(byId).returns<RunRecord>(),
    delete: method(byId).returns(),
    /** The text of a file for another machine: the run without what it says of this one. */
    export: method(byId).returns<string>(),
    /** Returns the id that the run has here. */
    import: method(z.object({ name: z.string(), text: z.string() })).returns<string>(),
  },
  events: { changed: event<void>() },
} satisfies Contract;

import { z } from "zod";
import type { Attack } from "../../src-engine/concrete/attack.ts";
import { SEMANTICS } from "../../src-engine/language/model.ts";

/** Only the outline is checked here. An attack may come from someone else's file: replay it before trusting it. */
export const attackSchema = z.custom<Attack>(
  (value) =>
    z.looseObject({ kind: z.string(), trace: z.string().optional(), process: z.int().optional() }).safeParse(value)
      .success,
  "Expected an attack",
);

/** One query of a model, with what is known of it. Self-contained, so that a view of it outlives edits and restarts. */
export const subjectSchema = z.object({
  name: z.string(),
  source: z.string(),
  /** Counts from 0. */
  query: z.int().nonnegative(),
  semantics: z.enum(SEMANTICS),
  verdict: z.enum(["holds", "attack", "unknown"]).optional(),
  /** Its `holds` is not suspect. A tab that 0.1.0 stored lacks this, and does not say what settled its query. */
  isProved: z.boolean().optional(),
  /** The id of the run that proved it, which says whether the proof is checked. */
  run: z.string().optional(),
  attack: attackSchema.optional(),
});
export type Subject = z.infer<typeof subjectSchema>;

export function standingOfSubject({ verdict, isProved }: Subject) {
  return verdict === "holds" && !isProved ? "suspect" : (verdict ?? "unverified");
}

/** Such as "bac.dps (query 2)". The first query goes by its model's name alone. */
export function titleOf({ name, query }: Subject): string {
  return query > 0 ? `${name} (query ${query + 1})` : name;
}

/** Exercises in which the student mends a protocol. The repair must be fair, must still work, and must be proved. */
import { REDUCTIONS } from "../../../../src-engine/decide/job.ts";
import { analyse } from "../../../../src-engine/language/analyse.ts";
import { problemOf } from "../../../../src-engine/language/model.ts";
import type { ExerciseOf, Feedback } from "../../../protocol/exercises.ts";
import { Verifier } from "../../../workers/verifier.ts";
import { firstError, notYet, solved } from "./feedback.ts";
import { completes } from "./honest.ts";
import { whyUnfair } from "./tampering.ts";

const SECONDS_PER_QUERY = 30;

function whyBroken(answer: string, runs: readonly string[]): string | undefined {
  for (const run of runs) {
    const works = completes(answer, run);
    if (works === undefined) return `\`${run}\` has too many runs to check. Look for a simpler repair.`;
    if (!works) return `The protocol no longer works: with no attacker, \`${run}\` cannot reach its end.`;
  }
  return undefined;
}

export async function checkRepair(
  { edit, honest }: ExerciseOf<"repair">,
  source: string,
  answer: string,
  signal: AbortSignal,
): Promise<Feedback> {
  const repaired = analyse(answer);
  const error = firstError(repaired.reporter.diagnostics);
  if (error) return notYet(`Line ${error.line}: ${error.message}`);
  const refusal = whyUnfair(analyse(source), repaired, edit) ?? whyBroken(answer, honest);
  if (refusal) return notYet(refusal);

  const { model } = repaired;
  const verifier = new Verifier({ threads: 1, timeout: SECONDS_PER_QUERY });
  try {
    for (const i of model.queries.keys()) {
      const result = await verifier.verify({ ...problemOf(model, i), reductions: REDUCTIONS }, { signal });
      const query = model.queries.length > 1 ? `query ${i + 1}` : "the query";
      if (result.verdict === "attack")
        return notYet(`There is still an attack on ${query}. Verify the model to see it.`);
      if (result.verdict === "unknown") return notYet(`The prover could not decide ${query}: ${result.reason}.`);
    }
  } finally {
    await verifier.close();
  }
  return solved(`${model.queries.length > 1 ? "Every query" : "The query"} holds, and the protocol still works.`);
}

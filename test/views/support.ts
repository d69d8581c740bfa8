import { readFileSync } from "node:fs";
import { decide } from "../../src-engine/decide/decide.ts";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import type { Problem } from "../../src-engine/language/model.ts";
import { problemFrom } from "../support/models.ts";

export const example = (name: string) =>
  readFileSync(new URL(`../../assets/examples/${name}.dps`, import.meta.url), "utf8");

export const outcomeOn = (problem: Problem, seconds?: number) =>
  decide({ ...problem, reductions: REDUCTIONS }, seconds);

/** The last query of a text, which must have an attack. */
export function attacked(source: string, query?: string) {
  const problem = problemFrom(source, query);
  const outcome = outcomeOn(problem);
  if (outcome.verdict !== "attack") throw new Error(`no attack: ${JSON.stringify(outcome)}`);
  return { problem, attack: outcome.attack };
}

/** A file name and a model that try to break out of SVG, DOT and HTML. */
export const MARKUP = `</script></title>--><img src=x onerror="document.title='broken'">&lt;\\N"]; broken [label="`;
export const HOSTILE = {
  /** No file can have this name on Windows. */
  name: `a <b onclick="x">&amp;'\\N".dps`,
  source: `// ${MARKUP}\u202e\nfree c, a, b.\nquery trace_equiv(out(c,a), /* ${MARKUP} */ out(c,b)). // ${MARKUP}\n`,
};

/** The queries that compare one pair of processes under every relation. */
import type { Query } from "../../../src-engine/language/model.ts";
import { parseModel } from "../../../src-engine/language/parse.ts";
import { HostError } from "../../protocol/contract.ts";
import { LADDER } from "../../protocol/game.ts";

const COMMENTS = /\/\/.*|\/\*[\s\S]*?\*\/|\(\*[\s\S]*?\*\)/g;

/** The two arguments of a query, each on one line and without its comments. */
export function processesOf({ text }: Query): string[] {
  const bare = text.replace(COMMENTS, " ").replace(/\s+/g, " ");
  const inner = bare.slice(bare.indexOf("(") + 1, bare.lastIndexOf(")"));
  let depth = 0;
  const comma = inner.split("").findIndex((character) => {
    depth += Number(character === "(") - Number(character === ")");
    return character === "," && depth === 0;
  });
  return [inner.slice(0, comma).trim(), inner.slice(comma + 1).trim()];
}

export function ladder(original: string, query: Query): { source: string; queries: number[]; processes: string[] } {
  if (!("processes" in query)) throw new HostError("invalid", `A ${query.kind} query does not compare two processes.`);
  const processes = processesOf(query);
  const lines = LADDER.map(
    ({ kind, isReversed }) => `query ${kind}(${(isReversed ? processes.toReversed() : processes).join(", ")}).`,
  );
  const source = `${original.trimEnd()}\n\n// The same pair under all relations.\n${lines.join("\n")}\n`;
  const { model, diagnostics } = parseModel(source);
  if (!model) {
    const cause = diagnostics.find(({ severity }) => severity === "error")?.message;
    throw new HostError("invalid", `The model cannot take ${LADDER.length} more queries: ${cause}`);
  }
  return { source, queries: LADDER.map((_, i) => model.queries.length - LADDER.length + i), processes };
}

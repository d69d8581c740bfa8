import type { Subject } from "../../src-main/protocol/subject.ts";

/** Browsers refuse a canvas with a much longer side. */
export const LARGEST_IMAGE = 16_000;

/** Such as `bac-query-2-chart.svg`. */
export function exportName({ name, query }: Pick<Subject, "name" | "query">, ending: string): string {
  return `${name.replace(/\.dps$/i, "")}${query > 0 ? `-query-${query + 1}` : ""}-${ending}`;
}

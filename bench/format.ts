import type { Table } from "./benchmark.ts";

export function formatSeconds(seconds: number): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

export function formatMegabytes(megabytes: number): string {
  return `${formatCount(Math.round(megabytes))} MB`;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export function medianAndWorst(values: readonly number[]): [number, number] {
  return [median(values), Math.max(...values)];
}

/** Padded, so that it also reads well in a terminal. */
export function markdown({ columns, rows, note }: Table): string {
  const cells = [columns, ...rows].map((row) => columns.map((_, i) => (row[i] ?? "").replaceAll("|", "\\|")));
  const widths = columns.map((_, i) => Math.max(3, ...cells.map((row) => row[i].length)));
  const [head, ...body] = cells.map((row) => row.map((cell, i) => cell.padEnd(widths[i])));
  const lines = [head, widths.map((width) => "-".repeat(width)), ...body].map((row) => `| ${row.join(" | ")} |`);
  return [...lines, ...(note ? ["", note] : [])].join("\n");
}

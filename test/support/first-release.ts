/** Runs as version 0.1.0 stored them. */

export const held = (method: string) => ({ verdict: "holds", method, seconds: 0.1, nodes: 3 });

/** One `trace_equiv(P(a), P(b))` for each result. */
export function firstReleaseRun(source: string, results: readonly unknown[], more = {}) {
  return {
    format: "tellapart-run",
    version: 1,
    id: "20260101000000000-00000000",
    origin: "cli",
    name: "old.dps",
    source,
    options: { semantics: "private", reductions: ["partial-order", "shortcut"], workers: 1 },
    startedAt: "2026-01-01T00:00:00.000Z",
    status: "done",
    diagnostics: [],
    queries: results.map((result, index) => ({
      index,
      kind: "trace_equiv",
      text: "trace_equiv(P(a), P(b))",
      line: 7 + index,
      semantics: "private",
      sessions: [{ role: "P", count: 1 }],
      result,
    })),
    ...more,
  };
}

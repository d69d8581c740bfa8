import { expect, test } from "vitest";
import { reportOf } from "../../src-main/report/page.ts";
import { standingOf } from "../../src-renderer/runs/meaning.ts";

const unknown = (reason) => ({ verdict: "unknown", reason, seconds: 1, nodes: 1 });
const queriesOf = (...results) =>
  results.map((result, index) => ({ index, kind: "secret", text: "q", line: 1, sessions: [], result }));
const standings = (run) => run.queries.map((query) => standingOf(run, query));

test("a cancelled query never reads as unknown, from the click to the end of its run", () => {
  const before = queriesOf(unknown("timeout"), undefined, undefined);
  const queries = queriesOf(unknown("timeout"), unknown("cancelled"), undefined);
  expect(standings({ status: "running", queries: before })).toEqual(["unknown", "running", "queued"]);
  const stopping = ["unknown", "cancelling", "cancelling"];
  expect(standings({ status: "running", queries: before, isCancelling: true })).toEqual(stopping);
  expect(standings({ status: "running", queries })).toEqual(stopping);
  for (const status of ["cancelled", "interrupted"]) {
    expect(standings({ status, queries })).toEqual(["unknown", status, status]);
  }
});

test("a report says which queries were cancelled", () => {
  const queries = queriesOf(unknown("timeout"), unknown("cancelled"));
  const page = reportOf([{ name: "a.dps", source: "", diagnostics: [], queries }], { date: "2026-01-01T00:00" });
  expect(page).toContain("1 undecided · 1 cancelled");
  expect(page).toContain('class="badge cancelled">Cancelled<');
});

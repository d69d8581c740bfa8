import { linkSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { reportOf } from "../../src-main/report/page.ts";
import { test } from "../support/command.ts";
import { attacked, example, HOSTILE } from "./support.ts";

const read = (scratch, name) => readFileSync(join(scratch.folder, name), "utf8");
const nodesIn = (dot) => dot.match(/^ +"[^"]+" \[/gm);
const DOT_STRING = /"(?:[^"\\]|\\.)*"/g;

test("--chart draws every attack, and leaves the output and the status as they are", async ({ scratch }) => {
  const models = ["bac-two-errors", "partition-tree", "helios-replay"].map((name) =>
    scratch.write(`${name}.dps`, example(name)),
  );
  const run = await scratch.run("--json", "--chart", "new/chart.svg", ...models);
  expect(run).toMatchObject({ status: 1, stderr: "" });
  expect(
    run.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).file),
  ).toEqual(models);
  const svg = read(scratch, "new/chart.svg");
  expect(svg.match(/WHAT GIVES IT AWAY/g)).toHaveLength(2);
  for (const role of ["Passport", "Board"]) expect(svg).toContain(`>${role}</text>`);
  expect(svg).not.toContain("var(--");
});

test("without an attack, --chart replaces an earlier chart and says so", async ({ scratch }) => {
  scratch.write("chart.svg", "an earlier attack");
  const run = await scratch.run("--chart", "chart.svg", scratch.write("a.dps", example("partition-tree")));
  expect(run).toMatchObject({ status: 0, stderr: "tellapart: No attack was found, so chart.svg has no chart.\n" });
  expect(read(scratch, "chart.svg")).toContain("No attack was found");
});

test("--tree writes the whole tree when it fits, with the attack's branch marked", async ({ scratch }) => {
  const model = scratch.write("a.dps", example("partition-tree-test-aenc"));
  expect(await scratch.run("--tree", "t.dot", "--tree-limit", "16", model)).toMatchObject({ status: 1, stderr: "" });
  const dot = read(scratch, "t.dot");
  expect(nodesIn(dot)).toHaveLength(16);
  expect(dot.match(/shape=octagon/g)).toHaveLength(6);
  expect(dot.match(/->.*penwidth=3/g)).toHaveLength(6);
  expect(dot).toContain('label="in(c,X1)\\lanything else\\l"');
  expect(dot).not.toContain("Cut at");

  await scratch.run("--tree", "reduced.dot", "--tree-reduced", model);
  expect(read(scratch, "reduced.dot")).toContain("Reduced tree");
  expect(nodesIn(read(scratch, "reduced.dot")).length).toBeLessThan(16);
});

test("--tree keeps to its limit, and says in the file and on the terminal that it cut", async ({ scratch }) => {
  const run = await scratch.run(
    "--tree",
    "t.dot",
    "--tree-limit",
    "30",
    scratch.write("a.dps", example("bac-two-errors")),
  );
  const dot = read(scratch, "t.dot");
  for (const text of [run.stderr, dot])
    expect(text).toMatch(/Cut at the limit of 30 nodes \(--tree-limit\): \d+ nodes are/);
  expect(nodesIn(dot).length).toBeLessThanOrEqual(30);
  expect(dot).toMatch(/shape=octagon/);
});

test.skipIf(process.platform === "win32")(
  "a name or a comment cannot end a string of DOT, or become one of its escapes",
  async ({ scratch }) => {
    await scratch.run("--tree", "t.dot", scratch.write(HOSTILE.name, HOSTILE.source));
    const dot = read(scratch, "t.dot");
    expect(dot.replace(DOT_STRING, "")).not.toMatch(/broken|onclick|"/);
    expect(dot).toContain(String.raw`a <b onclick=\"x\">&amp;amp;'\\N\".dps`);
  },
);

test("an export never writes over a model, and a path that cannot be written is named", async ({ scratch }) => {
  const source = example("partition-tree");
  const [a, b, c] = ["a.dps", "b.dps", "c.txt"].map((name) => scratch.write(name, source));
  linkSync(join(scratch.folder, c), join(scratch.folder, "same.html"));
  mkdirSync(join(scratch.folder, "folder"));
  for (const [args, message] of [
    [["--chart", a, b], /name of the file to write/],
    [["--report", "same.html", c], /same\.html: it is one of the models/],
    [["--report", c, a], /c\.txt: it is a model/],
    [["--tree", "folder", a], /Cannot save folder: it is a folder/],
    [["--tree", "t.dot", "--tree-limit", "0", a], /whole number from 1/],
  ] as const) {
    expect(await scratch.run(...args)).toMatchObject({ status: 3, stderr: expect.stringMatching(message) });
  }
  expect([a, c].map((name) => read(scratch, name))).toEqual([source, source]);
});

test("--report covers files with errors and files that are missing", async ({ scratch }) => {
  const files = [
    scratch.write("a.dps", example("partition-tree")),
    scratch.write("b.dps", "free c.\nquery trace_equiv(P,0)."),
    "gone.dps",
  ];
  expect((await scratch.run("--report", "r.html", "-t", "Week 3", ...files)).status).toBe(3);
  const page = read(scratch, "r.html");
  expect(page).toContain("<h1>Week 3</h1>");
  expect(page).toContain("1 query holds · 2 files with errors");
  expect(page).toMatch(/error<\/strong> on <a href="#f2-line-2">/);
});

test("a report does not draw a recorded attack that is false, and says so", () => {
  const { attack } = attacked("free c, a, b.", "trace_equiv(out(c,a), out(c,b))");
  const result = { verdict: "attack", method: "partition-tree", attack, seconds: 1, nodes: 1 };
  const query = { index: 0, kind: "trace_equiv", text: "", line: 1, semantics: "private", sessions: [], result };
  const file = {
    name: "a.dps",
    source: "free c, a. query trace_equiv(out(c,a), out(c,a)).",
    diagnostics: [],
    queries: [query],
  };
  const page = reportOf([file], { date: "2024-01-01T00:00:00Z" });
  expect(page).toContain("does not replay, so this verdict cannot be trusted");
  expect(page).not.toContain("<svg");
});

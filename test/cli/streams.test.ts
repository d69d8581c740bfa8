import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { CLI, reports, test, until } from "../support/command.ts";
import { ENDLESS, HOLDS, PLAIN } from "../support/workloads.ts";

const posix = test.skipIf(process.platform === "win32");
const runsOf = (scratch) => scratch.stored("runs").map((path) => JSON.parse(readFileSync(path, "utf8")));

test("- is standard input, once", async ({ scratch }) => {
  const { child, ended } = scratch.start("--json", "-l", "1", "-", "-");
  child.stdin.end(HOLDS);
  expect(reports(await ended)).toMatchObject([
    { file: "-", queries: [{ verdict: "holds" }] },
    { diagnostics: [{ message: "Standard input can be read only once." }] },
  ]);
  expect(runsOf(scratch).map(({ name, path }) => [name, path])).toEqual([["standard input", undefined]]);

  const fmt = scratch.start("fmt", "-");
  fmt.child.stdin.end("free a,b.");
  expect(await fmt.ended).toMatchObject({ status: 0, stdout: "free a, b.\n" });
});

test.for([[["--x\x1b[2J", "a"]], [["serve", "no\x1b[2J"]]])(
  "the usage error of %j cannot steer a terminal",
  async ([args], { scratch }) => {
    const { stderr, status } = await scratch.run(...args);
    expect([stderr.includes("\ufffd[2J"), stderr.includes("\x1b"), status]).toEqual([true, false, 3]);
  },
);

posix("output that is cut short is an error", async ({ scratch }) => {
  const line = `ulimit -f 1; "$0" "$1" fmt --stdout ${scratch.write("a.dps", `// ${"x".repeat(5000)}`)} > out`;
  const run = await scratch.spawn("sh", ["-c", line, process.execPath, CLI]).ended;
  expect(run).toMatchObject({ status: 3, stderr: expect.stringContaining("Cannot write the output") });
});

test("a closed pipe loses neither the report nor the history", async ({ scratch }) => {
  const { child, ended } = scratch.start("-l", "1", "--report", "r.html", scratch.write("a.dps", HOLDS));
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 2, stderr: "" });
  expect(readFileSync(join(scratch.folder, "r.html"), "utf8")).toContain(">Holds<");
  expect(runsOf(scratch)).toMatchObject([{ status: "done" }]);
});

test("a closed pipe cancels a run that has nothing else to write", async ({ scratch }) => {
  const { child, ended } = scratch.start("-l", "1", ...PLAIN, scratch.write("a.dps", ENDLESS));
  child.stdout.destroy();
  expect((await ended).status).toBe(2);
  expect(runsOf(scratch)).toMatchObject([{ status: "cancelled" }]);
});

posix("without a terminal, a run survives a hang-up", async ({ scratch }) => {
  const { child, seen, ended } = scratch.start("-l", "1", scratch.write("a.dps", HOLDS), "-");
  await until(() => seen.stdout.includes("Result query 1"));
  child.kill("SIGHUP");
  child.stdin.end(HOLDS);
  const { stdout, status } = await ended;
  expect([stdout.match(/are trace equivalent/g).length, status]).toEqual([2, 0]);
});

import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { runSchema } from "../../src-main/protocol/record.ts";
import { CLI, reports, resultOf, test } from "../support/command.ts";
import { ATTACK, HOLDS, interleavings } from "../support/workloads.ts";

const KINDS = `free c. const a, b. free s [private].
let P = out(c, a).
let Q = out(c, b).
${["trace_equiv", "session_equiv", "session_incl", "trace_incl", "sim_incl", "sim_equiv", "obs_equiv"]
  .map((kind) => `query ${kind}(P, P). query ${kind}(P, Q).`)
  .join("\n")}
query static_equiv([a], [a]). query static_equiv([a], [b]).
query secret(s, P). query secret(s, out(c, s)).
`;

/** Only the classic semantics lets the two threads meet unseen. */
const BY_SEMANTICS = `free c, d. free s [private].
query secret(s, new n; (out(c, n) | in(c, x); if x = n then out(d, s))).
query trace_equiv(new n; (out(c, n) | in(c, x); out(d, d)), new n; ((out(c, n); in(c, x); out(d, d)) + (in(c, x); (out(c, n) | out(d, d))))).
`;

describe.concurrent("text output", () => {
  test("every kind of query has its result line, and DeepSec's have DeepSec's", async ({ scratch }) => {
    const { stdout, status } = await scratch.run("-q", scratch.write("kinds.dps", KINDS));
    const statements = [
      "The two processes are @trace equivalent",
      "The two processes are @session equivalent",
      "Process 1 is @session included in process 2",
      "Process 1 is @trace included in process 2",
      "Process 1 is @simulated by process 2",
      "The two processes are @similar",
      "The two processes are @bisimilar",
      "The two frames are @statically equivalent",
      "The term is @secret",
    ].flatMap((text) => [text.replace("@", ""), text.replace("@", "not ")]);
    const lines = stdout.trimEnd().split("\n");
    expect(lines.map((line) => line.replace(/ Verified by \w.* in [\d.]+ s.*\.$/, ""))).toEqual(
      statements.map((text, index) => `Result query ${index + 1}: ${text}.`),
    );
    expect(status).toBe(1);
  });

  test("an attack comes with its trace and what gives it away; --trace adds the silent steps", async ({ scratch }) => {
    const file = scratch.write("attack.dps", ATTACK);
    const [plain, full] = await Promise.all([scratch.run(file), scratch.run("verify", "--trace", file)]);
    expect(plain.stdout).toContain("Trace: out(c,ax_1);in(c,a);out(c,ax_2)");
    expect(plain.stdout).toContain("What gives it away:");
    expect(plain.stdout).not.toContain("Execution of process");
    expect(full.stdout).toContain('P (line 6) takes "then": both are a');
    expect(full.stdout).toContain("as far as it can follow:");
  });

  test("a session attack and its trace attack each have their own trace", async ({ scratch }) => {
    const model = "free c. const a, b. query session_equiv(in(c,x); (out(c,a) | in(c,y)), in(c,x); out(c,b)).";
    const { stdout } = await scratch.run("-l", "1", scratch.write("a.dps", model));
    const runs = stdout.split("This is a real trace attack too");
    expect(runs).toHaveLength(2);
    for (const run of runs) {
      const actions = [...run.matchAll(/^ +\d+\. (\S+)/gm)].map(([, action]) => action);
      expect(run).toContain(`Trace: ${actions.join(";")}\n`);
    }
  });

  test.skipIf(process.platform === "win32")(
    "a pipe gets no colour and no progress, and a file's name cannot steer a terminal",
    async ({ scratch }) => {
      scratch.env.FORCE_COLOR = "1";
      const { stdout, stderr } = await scratch.run(scratch.write("a\x1b[2J.dps", ATTACK), "missing\x1b[2J.dps");
      expect(stdout).toContain("not trace equivalent");
      expect(stdout + stderr).not.toContain("\x1b");
    },
  );

  test("an error shows its place, and the other files are still verified", async ({ scratch }) => {
    const bad = scratch.write("bad.dps", "free chan.\nquery trace_equiv(out(chna, chan), 0).\n");
    const { stdout, stderr, status } = await scratch.run(bad, scratch.write("good.dps", HOLDS));
    expect(stderr).toMatch(/^bad\.dps:2:23: error: .*chan/);
    expect(stderr).toContain("^^^^");
    expect(stdout).toContain("are trace equivalent");
    expect(status).toBe(3);
  });
});

describe.concurrent("--json", () => {
  test("one line per file, in order, and nothing else", async ({ scratch }) => {
    mkdirSync(join(scratch.folder, "folder"));
    const files = [
      `./${scratch.write("é 1.dps", HOLDS)}`,
      scratch.write("attack.dps", Buffer.from(`\ufeff${ATTACK.replaceAll("\n", "\r\n")}`, "utf16le")),
      scratch.write("empty.dps", ""),
      scratch.write("binary.dps", Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0])),
      scratch.write("huge.dps", " ".repeat(3 * 2 ** 20)),
      "folder",
      "missing.dps",
    ];
    const run = await scratch.run("--json", ...files);
    const [holds, attack, ...refused] = reports(run);
    expect(reports(run).map(({ file }) => file)).toEqual(files);
    expect(holds.queries).toMatchObject([{ kind: "trace_equiv", verdict: "holds", seconds: expect.any(Number) }]);
    expect(attack.queries[0].attack.trace).toBe("out(c,ax_1);in(c,a);out(c,ax_2)");
    expect(refused).toMatchObject(
      [/empty/i, /binary|program/i, /too large/, /folder/, /no such file/].map((cause) => ({
        queries: [],
        diagnostics: [{ severity: "error", line: 1, column: 1, message: expect.stringMatching(cause) }],
      })),
    );
    expect(run).toMatchObject({ stderr: "", status: 3 });
  });

  test.skipIf(process.platform === "win32")("a model can come through a pipe", async ({ scratch }) => {
    const pipeline = `cat ${scratch.write("a.dps", HOLDS)} | "$0" "$1" --json /dev/stdin`;
    const run = await scratch.spawn("sh", ["-c", pipeline, process.execPath, CLI]).ended;
    expect([resultOf(run).verdict, run.status]).toEqual(["holds", 0]);
  });
});

describe.concurrent("options", () => {
  test("--semantics applies unless the file sets one", async ({ scratch }) => {
    const free = scratch.write("free.dps", BY_SEMANTICS);
    const set = scratch.write("set.dps", `set semantics = private.\n${BY_SEMANTICS}`);
    const run = await scratch.run("--json", "-s", "classic", free, set);
    expect(reports(run).map(({ queries }) => [queries[1].semantics, queries[1].verdict])).toEqual([
      ["classic", "attack"],
      ["private", "holds"],
    ]);
  });

  test("--por false and --without turn reductions off", async ({ scratch }) => {
    const file = scratch.write("a.dps", interleavings(2, 2, 2));
    const nodes = async (...flags: string[]) =>
      resultOf(await scratch.run("--json", "-d", "false", ...flags, file)).nodes;
    const plain = await nodes("-p", "false");
    expect(await nodes("--without", "partial-order,symmetry,merge", "--without", "shortcut,simplify")).toBe(plain);
    expect(await nodes()).toBeLessThan(plain);
  });

  test.for([
    [[], /missing required argument/],
    [["--timeout", "soon", "a.dps"], /seconds above 0/],
    [["--timeout", "0", "a.dps"], /seconds above 0/],
    [["-l", "1.5", "a.dps"], /whole number/],
    [["-s", "clasic", "a.dps"], /private, classic, eavesdrop/],
    [["--without", "magic", "a.dps"], /The reductions are partial-order/],
    [["--timout", "1", "a.dps"], /Did you mean --timeout/],
    [["-q", "--trace", "a.dps"], /cannot be used with/],
    [["-l", "0", "a.dps"], /add --queue/],
    [["-w", "host", "path", "2", "a.dps"], /-w needs a queue/],
    [["-w", "host", "path", "a.dps"], /three values/],
    [["worker"], /needs a queue/],
  ] as const)("%j is refused with its cause", async ([args, cause], { scratch }) => {
    const { stdout, stderr, status } = await scratch.run(...args);
    expect(stderr).toMatch(cause);
    expect([stdout, status]).toEqual(["", 3]);
  });

  test("help lists the commands and the options of the default one", async ({ scratch }) => {
    const { stdout, status } = await scratch.run("-help");
    for (const word of ["serve", "worker", "--distant_workers", "Exit status"]) expect(stdout).toContain(word);
    expect(status).toBe(0);
  });
});

describe.concurrent("history", () => {
  test("each file's run is kept, with its title, model and results", async ({ scratch }) => {
    await scratch.run("-t", "First try", scratch.write("a.dps", HOLDS), scratch.write("b.dps", ATTACK));
    const runs = scratch.stored("runs").map((path) => runSchema.parse(JSON.parse(readFileSync(path, "utf8"))));
    const common = { origin: "cli", title: "First try", status: "done", batch: runs[0].batch };
    expect(runs.sort((a, b) => a.name.localeCompare(b.name))).toMatchObject([
      { ...common, source: HOLDS, queries: [{ result: { verdict: "holds" } }] },
      { ...common, source: ATTACK, queries: [{ result: { verdict: "attack" } }] },
    ]);
  });

  test("--no-save leaves nothing", async ({ scratch }) => {
    expect((await scratch.run("--no-save", scratch.write("a.dps", HOLDS))).status).toBe(0);
    expect(existsSync(scratch.home)).toBe(false);
  });

  test("a history that cannot be written costs a warning, not the verdict", async ({ scratch }) => {
    scratch.write("home", "a file where the folder should be");
    const { stdout, stderr, status } = await scratch.run(scratch.write("a.dps", HOLDS));
    expect(stdout).toContain("are trace equivalent");
    expect(stderr).toContain("not kept in the history");
    expect(status).toBe(0);
  });
});

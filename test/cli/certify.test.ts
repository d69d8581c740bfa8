import { existsSync, linkSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, vi } from "vitest";
import { Checkpoint } from "../../src-main/workers/checkpoints.ts";
import { buildWithFault, CUT_SHORT, GAME, LINE_BY_LINE, STUCK } from "../support/certificates.ts";
import { CLI, reports, resultOf, type Scratch, test, until } from "../support/command.ts";
import { problemFrom } from "../support/models.ts";
import { ATTACK, HOLDS, interleavings, PLAIN } from "../support/workloads.ts";

const TWO = `${HOLDS}query secret(k, P(a)).\n`;
const read = (scratch: Scratch, name: string) => readFileSync(join(scratch.folder, name), "utf8");
const temporaries = (scratch: Scratch) => readdirSync(scratch.folder).filter((name) => name.endsWith(".tmp"));

function faulty(scratch: Scratch, fault: string) {
  const cli = buildWithFault(scratch, fault);
  return (...args: string[]) => scratch.spawn(process.execPath, [cli, ...args]);
}

/** As if the plain procedure had proved it, and the command had then been interrupted. */
function saveAsProved(scratch: Scratch, source: string) {
  vi.stubEnv("TELLAPART_HOME", scratch.home);
  scratch.defer(() => vi.unstubAllEnvs());
  const finding = { method: "partition-tree", claim: null };
  return new Checkpoint({ ...problemFrom(source), reductions: [] }, source).save({ seconds: 1, nodes: 777, finding });
}

describe("--certify", () => {
  test("checks each proof, says why not, and leaves attacks alone", async ({ scratch }) => {
    const files = [scratch.write("a.dps", TWO), scratch.write("b.dps", GAME), scratch.write("c.dps", ATTACK)];
    const run = await scratch.run("--certify", "--json", "-l", "1", ...files);
    const [[first, second], [game], [attack]] = reports(run).map(({ queries }) => queries);
    expect([first, second]).toMatchObject([{ checked: true }, { checked: true }]);
    expect(first).not.toHaveProperty("uncheckedBecause");
    expect(game).toMatchObject({ verdict: "holds", checked: false, uncheckedBecause: expect.stringMatching(/game/) });
    expect(attack).not.toHaveProperty("checked");
    const stored = scratch.stored("runs").flatMap((file) => JSON.parse(readFileSync(file, "utf8")).queries);
    expect(stored.map(({ result }) => result.checked).sort()).toEqual([false, true, true, undefined]);

    const { stdout, status } = await scratch.run("--certify", "-q", "a.dps", "b.dps");
    expect(stdout).toMatch(/^Result query 1: The two processes are trace equivalent\. .* Checked in .* bytes\)\.$/m);
    expect(stdout).toMatch(/^Result query 1: Process 1 is simulated .* Not checked: a game/m);
    expect(status).toBe(0);
  });

  test("a run without it has none of its fields, and needs none of its code", async ({ scratch }) => {
    const start = faulty(scratch, STUCK);
    const chunks = readdirSync(join(scratch.folder, "faulty/dist"));
    const ofCertificates = chunks.filter(
      (name) => /^(check|certif|producing-|shares-|sound)/.test(name) && !/^checkpoint/.test(name),
    );
    expect(ofCertificates.length).toBeGreaterThan(4);
    for (const name of ofCertificates) scratch.write(`faulty/dist/${name}`, 'throw new Error("loaded");');
    const result = resultOf(await start("--json", scratch.write("a.dps", HOLDS)).ended);
    expect(Object.keys(result).sort()).toEqual(["kind", "method", "nodes", "seconds", "semantics", "text", "verdict"]);
  });

  test.for([
    ["leaves out a step", CUT_SHORT, /the checker rejected the proof at line \d+/],
    ["goes wrong in a long proof", `(piece) => (${LINE_BY_LINE})((${CUT_SHORT})(piece))`, /the checker rejected/],
    ["writes what is no step", '(piece) => ({ ...piece, text: piece.text + "oops\\n" })', /the checker rejected/],
    ["writes nothing", '(piece) => ({ ...piece, text: "" })', /the checker rejected/],
    ["meets an attack", '(piece) => ({ ...piece, end: { kind: "refuted", reason: "no" } })', /seemed to hold/],
    ["crashes", '() => { throw new Error("oops"); }', /oops/],
  ])("a producer that %s gives unknown, and no file", async ([, fault, reason], { scratch }) => {
    const run = await faulty(scratch, fault)("--json", "--certificate", "p.cert", scratch.write("a.dps", HOLDS)).ended;
    expect(resultOf(run)).toMatchObject({
      verdict: "unknown",
      stopped: "internal",
      reason: expect.stringMatching(reason),
    });
    expect(resultOf(run)).not.toHaveProperty("checked");
    expect(run.status).toBe(4);
    expect(readFileSync(scratch.stored("runs")[0], "utf8")).not.toContain('"holds"');
    expect(existsSync(join(scratch.folder, "p.cert"))).toBe(false);
  });

  test("a resumed proof is checked, and a false one is caught and forgotten", async ({ scratch }) => {
    const results = [];
    for (const [i, source] of [HOLDS, ATTACK].entries()) {
      await saveAsProved(scratch, source);
      const file = scratch.write(`${i}.dps`, source);
      results.push(resultOf(await scratch.run(...PLAIN, "--resume", "--certify", "--json", file)));
    }
    expect(results).toMatchObject([
      { verdict: "holds", nodes: 777, checked: true },
      { verdict: "unknown", nodes: 777, stopped: "internal" },
    ]);
    expect(scratch.stored("checkpoints")).toEqual([]);
  });

  test("a check that needs too much memory leaves the verdict, and the next query runs", async ({ scratch }) => {
    const greedy = `(piece) => {
      for (const held = []; piece.text.includes('"query":0'); ) held.push(Buffer.alloc(2 ** 20, 1));
      return piece;
    }`;
    const run = await faulty(scratch, greedy)("--certify", "--json", "--memory", "300", scratch.write("a.dps", TWO))
      .ended;
    expect(reports(run)[0].queries).toMatchObject([
      { verdict: "holds", checked: false, uncheckedBecause: "memory limit of 300 MB reached" },
      { verdict: "holds", checked: true },
    ]);
  });

  test("a check has only the query's time", async ({ scratch }) => {
    // The proof is resumed, so that no search has to beat the clock.
    await saveAsProved(scratch, HOLDS);
    const args = [...PLAIN, "--resume", "--certify", "--json", "--timeout", "0.2", scratch.write("a.dps", HOLDS)];
    const run = await faulty(scratch, STUCK)(...args).ended;
    expect(resultOf(run)).toMatchObject({ verdict: "holds", uncheckedBecause: "timeout of 0.2 s reached" });
    expect(run.status).toBe(0);
    expect(scratch.stored("checkpoints")).toHaveLength(1);
  });

  test.skipIf(process.platform === "win32")(
    "Ctrl-C ends a check, and leaves an earlier file as it was",
    async ({ scratch }) => {
      const stuck = `() => { require("node:fs").writeFileSync("begun", ""); for (;;); }`;
      const file = scratch.write("p.cert", "earlier");
      const { child, ended } = faulty(scratch, stuck)("--json", "--certificate", file, scratch.write("a.dps", HOLDS));
      await until(() => existsSync(join(scratch.folder, "begun")));
      child.kill("SIGINT");
      expect(resultOf(await ended)).toMatchObject({ verdict: "holds", checked: false, uncheckedBecause: "cancelled" });
      expect((await ended).status).toBe(2);
      expect([read(scratch, file), temporaries(scratch)]).toEqual(["earlier", []]);
    },
  );
});

describe("--certificate", () => {
  test("refuses a model, several models and a place that cannot be written, before any search", async ({ scratch }) => {
    const model = scratch.write("a.txt", HOLDS);
    linkSync(join(scratch.folder, model), join(scratch.folder, "same"));
    symlinkSync(scratch.write("b.dps", HOLDS), join(scratch.folder, "link"));
    for (const [args, message] of [
      [["b.dps"], /Give the name of the file to write/],
      [["same"], /it is one of the models/],
      [["link"], /it is a model/],
      [["p.cert", "b.dps"], /one model/],
      [["p.cert", "--report", "./p.cert"], /another option/],
      [["."], /it is a folder/],
      [["a.txt/p.cert"], /Cannot save p\.cert/],
    ]) {
      const run = await scratch.run("--certificate", ...args, model);
      expect(run).toMatchObject({ status: 3, stdout: "", stderr: expect.stringMatching(message) });
    }
    expect([read(scratch, model), read(scratch, "b.dps")]).toEqual([HOLDS, HOLDS]);
  });

  test.skipIf(process.platform === "win32")("a failed write is an error, and costs nothing", async ({ scratch }) => {
    const args = [CLI, "--no-save", "--json", "--certificate", scratch.write("p.cert", "earlier")];
    const limited = ["-c", 'trap "" XFSZ; ulimit -f 0; exec "$0" "$@"', process.execPath];
    const run = await scratch.spawn("sh", [...limited, ...args, scratch.write("a.dps", HOLDS)]).ended;
    expect(run).toMatchObject({ status: 3, stderr: expect.stringContaining("Cannot save p.cert: it is larger") });
    expect(resultOf(run).checked).toBe(true);
    expect([read(scratch, "p.cert"), temporaries(scratch)]).toEqual(["earlier", []]);
  });

  test("names the queries that the file lacks, and check does too", async ({ scratch }) => {
    const model = scratch.write("a.dps", `${HOLDS}query secret(a, P(a)).\nquery secret(k, P(a)).\n`);
    const made = await scratch.run("--certificate", "p.cert", model);
    expect(made).toMatchObject({ status: 1, stderr: expect.stringContaining("no certificate for query 2,") });
    const checked = await scratch.run("check", "p.cert", model);
    expect(checked).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Rejected .* for query 2\./) });
  });
});

describe("check", () => {
  test("accepts a proof of its model alone, under the semantics that it states", async ({ scratch }) => {
    await scratch.run("-s", "classic", "--certificate", "p.cert", scratch.write("a.dps", TWO));
    const accepted = await scratch.run("check", "p.cert", "a.dps");
    expect(accepted.stdout).toMatch(
      /^Query 2: secret\(k, P\(a\)\) is proved, under the classic semantics\.\nAccepted/m,
    );
    expect(accepted.status).toBe(0);
    expect((await scratch.run("check", "-s", "private", "p.cert", "a.dps")).status).toBe(1);

    const leaky = scratch.write("b.dps", TWO.replace("free k [private]", "free k"));
    const rejected = await scratch.run("check", "--json", "p.cert", leaky);
    expect(reports(rejected)).toMatchObject([{ certificate: "p.cert", outcome: "rejected", query: 0 }]);
    expect(rejected.status).toBe(1);
  });

  test("a proof of many pieces is the same on one thread and on several", async ({ scratch }) => {
    const source = interleavings(2, 1, 1, 1);
    const model = scratch.write("a.dps", source);
    const start = faulty(scratch, LINE_BY_LINE);
    const made = resultOf(await start(...PLAIN, "--json", "-l", "3", "--certificate", "p.cert", model).ended);
    await start(...PLAIN, "-l", "1", "--certificate", "q.cert", model).ended;
    const text = read(scratch, "p.cert");
    expect(text.length).toBeGreaterThan(2 ** 18);
    expect(text.match(/^\{/gm)).toHaveLength(1);
    expect([made.certificateBytes, read(scratch, "q.cert")]).toEqual([text.length, text]);

    const lines = text.trimEnd().split("\n");
    scratch.write("crlf.cert", lines.join("\r\n"));
    expect((await scratch.run("check", "-l", "3", "crlf.cert", model)).status).toBe(0);
    const leaky = scratch.write("b.dps", source.replace("out(c3, senc((m, r0), k))", "out(c3, m)"));
    const answers = [];
    for (const threads of ["1", "3"]) {
      const [{ outcome, line, message }] = reports(
        await scratch.run("check", "--json", "-l", threads, "p.cert", leaky),
      );
      answers.push({ outcome, line, message });
    }
    expect(answers).toEqual([{ ...answers[0], outcome: "rejected" }, answers[0]]);
  });

  test("refuses what is not a certificate, or not a model", async ({ scratch }) => {
    const model = scratch.write("a.dps", HOLDS);
    const header = '{"certificate":"tellapart","version":99,"query":0}';
    for (const [args, message] of [
      [[scratch.write("empty", ""), model], /holds no certificate/],
      [[scratch.write("binary", new Uint8Array([255, 0, 27, 10])), model], /at line 1\. The line is not JSON/],
      [[scratch.write("foreign", '{"format":"other"}'), model], /neither a step nor/],
      [[scratch.write("later", header), model], /not of version/],
      [[scratch.write("huge", "[".repeat(17_000_000)), model], /length of a line/],
      [["missing", model], /Cannot read missing: it does not exist/],
      [["empty", "later"], /error/],
    ]) {
      const run = await scratch.run("check", ...args);
      expect(run).toMatchObject({ status: 3, stdout: "", stderr: expect.stringMatching(message) });
    }
  });

  test.skipIf(process.platform === "win32")(
    "a stream that stalls ends at its first fault, at the timeout, or at Ctrl-C",
    async ({ scratch }) => {
      const model = scratch.write("a.dps", HOLDS);
      const damaged = scratch.start("check", "-", model);
      damaged.child.stdin.write("oops\n");
      expect((await damaged.ended).status).toBe(3);

      const late = await scratch.run("check", "--json", "--timeout", "0.1", "-", model);
      expect([late.status, ...reports(late)]).toMatchObject([2, { outcome: "stopped", stopped: "timeout" }]);

      const { child, ended } = scratch.start("check", "-", model);
      // More than a pipe holds, so the check has begun when this is out.
      await new Promise((written) => child.stdin.write(`${" ".repeat(999)}\n`.repeat(2000), written));
      child.kill("SIGINT");
      expect(await ended).toMatchObject({ status: 2, stdout: expect.stringContaining("Not checked: cancelled.") });
    },
  );

  test.skipIf(process.platform === "win32")("reads a named pipe, and does not wait for ever", async ({ scratch }) => {
    const model = scratch.write("a.dps", HOLDS);
    await scratch.spawn("mkfifo", ["pipe"]).ended;
    expect((await scratch.run("check", "--timeout", "0.1", "pipe", model)).status).toBe(2);
    const ends = await Promise.all([scratch.run("--certificate", "pipe", model), scratch.run("check", "pipe", model)]);
    expect(ends.map(({ status }) => status)).toEqual([0, 0]);
  });
});

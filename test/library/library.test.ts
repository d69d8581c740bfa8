import { createReadStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { check, ModelError, parse, replay, verify } from "../../src-main/library/index.ts";
import { test } from "../support/command.ts";
import { ATTACK, ENDLESS, HOLDS } from "../support/workloads.ts";

const EVERY_ATTACK = `free c. const a, b. free s, d [private].
query trace_equiv(out(c, a), out(c, b)).
query session_equiv(out(d, a) | in(d, x); out(c, x), out(d, b) | in(d, x); out(c, x)).
query static_equiv([a], [b]).
query secret(s, in(c, x); if x = a then out(c, (s, a))).
query obs_equiv(in(c, x); (out(c, a) + out(c, b)), (in(c, x); out(c, a)) + (in(c, x); out(c, b))).
`;

test("parse gives a model or diagnostics, from text or bytes", () => {
  expect(parse(Buffer.from(`\ufeff${HOLDS}`, "utf16le")).model).toEqual(parse(HOLDS).model);
  expect(parse("free c").diagnostics).toMatchObject([{ severity: "error", line: 1 }]);
  expect(parse(new Uint8Array([0, 1, 2, 0, 0, 0, 3]))).toMatchObject({
    model: null,
    diagnostics: [{ severity: "error" }],
  });
});

describe("verify", () => {
  test("refuses a faulty model and a faulty option", async () => {
    await expect(verify("free c")).rejects.toBeInstanceOf(ModelError);
    await expect(verify(HOLDS, { semantic: "classic" })).rejects.toThrow(/semantic/);
    await expect(verify(HOLDS, { threads: -1 })).rejects.toThrow(/threads/);
  });

  test("reports progress, and stops on its signal", async () => {
    const stop = new AbortController();
    const results = await verify(ENDLESS, { reductions: [], signal: stop.signal, onProgress: () => stop.abort() });
    expect(results).toMatchObject([{ verdict: "unknown", stopped: "cancelled" }]);
  });
});

describe("certificates", () => {
  test("verify writes one that check accepts from a path, bytes or a stream, for its model alone", async ({
    scratch,
  }) => {
    const certificate = join(scratch.folder, "p.cert");
    expect(await verify(HOLDS, { certificate })).toMatchObject([{ verdict: "holds", checked: true }]);
    const bytes = readFileSync(certificate);
    for (const given of [certificate, bytes, createReadStream(certificate, { highWaterMark: 7 })]) {
      expect(await check(given, HOLDS, { threads: 2 })).toMatchObject({
        outcome: "accepted",
        proved: [{ query: 0, semantics: "private" }],
        bytes: bytes.length,
      });
    }
    expect(await check(bytes, ATTACK)).toMatchObject({ outcome: "rejected", query: 0 });
    expect(await check(bytes, HOLDS, { signal: AbortSignal.abort() })).toMatchObject({ stopped: "cancelled" });
    expect(await check(`${certificate}.gone`, HOLDS)).toMatchObject({ outcome: "unreadable" });
    await expect(check([], HOLDS)).rejects.toThrow(TypeError);
    await expect(check(bytes, HOLDS, { thread: 1 })).rejects.toThrow(/thread/);
    await expect(verify(HOLDS, { certificate: join(scratch.folder, "a.dps") })).rejects.toThrow(/it is a model/);
  });

  test("check reports progress on an endless stream, and stops on its signal", async () => {
    const stop = new AbortController();
    async function* blankLines() {
      for (;;) yield "\n".repeat(2 ** 16);
    }
    const result = await check(blankLines(), HOLDS, { signal: stop.signal, onProgress: () => stop.abort() });
    expect(result).toMatchObject({ outcome: "stopped", stopped: "cancelled" });
  });
});

describe("replay", () => {
  test("accepts every kind of attack after a trip through JSON, but not on a repaired model", async () => {
    const results = JSON.parse(JSON.stringify(await verify(EVERY_ATTACK)));
    expect(new Set(results.map(({ attack }) => attack.kind)).size).toBe(results.length);
    const repaired = EVERY_ATTACK.replace(/(?<=[ [])b(?=[)\]])/g, "a").replace("(s, a)", "(a, a)");
    for (const [query, { attack }] of results.entries()) {
      expect(replay(EVERY_ATTACK, attack, { query })).toMatchObject({ isAttack: true, attack: { kind: attack.kind } });
      expect(replay(repaired, attack, { query })).toEqual({ isAttack: false });
    }
  });

  test("judges a written trace", () => {
    expect(replay(ATTACK, { trace: "out(c,ax_1);in(c,a);out(c,ax_2)" }).isAttack).toBe(true);
    expect(replay(ATTACK, { trace: "out(c,ax_1);in(c,b)" }).isAttack).toBe(false);
    expect(() => replay(ATTACK, { trace: "in(c,k)" })).toThrow(/private/);
    expect(() => replay(ATTACK, { trace: "" }, { query: 1 })).toThrow(RangeError);
  });
});

/** A file of certificates, and what the checker says of one that is damaged, huge or foreign. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Checker } from "../../src-checker/checker.ts";
import { LIMITS } from "../../src-checker/limits.ts";
import { certify } from "../../src-engine/certify/certify.ts";
import { problemOf } from "../../src-engine/language/model.ts";
import { parseModel } from "../../src-engine/language/parse.ts";
import { blocksOf } from "../docs/blocks.ts";
import { problemFrom } from "../support/models.ts";
import { check, feed, header, PRELUDE, produce, written } from "./support.ts";

const { model } = parseModel(`${PRELUDE}
  query secret(s, !^2 (in(c,x); if x = a then out(c,senc(s,k)) else out(c,senc(x,k2)))).
  query trace_incl((out(c,a) | in(c,x); out(c1,ok)) + 0, (out(c,a); in(c,x); out(c1,ok)) + (in(c,x); (out(c,a) | out(c1,ok)))).`);
const [first, second] = [0, 1].map((query) => produce(problemOf(model, query), "by-session", { query }).lines);
const checkFile = (lines, options) => feed(Checker.ofModel(model, options), lines);

describe("a file", () => {
  test("proves its queries in any order, past blank lines and abandoned certificates", () => {
    expect(checkFile([...first.slice(0, 4), ...second, "", ...first, " \r"])).toEqual({
      kind: "accepted",
      proved: [0, 1].map((query) => ({ query, semantics: "private" })),
    });
  });

  test("must prove every query", () => {
    expect(checkFile(first)).toMatchObject({
      kind: "rejected",
      query: 1,
      message: expect.stringContaining("no whole"),
    });
  });

  test("is rejected wherever it is cut off, and whichever step it lacks that ends a branch", () => {
    const problem = problemOf(model, 0);
    for (let length = 1; length < first.length; length++)
      expect(check(problem, first.slice(0, length))).toMatchObject({ kind: "rejected", line: length });
    const ends = [...first.keys()].filter((i) => /^\["(use|void|moves)"/.test(first[i]));
    expect(ends.length).toBeGreaterThan(3);
    for (const end of ends) expect(check(problem, first.toSpliced(end, 1)).kind).toBe("rejected");
  });

  test("has nothing after a proof", () => {
    expect(checkFile([...first, '["run"]', ...second])).toMatchObject({ kind: "rejected", line: first.length + 1 });
  });

  test("is checked under the semantics that it states, unless another is required", () => {
    const classic = second.with(0, header("traces", { query: 1, semantics: "classic" }));
    expect(checkFile([...first, ...classic])).toMatchObject({ kind: "rejected", query: 1 });
    const required = {
      kind: "rejected",
      line: 1,
      message: "The certificate is for the private semantics, not the classic one.",
    };
    expect(checkFile(first, { semantics: "classic" })).toMatchObject(required);
    expect(feed(Checker.ofModel({ ...model, semantics: "classic" }, { semantics: "private" }), first)).toMatchObject(
      required,
    );
  });

  test.each([
    ["malformed", "no certificate", []],
    ["malformed", "not JSON", ["free c."]],
    ["malformed", "neither a step", ['{"name":"tellapart"}']],
    ["malformed", "neither a step", ["null"]],
    ["malformed", "does not begin", ['["run"]']],
    ["malformed", "not of version 1", [header("traces", { version: 2 })]],
    ["malformed", "no semantics", [header("traces", { semantics: "<b>" })]],
    ["malformed", "no method", [header("magic")]],
    ["malformed", "whole number", [header("traces", { query: -1 })]],
    ["malformed", "unknown kind", written("traces", ["constructor"])],
    ["malformed", "unknown kind", written("traces", [])],
    ["malformed", "right length", written("traces", ["run", 1])],
    ["malformed", "right length", written("traces", ["part", { length: 1 }])],
    ["malformed", "whole number", written("traces", ["part", [0.5]])],
    ["malformed", "needs a symbol", written("traces", ["known", 0, [null]])],
    ["rejected", "no such query", [header("traces", { query: 2 })]],
    ["limit", "length of a line", [" ".repeat(LIMITS.lineLength + 1)]],
    ["limit", "too deeply", [header("traces"), `["known",0,${'["h",'.repeat(100_000)}0${"]".repeat(100_001)}`]],
    ["limit", "number of cases", written("traces", ["cases", Array(LIMITS.disequations + 1).fill([])])],
  ])("is %s, with “%s”", (kind, message, lines) => {
    expect(checkFile(lines)).toMatchObject({
      kind,
      line: Math.max(1, lines.length),
      message: expect.stringContaining(message),
    });
  });
});

test("the certificate of version 1 that the manual shows is accepted", () => {
  const blocks = blocksOf(readFileSync(new URL("../../docs/certificates.md", import.meta.url), "utf8"));
  const [source, certificate] = ["dps", "json"].map(
    (wanted) => blocks.find(({ language }) => language === wanted).text,
  );
  expect(check(problemFrom(source), certificate.split("\n")).kind).toBe("accepted");
});

test("a long proof releases its oldest lemmas, and is refused if it holds too many", () => {
  const roles = ["a", "h(b)", "h(h(a))"].map((tag) => `(in(c,x); out(c,senc((x,${tag}),k)))`).join(" | ");
  const problem = problemFrom(PRELUDE, `secret(s, ${roles} | in(c,y); out(c,h((sdec(y,k),k))))`);
  const hoarding = produce(problem).lines;
  const usual = LIMITS.lemmas;
  LIMITS.lemmas = 5000;
  try {
    const { lines } = produce(problem);
    expect(lines).toContainEqual(expect.stringContaining("release"));
    for (const shares of [1, 2]) expect(check(problem, lines, shares).kind).toBe("accepted");
    expect(check(problem, hoarding)).toMatchObject({ kind: "limit", message: expect.stringContaining("lemmas") });
  } finally {
    LIMITS.lemmas = usual;
  }
});

test("a term that doubles past the limit is refused by both halves", () => {
  const lets = Array.from({ length: 30 }, (_, i) => `let x${i + 1} = (x${i},x${i}) in`).join(" ");
  const problem = problemFrom(PRELUDE, `secret(s, in(c,x0); ${lets} out(c,h(x30)))`);
  expect(produce(problem)).toMatchObject({ kind: "unsupported", reason: expect.stringContaining("limit"), lines: [] });
  expect(check(problem, written("sessions")).kind).toBe("limit");
});

test("an error of the checkpoint stops both halves, and nothing is accepted afterwards", () => {
  const problem = problemFrom(PRELUDE, "secret(s, !^3 (in(c,x); out(c,senc(x,k)); in(c,y); out(c,h((sdec(y,k),k2)))))");
  const checkpoint = () => {
    throw new Error("stop");
  };
  expect(() => [...certify({ ...problem, reductions: [] }, "by-session", { checkpoint })]).toThrow("stop");
  const checker = Checker.ofQuery(problem, 0, { checkpoint });
  const { kind, lines } = produce(problem);
  expect(kind).toBe("complete");
  expect(() => feed(checker, lines)).toThrow("stop");
  expect(feed(checker, lines)).toMatchObject({ kind: "limit", message: "The check was interrupted." });
});

/** What holds gets a certificate that passes, and what does not gets none. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { frames, pairs, SESSION_FAMILIES } from "../support/generators/models.ts";
import { planted } from "../support/generators/planted.ts";
import { problemFrom } from "../support/models.ts";
import { forAll } from "../support/seeded.ts";
import { check, PRELUDE, produce, verdictOf } from "./support.ts";

function agrees(source, query, method) {
  const problem = problemFrom(source, query);
  const { kind, lines } = produce(problem, method);
  if (kind === "long") return kind;
  const verdict = verdictOf(problem);
  expect(kind).toBe(verdict === "holds" ? "complete" : "refuted");
  expect(check(problem, lines).kind).toBe(verdict === "holds" ? "accepted" : "rejected");
  return verdict;
}

function expectBoth(tally) {
  expect(tally.share("holds")).toBeGreaterThan(0.1);
  expect(tally.share("attack")).toBeGreaterThan(0.1);
  expect(tally.share("long")).toBeLessThan(0.1);
}

describe("the checker agrees with the engine", () => {
  const METHOD = fc.constantFrom("by-session", "partition-tree");
  const asked = (models, ...queries) => fc.tuple(models, fc.constantFrom(...queries), METHOD);
  const property = ([{ source }, query, method]) => agrees(source, query, method);

  test("on traces and secrets", () =>
    expectBoth(forAll(asked(pairs(), "trace_equiv(P,Q)", "trace_incl(P,Q)", "secret(s,P)"), 100, property)));

  test("by session", () =>
    expectBoth(forAll(asked(pairs(...SESSION_FAMILIES), "session_equiv(P,Q)", "session_incl(P,Q)"), 80, property)));

  test("on frames", () => expectBoth(forAll(frames, 60, ({ source }) => agrees(source, undefined, "static"))));

  test("on planted attacks", () => {
    const models = fc.oneof(planted(false), planted(true));
    const tally = forAll(models, 25, ({ source }) => agrees(source, "session_equiv(P,Q)", "by-session"));
    expect(tally.share("attack")).toBeGreaterThan(0.5);
  });
});

describe("a proof uses", () => {
  const copies = (role) => ["c", "c1", "c2", "c3"].map((channel) => `(${role.replaceAll("@", channel)})`).join(" | ");
  const SERVER = "in(@,x); if x = a then new n; out(@,senc((n,s),k))";
  const READER = "in(c,y); out(c,h(sdec(y,k)))";
  test.each([
    ["early", `secret(s, ${copies(SERVER)} | ${READER})`],
    ["feed", `secret(s, ${copies(SERVER)} | ${READER})`],
    ["void", `secret(s, ${copies("in(@,x); if x = k then out(@,s) else out(@,ok)")})`],
    ["opaque", "trace_equiv(in(c,x); new n; out(c,senc((x,n),k)), in(c,x); new n; out(c,h(n)))"],
    ["use", `secret(s, ${copies("in(@,x); out(@,senc(x,k))")})`],
    ["merge", "session_equiv(!^3 (new n; in(c,x); out(c,senc(x,n))), !^3 (new n; in(c,x); out(c,h((x,n)))))"],
    ["derive", "static_equiv([senc((a,s),k),k], [senc((a,h(s)),k),k])"],
    ["retain", "secret(s, in(c,x); if x = a then out(c,ok) else out(c,h(k)); in(c,y); out(c,senc(y,k)))"],
    ["part", "trace_equiv(out(c,a) + out(c,(b,h(s))), out(c,(b,s)) + out(c,a))"],
  ])("%s", (kind, query) => {
    const problem = problemFrom(PRELUDE, query);
    const { lines } = produce(problem);
    expect(lines.map((line) => JSON.parse(line)[0])).toContain(kind);
    for (const shares of [1, 3]) expect(check(problem, lines, shares).kind).toBe("accepted");
  });

  test("one lemma for both inclusions between mirror images", () => {
    const vote = (x, y) =>
      `out(c1,senc(${x},k)); out(c2,senc(${y},k)); (out(d,${x}) | out(d,${y}) | in(d,x); in(d,y); in(c,z); out(c,(x,y)))`;
    const problem = problemFrom(PRELUDE, `session_equiv(${vote("a", "b")}, ${vote("b", "a")})`);
    const { lines } = produce(problem);
    expect(lines.at(-1)).toBe('["use",0]');
    expect(check(problem, lines).kind).toBe("accepted");
  });

  test("traces, after an attempt by session has failed", () => {
    const problem = problemFrom(PRELUDE, "trace_equiv(out(c,a); out(c,a), out(c,a) | out(c,a))");
    const { lines } = produce(problem, "by-session");
    expect(lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line).by)).toEqual([
      "sessions",
      "sessions",
      "sessions",
      "traces",
    ]);
    expect(check(problem, lines).kind).toBe("accepted");
  });
});

describe("a game", () => {
  test.each(["obs_equiv", "sim_equiv", "sim_incl"])("%s is checked between determinate processes", (relation) => {
    const problem = problemFrom(PRELUDE, `${relation}(in(c,x); out(c,senc(x,k)), in(c,x); out(c,h((k,x))))`);
    expect(check(problem, produce(problem).lines).kind).toBe("accepted");
  });

  test.each(["obs_equiv(out(c,a) + out(c,b), out(c,b) + out(c,a))", "sim_incl(out(c,a), out(c,a) | out(c1,b))"])(
    "%s is not checked, and says why",
    (query) =>
      expect(produce(problemFrom(PRELUDE, query), "game")).toMatchObject({
        kind: "unsupported",
        reason: expect.stringContaining("determinate"),
      }),
  );

  test("is not proved by the certificate of its traces", () => {
    const [late, early] = ["out(c,ok); (out(c,a) + out(c,b))", "(out(c,ok); out(c,a)) + (out(c,ok); out(c,b))"];
    const { lines } = produce(problemFrom(PRELUDE, `trace_equiv(${late}, ${early})`));
    expect(check(problemFrom(PRELUDE, `sim_equiv(${late}, ${early})`), lines)).toMatchObject({
      kind: "rejected",
      line: 1,
    });
  });
});

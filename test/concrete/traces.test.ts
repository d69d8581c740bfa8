import { describe, expect, test } from "vitest";
import { confirm, refutes } from "../../src-engine/concrete/confirm.ts";
import { playAttack } from "../../src-engine/concrete/play.ts";
import { showTerm } from "../../src-engine/concrete/show.ts";
import { describeAttack } from "../../src-engine/concrete/words.ts";
import { problemFrom, recipeFrom, traceFrom } from "../support/models.ts";
import { sessionAttack, THEORY, traceAttack } from "./support.ts";

/** Whether the process has the trace: the null process has none. */
const runs = (process, trace, semantics = "private") =>
  traceAttack(`set semantics = ${semantics}. query trace_incl(${process}, 0).`, trace) !== undefined;

describe("the ground semantics", () => {
  const relay = (channel) => `out(${channel},s) | in(${channel},x); if x = s then out(a,ok)`;

  test.each([
    ["private", "c", "out(a,ax_1)", false],
    ["classic", "c", "out(a,ax_1)", true],
    ["eavesdrop", "c", "out(a,ax_1)", false],
    ["private", "d", "out(a,ax_1)", true],
    ["classic", "d", "out(a,ax_1)", true],
    ["eavesdrop", "d", "out(a,ax_1)", true],
    ["private", "c", "eav(c,ax_1)", false],
    ["eavesdrop", "c", "eav(c,ax_1)", true],
  ])("under %s, a relay on %s has %s: %s", (semantics, channel, trace, expected) => {
    expect(runs(relay(channel), trace, semantics)).toBe(expected);
  });

  test("a channel stops being private once the attacker can deduce it", () => {
    const source = (first) => `query trace_equiv(out(c,${first}); (${relay("h(d)")}), out(c,k); out(a,ok)).`;
    expect(traceAttack(source("k"), "out(c,ax_1);out(a,ax_2)", 2)).toBeUndefined();
    expect(traceAttack(source("d"), "out(c,ax_1);out(a,ax_2)", 2).reasons).toEqual([
      { kind: "stuck", step: 2, ways: 1 },
    ]);
  });

  test("a failing term blocks an output and sends a test to else", () => {
    expect(runs("out(c,h(sdec(a,k)))", "out(c,ax_1)")).toBe(false);
    expect(runs("if sdec(a,k) = sdec(a,k) then 0 else out(c,a)", "out(c,ax_1)")).toBe(true);
    expect(runs("let (x,y) = (a,b,a) in 0 else out(c,a)", "out(c,ax_1)")).toBe(true);
  });

  test("a recipe with a private symbol or an axiom to come computes nothing", () => {
    const problem = problemFrom(THEORY, "trace_incl(in(c,x), 0)");
    const channel = recipeFrom(problem, "c");
    const sends = (message) =>
      refutes(problem, { kind: "trace", process: 1, trace: [{ kind: "in", channel, message }] });
    expect(sends({ kind: "apply", symbol: "a", args: [] })).toBe(true);
    expect(sends({ kind: "apply", symbol: "s", args: [] })).toBe(false);
    expect(sends({ kind: "axiom", index: 1 })).toBe(false);
  });
});

describe("trace claims", () => {
  test("one matching run among many is enough to refuse the claim", () => {
    const source = "query trace_equiv(out(c,a); out(c,b), out(c,b) | (out(c,ok) + out(c,a))).";
    expect(traceAttack(source, "out(c,ax_1);out(c,ax_2)")).toBeUndefined();
    expect(traceAttack(source, "out(c,ax_1);out(c,ax_2)", 2).trace).toBe("out(c,ax_1)");
  });

  test("a message that is taken apart and rebuilt is reported as forwarded", () => {
    const source = "query trace_equiv(out(c,(k,s)); in(c,x); if x = h((k,s)) then out(c,a), out(c,(k,s)); in(c,x)).";
    const attack = traceAttack(source, "out(c,ax_1);in(c,h((proj_{1,2}(ax_1),proj_{2,2}(ax_1))));out(c,ax_2)");
    expect(attack.trace).toBe("out(c,ax_1);in(c,h(ax_1));out(c,ax_2)");
  });

  test("a false claim is an error", () => {
    const problem = problemFrom(THEORY, "trace_equiv(out(c,k), out(c,s))");
    const claim = { kind: "trace", process: 1, trace: traceFrom(problem, "out(c,ax_1)") };
    expect(() => confirm(problem, claim)).toThrow(/does not replay/);
  });

  test("an inclusion is not attacked from the right", () => {
    expect(traceAttack("query trace_incl(0, out(c,a)).", "out(c,ax_1)", 2)).toBeUndefined();
  });

  test("each way to follow gets its reason, and ways that fail alike share one", () => {
    const attack = traceAttack(
      `let A = out(c,a); out(c,a).
       query trace_equiv(A, out(c,b) + out(c,ok) + out(c,a) + (out(c,a); out(c,s))).`,
      "out(c,ax_1);out(c,ax_2)",
    );
    expect(describeAttack(attack)).toEqual([
      "Process 1 (left) runs:",
      "  1. out(c,ax_1)  A (line 4) sends a",
      "  2. out(c,ax_2)  A (line 4) sends a",
      "What gives it away: at step 2, ax_2 = a holds on the left but not on the right.",
      "The right side's other ways to follow fail too:",
      "  - at step 2, the right side cannot do out(c,ax_2)",
      "  - at step 1, ax_1 = a holds on the left but not on the right (2 ways)",
    ]);
    expect(JSON.parse(JSON.stringify(attack))).toEqual(attack);
  });

  test("copies of a role are merged, so twelve of them take few states", () => {
    const system = (last) =>
      `!^12 (new n; new m; (out(c,h(n)); in(c,x); out(c,senc(x,m)) | in(d,y); out(a,(m,${last}))))`;
    const problem = problemFrom(THEORY, `trace_equiv(${system("a")} | out(d,s), ${system("b")} | out(d,s))`);
    const rounds = Array.from({ length: 8 }, (_, i) => `out(c,ax_${i + 1})`);
    const trace = traceFrom(problem, [...rounds, "in(c,ax_1)", "out(a,ax_9)"].join(";"));
    expect(refutes(problem, { kind: "trace", process: 1, trace }, 20_000)).toBe(true);
    expect(refutes(problem, { kind: "trace", process: 1, trace }, 50)).toBe(false);
  });

  test("of the runs that fail alike, the one shown moves the same roles as the attack", () => {
    const source = `let A = in(c,x). let B(key) = in(c,y); if y = key then out(c,ok).
      query trace_equiv(A | B(a), A | B(b)).`;
    const [, other] = playAttack(problemFrom(THEORY + source), traceAttack(source, "in(c,a);out(c,ax_1)"));
    const { thread } = other.steps.find(({ kind }) => kind === "in");
    expect(other.threads.find(({ id }) => id === thread).role).toBe("B");
  });

  test("a played run has every silent step, with its reason", () => {
    const source = `let B = in(c,x); let (y,=a) = sdec(x,k) in out(c,y) else new n; out(c,n).
      query trace_equiv(!^2 B, !^2 in(c,x)).`;
    const [own, other] = playAttack(problemFrom(THEORY + source), traceAttack(source, "in(c,b);out(c,ax_1)"));
    expect(own.steps.map(({ kind }) => kind)).toEqual(["fork", "in", "test", "new", "out"]);
    expect(own.threads.map(({ role }) => role)).toEqual(["Main set-up", "B 1", "B 2"]);
    const { branch, why, span } = own.steps[2];
    expect([branch, why.kind, showTerm(own.terms, why.term), span.line]).toEqual(["else", "fails", "sdec(b,k)", 4]);
    expect(showTerm(own.terms, own.frame[0])).toBe("n_1");
    expect(other.steps.map(({ kind }) => kind)).toEqual(["fork", "in"]);
  });
});

describe("session claims", () => {
  test("one thread cannot stand for two, though the traces agree", () => {
    const attack = sessionAttack("query session_equiv(out(c,a); out(c,a), out(c,a) | out(c,a)).", "");
    expect(attack).toMatchObject({ breaks: "pairing", reasons: [{ kind: "pairing", step: 0 }] });
  });

  test("a broken pairing does not refute a query about traces", () => {
    expect(sessionAttack("query trace_equiv(out(c,a); out(c,a), out(c,a) | out(c,a)).", "")).toBeUndefined();
  });

  test("an offer that the other side lacks is carried on into a trace attack", () => {
    const attack = sessionAttack("query session_equiv(in(c,x); if x = a then out(c,s), in(c,x)).", "in(c,a)");
    expect(attack).toMatchObject({ breaks: "traces", traceAttack: { process: 1, trace: "in(c,a);out(c,ax_1)" } });
  });

  test("threads may be paired in any order, but keep their partners", () => {
    const source = (right) => `query session_incl((out(c,a); out(c,b)) | (out(c,ok); out(c,s)), ${right}).`;
    const steps = "out(c,ax_1);out(c,ax_2)";
    expect(sessionAttack(source("(out(c,ok); out(c,k)) | (out(c,a); out(c,b))"), steps)).toBeUndefined();
    expect(sessionAttack(source("(out(c,a); out(c,s)) | (out(c,ok); out(c,b))"), steps).reasons[0].step).toBe(2);
  });

  test("a claim that names its threads is tried for those alone", () => {
    const system = (last) => `out(c,a); (out(c,b) | out(c,${last}))`;
    const problem = problemFrom(THEORY, `session_incl(${system("ok")}, ${system("b")})`);
    const [out] = traceFrom(problem, "out(c,ax_1)");
    const by = (path) =>
      refutes(problem, {
        kind: "session",
        process: 1,
        steps: [
          { ...out, movers: [[0]] },
          { ...out, movers: [path] },
        ],
      });
    expect([by([0, 0]), by([0, 1]), by([1])]).toEqual([false, true, false]);
  });

  test("an exchange must be matched by the two partners", () => {
    const source = (channel) => `query session_equiv(out(d,a) | in(d,x), out(k,a) | in(${channel},x)).`;
    expect(sessionAttack(source("k"), "exchange")).toBeUndefined();
    expect(sessionAttack(source("k2"), "exchange")).toMatchObject({
      breaks: "pairing",
      steps: [{ action: "exchange" }],
      reasons: [{ kind: "stuck", step: 1 }],
    });
  });
});

test("a secret claim needs the recipe to compute the secret", () => {
  const problem = problemFrom(THEORY, "secret(s, in(c,x); out(c,senc(s,x)))");
  const trace = traceFrom(problem, "in(c,a);out(c,ax_1)");
  const claim = (recipe) => ({ kind: "secret", trace, recipe: recipeFrom(problem, recipe) });
  expect(refutes(problem, claim("sdec(ax_1,b)"))).toBe(false);
  expect(refutes(problem, claim("ax_1"))).toBe(false);
  expect(describeAttack(confirm(problem, claim("sdec(ax_1,a)"))).at(-1)).toBe(
    "The attacker computes s as sdec(ax_1,a).",
  );
});

test("a secret claim is replayed without making every run that has its trace", () => {
  const nested = (depth) => (depth === 0 ? "x" : `(${nested(depth - 1)},a)`);
  const threads = Array.from({ length: 10 }, (_, i) => `(in(c,x); out(c,senc((s,${nested(i)}),b)))`);
  const problem = problemFrom(THEORY, `secret(s, ${threads.join(" | ")})`);
  const trace = traceFrom(problem, threads.map((_, i) => `in(c,a);out(c,ax_${i + 1})`).join(";"));
  const recipe = recipeFrom(problem, "proj_{1,2}(sdec(ax_10,b))");
  expect(refutes(problem, { kind: "secret", trace, recipe }, 1000)).toBe(true);
});

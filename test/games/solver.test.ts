import { describe, expect, test } from "vitest";
import { decide } from "../../src-engine/decide/decide.ts";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { Ledger } from "../../src-engine/decide/ledger.ts";
import { Runner } from "../../src-engine/decide/runner.ts";
import { check, outcomeOf } from "../support/check.ts";
import { problemFrom } from "../support/models.ts";
import { BASICS } from "./models.ts";

const expectVerdict = (query: string, verdict: "holds" | "attack", more = "") =>
  check(`${BASICS}${more}\nquery ${query}.`, verdict);

test.each([
  ["trace_equiv(Late,Early)", "holds"],
  ["sim_incl(Early,Late)", "holds"],
  ["sim_incl(Late,Early)", "attack"],
  ["sim_equiv(Early,Late)", "attack"],
  ["sim_equiv(Late,Lazy)", "holds"],
  ["obs_equiv(Late,Lazy)", "attack"],
  ["obs_equiv(Late,Late + Late)", "holds"],
  // Silent steps are moves, and an answer may end with some.
  ["obs_equiv(out(c,a) + 0, out(c,a))", "attack"],
  ["obs_equiv(Late, Late + (out(c,ok); out(c,a)))", "attack"],
  ["obs_equiv(out(c,ok); (Late + 0), out(c,ok); (Late + 0 + 0))", "holds"],
  ["obs_equiv(out(d,a) | in(d,x); out(c,x), out(c,a))", "holds"],
  ["obs_equiv(out(d,a) | out(d,b) | in(d,x); out(c,x), out(c,a) + out(c,b))", "holds"],
  ["obs_equiv(out(c,a) | out(c,a), out(c,a); out(c,a))", "holds"],
] as const)("%s: %s", (query, verdict) => expectVerdict(query, verdict));

describe("the attacker's messages", () => {
  const gated = (context: string) => `obs_equiv(${context.replace("@", "Late")}, ${context.replace("@", "Early")})`;

  test.each([
    ["two inputs that must be equal", "in(c,x); in(c,y); if x = y then @", "attack"],
    ["an earlier input made of a later one", "in(c,x); out(c,h(k)); in(c,y); if x = h(y) then @", "attack"],
    ["which cannot use what came between", "in(c,x); out(c,s); in(c,y); if x = h(y) then if y = s then @", "holds"],
    ["and can use what came before", "out(c,s); in(c,x); in(c,y); if x = h(y) then if y = s then @", "attack"],
    ["an oracle's answer", "in(c,x); out(c,senc(x,k)); in(c,y); let (=a,z) = sdec(y,k) in @", "attack"],
    ["but only one", "in(c,x); out(c,senc(x,k)); in(c,y); if y = (senc(a,k),senc(b,k)) then @", "holds"],
    ["an else branch", "in(c,x); let (y,z) = x in if y = z then 0 else if y = a then @", "attack"],
    ["an else branch that rules out the rest", "in(c,x); let (y,z) = x in 0 else if x = (a,b) then @", "holds"],
    ["a channel that a message reveals", "in(c,x); out(c,senc(d,senc(x,k))); out(c,senc(a,k)); in(d,y); @", "attack"],
  ] as const)("%s", (_, context, verdict) => expectVerdict(gated(context), verdict));

  const UNLESS_A = "if x = a then 0 else out(c,ok)";
  const LEAK = "in(c,x); out(c,senc(x,k));";
  const LOCK = "senc(a,k)";

  test.each([
    ["the attacker's test", "in(c,x); if x = a then out(c,ok)", "in(c,x)"],
    ["the defender's test", "in(c,x); out(c,ok)", `in(c,x); ${UNLESS_A}`],
    ["a test on his way to the action", "in(c,x); out(c,ok)", `in(c,x); (0 + ${UNLESS_A})`],
    ["an equality in one frame", `${LEAK} out(c,${LOCK})`, `${LEAK} out(c,senc(s,k))`],
    ["the attacker's channel", `${LEAK} out(${LOCK},ok)`, `${LEAK} 0`],
    ["the attacker's exchange", `in(c,x); (out(senc(x,k),a) | in(${LOCK},y); out(c,ok))`, "in(c,x)"],
    ["the defender's exchange", `${LEAK} out(c,ok)`, `${LEAK} (out(${LOCK},a) | in(${LOCK},y); out(c,ok))`],
  ])("the one message that wins shows only in %s", (_, p, q) => expectVerdict(`sim_incl(${p}, ${q})`, "attack"));

  // The second answer loses to a fresh name, and wins against `a`. The first does the opposite.
  const rescued = (prefix: string, goal: string, second: string) =>
    `sim_incl(${prefix} ${goal}, (${prefix} ${second}) + (${prefix} if x = a then 0 else ${goal}))`;

  test.each([
    ["a test on his way to the action", "out(c,ok)", "(0 + if x = a then out(c,ok))"],
    ["his channel", "out(a,ok)", "out(x,ok)"],
    ["his message", "out(c,a)", "out(c,x)"],
  ])("an answer that fails at first can win through %s", (_, goal, second) =>
    expectVerdict(rescued("in(c,x);", goal, second), "holds"),
  );

  const branch = (test: string) => `(in(c,x); (if ${test} then Early else Late))`;

  test("one message must beat every answer", () => {
    expectVerdict(`sim_incl(in(c,x); Late, ${branch("x = a")} + ${branch("x = b")})`, "holds");
    expectVerdict(`sim_incl(in(c,x); Late, ${branch("x = a")} + ${branch("h(x) = h(a)")})`, "attack");
  });

  test("a later message may depend on the answer to an earlier one", () => {
    const guarded = (value: string) => `(out(c,ok); ${branch(`x = ${value}`)})`;
    expectVerdict(`sim_incl(out(c,ok); in(c,x); Late, ${guarded("a")} + ${guarded("b")})`, "attack");
  });
});

describe("a position that is met again", () => {
  /** Only the second way there lets the attacker pass the test. */
  const twice = (first: string, second: string, test: string) => {
    const side = (end: string) =>
      [first, second].map((way, i) => `(out(a,${"ab"[i]}); ${way} out(c,ok); if ${test} then ${end})`).join(" + ");
    return `sim_incl(${side("out(c,(x,a))")}, ${side("out(c,(x,b))")})`;
  };

  test.each([
    [
      "under other variables",
      "in(c,x); if x = a then 0 else in(c,y);",
      "in(c,y); if y = a then 0 else in(c,x);",
      "x = a",
    ],
    ["with the variables' ages swapped", "in(c,x); in(c,y); if x = y then 0 else", "in(c,y); in(c,x);", "x = y"],
    [
      "with its rows in another order",
      "out(c,k); out(c,s); in(c,x); if x = s then 0 else",
      "out(c,s); out(c,k); in(c,x); if x = k then 0 else",
      "x = s",
    ],
    ["when a message could use more", "in(c,x); out(c,s);", "out(c,s); in(c,x);", "x = s"],
    ["when a message could use another row", "out(c,k); in(c,x); out(c,s);", "out(c,s); in(c,x); out(c,k);", "x = s"],
  ])("keeps its attack %s", (_, first, second, test) => {
    expectVerdict(twice(first, first, test), "holds");
    expectVerdict(twice(first, second, test), "attack");
  });
});

test.each([
  ["private", "holds"],
  ["classic", "attack"],
  ["eavesdrop", "attack"],
] as const)(
  "under the %s semantics, the two interleavings simulate a parallel composition: %s",
  (semantics, verdict) => {
    const model = `set semantics = ${semantics}.`;
    const eager = "(out(c,a); out(c,ok)) | (in(c,x); out(c,b))";
    const spelt = "out(c,a); (out(c,ok) | in(c,x); out(c,b))";
    const other = "in(c,x); (out(c,b) | out(c,a); out(c,ok))";
    expectVerdict(`sim_incl(${eager}, (${spelt}) + (${other}))`, verdict, model);
  },
);

describe("a game is decided by traces only if the defender never has a choice", () => {
  const methodOf = (query: string, semantics = "private") =>
    outcomeOf(`set semantics = ${semantics}. ${BASICS}`, { query }).method;
  const MEETING = "out(c,a) | (in(c,x); out(a,x))";

  test.each(["private", "classic", "eavesdrop"])("the attacker may have one, under the %s semantics", (semantics) => {
    const [early, sure] = ["(out(c,ok); out(c,a)) + out(c,ok)", "out(c,ok); out(c,a)"];
    expectVerdict(`sim_incl(${early}, ${sure})`, "holds", `set semantics = ${semantics}.`);
    expect(methodOf(`sim_incl(${early}, ${sure})`, semantics)).not.toBe("game");
    expectVerdict(`obs_equiv(${early}, ${sure})`, "attack", `set semantics = ${semantics}.`);
  });

  test.each(["sim_incl", "sim_equiv", "obs_equiv"])("a classic exchange is a choice in %s", (game) => {
    const query = `${game}(${MEETING}, ${MEETING})`;
    expect(methodOf(query, "classic")).toBe("game");
    for (const semantics of ["private", "eavesdrop"]) expect(methodOf(query, semantics)).not.toBe("game");
  });

  test("so is a second thread on a channel", () => {
    const twins = "(out(c,ok); out(a,a)) | (out(c,ok); out(a,b))";
    const late = "out(c,ok); (out(a,a) + out(a,b))";
    expectVerdict(`trace_incl(${late}, ${twins})`, "holds");
    expectVerdict(`sim_incl(${late}, ${twins})`, "attack");
  });
});

const ROLE = `${BASICS}let R(key) = in(c,x); new r; out(c,senc((x,r),key)); in(c,y); if y = x then out(c,ok).`;

/** Sessions that differ only by their key, all on one channel. */
function crowd(sessions: number) {
  const keys = (key: (i: number) => string) => Array.from({ length: sessions }, (_, i) => `R(${key(i)})`).join(" | ");
  const query = `obs_equiv(${keys(() => "k")}, ${keys((i) => `senc(k,${"h(".repeat(i)}s${")".repeat(i)})`)})`;
  return { ...problemFrom(ROLE, query), reductions: REDUCTIONS };
}

test("a game that is not solved in time is unknown", () => {
  expect(decide(crowd(12), 0.2)).toMatchObject({ verdict: "unknown", reason: expect.stringMatching(/time/) });
});

test("a game keeps to its slices, counts its positions, and can be taken over by another runner", () => {
  const task = crowd(2);
  const ledger = new Ledger(task);
  let runner = new Runner(task);
  let slices = 0;
  while (!ledger.finding) {
    const job = ledger.take();
    const result = runner.run(job, { seconds: 0, pieces: 4 });
    expect(result.rest.length).toBeLessThanOrEqual(1);
    expect(result.nodes).toBeGreaterThan(0);
    ledger.complete(job, result);
    if (++slices === 3) runner = new Runner(task);
  }
  expect(slices).toBeGreaterThan(3);
  expect(ledger.finding).toEqual({ method: "game" });
});

test("a trace attack ends a game that is too large to solve", () => {
  const crowded = (key: string, last: string) => `!^6 R(${key}) | in(a,z); if z = b then out(a,${last})`;
  const query = `obs_equiv(${crowded("k", "a")}, ${crowded("h(k)", "b")})`;
  expect(outcomeOf(ROLE, { query, seconds: 120 })).toMatchObject({ verdict: "attack", attack: { kind: "strategy" } });
});

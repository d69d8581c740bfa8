/** One model for each step that the partition tree saves. No search runs beside the tree, so none can hide a fault. */
import { describe, expect, test } from "vitest";
import { outcomeOf } from "../support/check.ts";

const THEORY = `free c, a, b, ok. free k, n, m, s [private].
fun h/1. fun pk/1. fun g/1 [private]. fun box/1 [private]. fun duo/2 [private].
fun senc/2. reduc sdec(senc(x,y),y) -> x.
fun aenc/2. reduc adec(aenc(x,pk(y)),y) -> x.
`;

function expectVerdict(query, verdict, rules = "") {
  for (const reductions of [[], ["merge"]] as const) {
    const outcome = outcomeOf(`${THEORY}${rules}`, { query, reductions });
    expect(outcome, `with [${reductions}]`).toMatchObject({ verdict, method: "partition-tree" });
  }
}

/** The two sides have `left` and `right` in place of the `@`. */
const pair = (process, left = "a", right = "b") =>
  `trace_equiv(${process.replaceAll("@", left)}, ${process.replaceAll("@", right)})`;

describe("an old row is examined again when a new one", () => {
  test.each([
    ["is its key", "out(c,senc(s,k)); out(c,k)"],
    ["is a part of its key", "out(c,senc(s,h((a,k)))); out(c,k)"],
    ["is its key for one input only", "out(c,senc(s,g(a))); in(c,x); out(c,g(x))"],
  ])("%s", (_, process) => expectVerdict(`secret(s, ${process})`, "attack"));

  test("is a key that the row does not name", () => {
    const rules = "reduc force(box(x), g(y)) -> x.";
    expectVerdict("secret(s, out(c,box(s)); out(c,g(n)))", "attack", rules);
    const forwarded = "reduc peel(duo(x,g(y)), y) -> x.";
    expectVerdict("secret(s, out(c,g(k)); in(c,x); out(c,duo(s,x)); out(c,k))", "attack", forwarded);
    expectVerdict("secret(s, out(c,g(k)); in(c,x); out(c,duo(s,x)); out(c,n))", "holds", forwarded);
  });

  test("lets it be rebuilt", () => expectVerdict(pair("out(c,h((n,@))); out(c,n)"), "attack"));
});

describe("a solution gets no case of its own only if it", () => {
  test("makes two rows equal in every member", () => {
    expectVerdict(pair("in(c,x); out(c,g(x)); out(c,g(@))"), "attack");
    expectVerdict(pair("in(c,x); out(c,g((x,@))); out(c,g((a,@)))"), "holds");
  });

  test("lets a destructor succeed in every member", () => {
    const rules = "reduc peel(duo(x,h(y))) -> x.";
    expectVerdict(pair("in(c,x); out(c,duo(a,@))", "x", "(x,x)"), "attack", rules);
  });

  test("gives a result that is known, by the same recipe in every member", () => {
    const rules = "reduc peel(duo(x,h(y))) -> x.";
    expectVerdict(pair("in(c,x); out(c,duo(@,x))"), "attack", rules);
    expectVerdict("secret(s, in(c,x); out(c,duo(s,x)))", "attack", rules);
  });
});

describe("arguments that a rule does not look at", () => {
  test("are tried with different values", () => {
    const rules = "reduc try(box(x),y,z) -> x; try(g(x),y,y) -> x.";
    expectVerdict(pair("out(c,@(n))", "box", "g"), "attack", rules);
  });

  test("are tried with a value that is no input's", () => {
    const rules = "reduc try(box(x),y) -> x; try(g(x),x) -> x.";
    expectVerdict(pair("in(c,x); out(c,@(x))", "box", "g"), "attack", rules);
  });
});

test("a row can stand at any depth of a rule, below the constructors that the attacker has", () => {
  expectVerdict("secret(s, out(c,g(s)))", "attack", "reduc dig(h((y,g(x)))) -> x.");
  expectVerdict("secret(s, out(c,g(s)))", "holds", "reduc dig(box((y,g(x)))) -> x.");
  expectVerdict(pair("out(c,@)", "p", "n"), "attack", "const p [private]. reduc isP(h(p)) -> ok.");
});

test("a row that can be rebuilt later still serves an input that came before", () =>
  expectVerdict("secret(s, out(c,senc(n,k)); in(c,x); out(c,(n,k)); let y = sdec(x,k) in out(c,s))", "attack"));

test("ruling out the keys that the attacker builds leaves those that he forwards", () => {
  expectVerdict("secret(s, out(c,pk(k)); in(c,x); out(c,aenc(n,x)); if x = pk(k) then out(c,s))", "attack");
});

describe("nodes are not merged when they differ only in", () => {
  /** Two ways to one test. In each case below, only the second lets the attacker pass it. */
  const twice = (first, second, test) => {
    const end = `out(c,ok); if ${test} then out(c,s)`;
    const ways = [first, second].map((way, i) => `(out(${"ab"[i]},ok); ${way} ${end})`);
    return `secret(s, ${ways.join(" + ")})`;
  };

  test.each([
    ["a disequation", "in(c,x); if x = a then 0 else", "in(c,x);", "x = a"],
    ["the rows that an input may use", "in(c,x); out(c,n);", "out(c,n); in(c,x);", "x = n"],
    ["which rows those are", "out(c,m); in(c,x); out(c,n);", "out(c,n); in(c,x); out(c,m);", "x = n"],
    [
      "a row that is rebuilt too late for an input",
      "out(c,h(m)); in(c,x); out(c,(n,m));",
      "out(c,h(n)); in(c,x); out(c,(n,m));",
      "x = h(n)",
    ],
    [
      "the input that a disequation is about",
      "in(c,x); in(c,y); if x = a then 0 else",
      "in(c,x); in(c,y); if y = a then 0 else",
      "(x,y) = (a,b)",
    ],
  ])("%s", (_, first, second, test) => {
    expectVerdict(twice(first, first, test), "holds");
    expectVerdict(twice(first, second, test), "attack");
    expectVerdict(twice(second, first, test), "attack");
  });
});

test.each([
  ["the rest of its message", "out(c,(r,@))", "r", "t"],
  ["a row", "out(c,h(r)); out(c,@)", "r", "t"],
  ["a thread", "out(c,r); out(c,@)", "r", "t"],
  ["a thread of one member only", "out(c,r); in(c,x); if x = @ then out(c,ok)", "r", "t"],
])("a name gets a row if it occurs in %s", (_, process, left, right) =>
  expectVerdict(pair(`new r; new t; ${process}`, left, right), "attack"),
);

test("a disequation between two rows holds for the inputs in them", () => {
  const forwarded = "out(c,g(a)); in(c,x); out(c,g(x)); in(c,y); if y = g(a) then 0 else if y = g(x) then out(c,ok);";
  expectVerdict(`secret(s, ${forwarded} if x = a then out(c,s))`, "holds");
  expectVerdict(`secret(s, ${forwarded} if x = b then out(c,s))`, "attack");
});

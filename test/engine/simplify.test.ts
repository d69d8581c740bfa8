/** Compilation, with and without `simplify`, keeps what a process does. */
import { describe, expect, test } from "vitest";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { outcomeOf } from "../support/check.ts";

const THEORY = `free c, e, a, b, ok. free k, d [private].
fun h/1. fun senc/2. reduc sdec(senc(x,y),y) -> x.
fun u/1. fun v/1. reduc either(u(x)) -> x; either(v(x)) -> x.
reduc common(u(x),y) -> ok; common(x,v(y)) -> ok.
`;

const SETTINGS = [[], ["simplify"], REDUCTIONS] as const;

/** The processes are related in every way or in none. */
function expectVerdict(left, right, verdict) {
  const relations = [
    "trace_equiv",
    "sim_equiv",
    "obs_equiv",
    ...(`${left}${right}`.includes("+") ? [] : ["session_equiv"]),
  ];
  for (const relation of relations) {
    for (const reductions of SETTINGS) {
      const outcome = outcomeOf(THEORY, { query: `${relation}(${left}, ${right})`, reductions });
      expect(outcome.verdict, `${relation} with [${reductions}]`).toBe(verdict);
    }
  }
}

const afterInput = (_, left, right, verdict) => expectVerdict(`in(c,x); (${left})`, `in(c,x); (${right})`, verdict);
const [A, B] = ["out(c,a)", "out(c,b)"];

describe("tests are joined", () => {
  test.each([
    [
      "when they have one else branch",
      `let (y,z) = x in (if y = z then ${A} else ${B}) else ${B}`,
      `let (y,z) = x in (if z = y then ${A} else (0 | ${B})) else ${B}`,
      "holds",
    ],
    [
      "but not when the inner one has its own",
      `let (y,z) = x in (if y = z then ${A} else ${B})`,
      `let (y,z) = x in (if y = z then ${A})`,
      "attack",
    ],
    [
      "nor when its else branch differs only by a variable",
      `let (y,z) = x in (if y = a then ${A} else out(c,y)) else out(c,x)`,
      `let (y,z) = x in (if y = a then ${A} else out(c,x)) else out(c,x)`,
      "attack",
    ],
    [
      "with every combination of their rules",
      `let y = either(x) in let z = either(y) in ${A}`,
      `let y = either(x) in let z = either(y) in if x = v(u(z)) then 0 else ${A}`,
      "attack",
    ],
    [
      "also past the number of combinations that one test holds",
      `if ${"either(".repeat(6)}x${")".repeat(6)} = a then ${A}`,
      `if ${"either(".repeat(6)}x${")".repeat(6)} = a then if x = v(u(v(v(u(v(a)))))) then 0 else ${A}`,
      "attack",
    ],
    [
      "with rules that overlap",
      `let (y,z) = x in if common(y,z) = ok then ${A}`,
      `let (y,z) = x in let w = common(y,b) in ${A} else let w = common(b,z) in ${A}`,
      "holds",
    ],
  ])("%s", afterInput);
});

describe("a test is dropped", () => {
  test.each([
    ["when its branches are equal", `let y = sdec(x,a) in ${A} else ${A}`, A, "holds"],
    ["but not when one uses what it binds", "let y = sdec(x,a) in out(c,y) else out(c,x)", "out(c,x)", "attack"],
    ["nor when its result goes unused", `let y = sdec(x,a) in ${A}`, A, "attack"],
    ["nor when both its sides are one term", `if sdec(x,a) = sdec(x,a) then ${A}`, A, "attack"],
  ])("%s", afterInput);
});

describe("an action whose term fails", () => {
  test.each([
    ["stops its thread", `out(c,sdec(x,a)); ${A}`, `let y = sdec(x,a) in out(c,y); ${A}`, "holds"],
    [
      "does not take the else branch before it",
      `let (y,z) = x in out(c,sdec(y,a)) else ${B}`,
      `let (y,z) = x in (let w = sdec(y,a) in out(c,w) else ${B}) else ${B}`,
      "attack",
    ],
    ["stops no other thread", "out(c,sdec(x,k)) | out(e,a)", "out(e,a)", "holds"],
    ["is still a branch of a choice", `(in(sdec(x,k),y); ${B}) + ${A}`, `0 + ${A}`, "holds"],
  ])("%s", afterInput);

  test("is evaluated at each use of a macro's argument", () => {
    const source = `${THEORY} let Twice(t) = let y = t in out(c,y) else (out(c,ok); out(c,h(t))).`;
    const query = "trace_equiv(in(c,x); Twice(h(sdec(x,a))), in(c,x); let y = sdec(x,a) in out(c,h(y)) else out(c,ok))";
    for (const reductions of SETTINGS) expect(outcomeOf(source, { query, reductions }).verdict).toBe("holds");
  });
});

describe("a name is made late", () => {
  test.each([
    [
      "but once for all parallel threads",
      "new n; (out(c,n) | out(e,n))",
      "(new n; out(c,n)) | (new n; out(e,n))",
      "attack",
    ],
    ["and once for all copies", "new n; !^2 out(c,n)", "!^2 (new n; out(c,n))", "attack"],
    ["in each branch that needs it", "new n; (out(c,n) + out(e,n))", "(new n; out(c,n)) + (new n; out(e,n))", "holds"],
    [
      "before a use as a channel",
      `new n; ${A}; (out(n,b) | in(n,y); out(e,y))`,
      `${A}; (out(d,b) | in(d,y); out(e,y))`,
      "holds",
    ],
    ["before a use in a pattern", `new n; let (=n,y) = x in ${A} else out(c,n)`, "new n; out(c,n)", "holds"],
    [
      "before a use under another name",
      "new n; let y = n in (out(c,y); out(c,n))",
      "new n; new y; out(c,y); out(c,n)",
      "attack",
    ],
  ])("%s", afterInput);
});

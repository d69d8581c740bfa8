import { expect, test } from "vitest";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { plan } from "../../src-engine/decide/plan.ts";
import { Context } from "../../src-engine/symbolic/context.ts";
import { check } from "../support/check.ts";
import { problemFrom } from "../support/models.ts";

test("a look-ahead whose goals never end gives up before the stack does", () => {
  check(
    `free c, c1, c2, a. free s, n, m [private]. fun g/1 [private].
    let Gate = in(c,x); if x = n then out(c,s) else out(c,m).
    let Wrap = in(c1,x); out(c1,g(g(x))).
    let Compare = in(c2,y); in(c2,z); if z = g(y) then out(c2,a).
    query secret(s, Gate | Wrap | Compare).`,
    "holds",
  );
});

test("a look-ahead whose facts never end makes few terms", () => {
  const problem = problemFrom(
    `free c0, c1, c2, c3, ok, ko. free t0, t1, t2, k0, s, refused [private].
    fun senc/2. reduc sdec(senc(m,k),k) -> m.
    let Seal = in(c0,x); out(c0,senc(x,k0)).
    let Grow = in(c3,x); let y = sdec(x,k0) in
      (out(c3,t0); in(c3,z); let w = sdec(z,k0) in out(c3,senc((w,x),k0)) else out(c3,senc(z,k0))).
    let Gate = in(c1,x); if x = t1 then out(c1,s) else out(c1,refused).`,
    "secret(s, Gate | Seal | Grow)",
  );
  const context = new Context(problem.symbols);
  const [track] = plan({ ...problem, reductions: REDUCTIONS });
  for (const root of track.search(0)(context)) expect(root.children()).toHaveLength(3);
  expect(context.terms.size).toBeLessThan(10_000);
});

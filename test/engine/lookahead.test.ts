import { test } from "vitest";
import { check } from "../support/check.ts";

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

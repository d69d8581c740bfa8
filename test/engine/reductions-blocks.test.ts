/** Models that lose their attack if blocks are tried in too few orders, or taken for void. */
import { describe, test } from "vitest";
import { check } from "../support/check.ts";
import { checkAll, REVEAL, THEORY } from "./reductions-support.ts";

describe("blocks", () => {
  test("an else branch that needs a later thread's message", () => {
    checkAll(
      ["in(c1,z); out(c1,senc(v,k))", "in(c2,x); if sdec(x,k2) = a then out(c2,a) else out(c2,sdec(x,k))"],
      "attack",
    );
  });

  test("a block that teaches nothing must still be played before its continuation", () => {
    checkAll([REVEAL, "in(c2,x); out(c2,a); in(c2,y); if y = n then out(c2,v)"], "attack");
  });

  test("only two silent failures together leave no pairing", () => {
    const role = (x, y) => `(in(c1,x); if x = ${x} then 0 else if x = ${y} then 0 else in(c2,y))`;
    const [left, right] = [`${role("a", "a")} | ${role("b", "b")}`, `${role("a", "b")} | ${role("n", "n")}`];
    check(`${THEORY}query session_incl(${left}, ${right}).`, "attack");
  });
});

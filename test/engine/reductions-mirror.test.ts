import { describe, expect, test } from "vitest";
import { areMirrorImages } from "../../src-engine/reductions/mirror.ts";
import { problemFrom } from "../support/models.ts";
import { THEORY } from "./reductions-support.ts";

describe("mirror images", () => {
  const mirrored = (left, right, extra = "") => {
    const { symbols, query } = problemFrom(THEORY + extra, `session_equiv(${left}, ${right})`);
    return areMirrorImages(symbols, query.processes);
  };

  test("a swap of two constants", () => {
    expect(mirrored("out(c1,a) | in(c1,x); out(c2,(x,b))", "out(c1,b) | in(c1,y); out(c2,(y,a))")).toBe(true);
  });

  test.each([
    ["a renaming that is no swap", "out(c1,(k,n))", "out(c1,(n,m))"],
    ["a public constant for a private one", "out(c1,a)", "out(c1,k)"],
    ["another variable", "in(c1,x); in(c1,y); out(c1,x)", "in(c1,x); in(c1,y); out(c1,y)"],
    ["a constant that a rule mentions", "out(c1,yes)", "out(c1,no)", "const yes, no. reduc is(yes) -> yes."],
  ])("not %s", (_, left, right, extra) => expect(mirrored(left, right, extra)).toBe(false));
});

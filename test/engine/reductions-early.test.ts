/** Models that lose their attack if a block goes early when it should wait. */
import { describe, expect, test } from "vitest";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { patient, verdictOf } from "../properties/support.ts";
import { planted } from "../support/generators/planted.ts";
import { forAll } from "../support/seeded.ts";
import { checkAll, REVEAL } from "./reductions-support.ts";

describe("early inputs", () => {
  test("a block with a case now has a better one later", () => {
    checkAll([REVEAL, "in(c2,x); if x = n then out(c2,v) else out(c2,m)"], "attack");
  });

  test("a stored input is tested against something learnt after it could first be sent", () => {
    checkAll(
      [REVEAL, "in(c2,x); new r; out(c2,senc((x,r),k))", "in(c3,y); let (=n,r) = sdec(y,k) in out(c3,v)"],
      "attack",
    );
  });

  test("a stored input makes two ciphertexts coincide", () => {
    const threads = [REVEAL, "in(c2,x); out(c2,senc(x,k))", "out(c3,senc(v,k))"];
    checkAll(threads, "attack", ["n", "m"]);
    checkAll(threads, "holds", ["s", "m"]);
  });

  test("a stored input is tested after a private exchange", () => {
    checkAll([REVEAL, "in(c2,x); out(d,x)", "in(d,y); if y = n then out(c3,v)"], "attack", ["a", "b"], "session_equiv");
  });

  test("a block that only works for some earlier inputs does not hide the others", () => {
    const stored = "in(c1,x); out(c1,senc(x,k))";
    checkAll(
      [stored, "in(c2,y); if sdec(y,k) = a then out(c2,n)", "in(c3,y); if sdec(y,k) = b then out(c3,v)"],
      "attack",
    );
  });

  test("sides that become equal after the early case still differ in the late one", () => {
    checkAll(["in(c1,z); out(c1,h((z,m))); out(c1,n)", "in(c2,x); if x = n then out(c2,v) else out(c2,k)"], "attack");
  });

  test("an input that only the late case uses is kept", () => {
    const threads = [
      "in(c1,z); new r; out(c1,h((z,r))); out(c1,n)",
      "in(c2,x); out(c2,m); in(c2,y); if y = s then out(c2,senc(x,k)) else out(c2,h(k))",
      "in(c3,z); let (=m,w) = z in new r; out(c3,h((w,r))); out(c3,s)",
      "in(c4,u); if sdec(u,k) = n then out(c4,v)",
    ];
    checkAll(threads, "attack");
  });

  test("a run that needs a nonce before it is sent is no attack", () => {
    checkAll(
      ["in(c1,x); new r; out(c1,senc((x,r),k)); out(c1,n)", "in(c2,y); let (=n,r) = sdec(y,k) in out(c2,v)"],
      "holds",
    );
  });
});

describe("runs that only work in one order", () => {
  const WITHOUT_SHORTCUT = REDUCTIONS.filter((reduction) => reduction !== "early-moves" && reduction !== "shortcut");

  test.each([false, true])("the planted leak is found (shared channels: %s)", (shared) => {
    const tally = forAll(
      planted(shared),
      150,
      patient(({ source, leaksSecret }) => {
        if (leaksSecret) expect(verdictOf(source, "secret(s,P)")).toBe("attack");
        return leaksSecret ? "leak" : "other";
      }),
    );
    expect(tally.share("leak")).toBeGreaterThan(0.3);
  });

  test.each([
    ["trace_equiv(P,Q)", false],
    ["session_incl(P,Q)", true],
  ])("%s has the same verdict without early moves", (query, shared) => {
    const tally = forAll(
      planted(shared),
      120,
      patient(({ source }) => {
        const verdict = verdictOf(source, query);
        // An attack has been replayed, so only a proof needs a second opinion.
        if (verdict === "holds") expect(verdictOf(source, query, WITHOUT_SHORTCUT)).toBe("holds");
        return verdict;
      }),
    );
    expect(tally.share("holds")).toBeGreaterThan(0.1);
    expect(tally.share("attack")).toBeGreaterThan(0.3);
  });
});

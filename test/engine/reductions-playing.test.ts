/** Models on which a block must keep a row or a follower. */
import { describe, test } from "vitest";
import { check } from "../support/check.ts";
import { checkAll, THEORY } from "./reductions-support.ts";

describe("unused names and opaque messages", () => {
  test("a name that a thread still holds stays in the table", () => {
    checkAll(["new r; out(c1,r); in(c1,x); if x = r then out(c1,v)"], "attack");
  });

  test.each([
    ["a later output reveals its key", "in(c2,y); if y = a then out(c2,(h(a),k))"],
    ["a thread decrypts the key and reveals it", "in(c2,y); if y = a then out(c2,sdec(senc(k,k2),k2))"],
    ["its key is passed on in private", "(in(c2,y); out(d,k)) | (in(d,z); out(c3,z))"],
    ["a thread opens it", "in(c2,y); let (r,w) = sdec(y,k) in out(c2,w)"],
    [
      "a thread opens it inside another's envelope",
      "(in(c2,y); out(c2,senc(y,k2))) | (in(c3,z); let (r,w) = sdec(sdec(z,k2),k) in out(c3,w))",
    ],
    ["an early block would have opened it", "in(c2,y); let (r,w) = sdec(y,k) in out(c2,w) else out(c2,m)"],
  ])("a ciphertext is not opaque if %s", (_, opener) => {
    checkAll(["in(c1,x); if x = a then new r; out(c1,senc((r,v),k))", opener], "attack", ["a", "b"], "session_equiv");
  });

  test("a ciphertext is not opaque if it can be sent twice, or if the attacker chooses its key", () => {
    checkAll(["new r; out(c1,senc((r,a),k)); in(c1,x); out(c1,senc((r,v),k))"], "attack");
    checkAll(["in(c1,x); new r; out(c1,senc((r,v),x))"], "attack");
  });
});

describe("haste", () => {
  test("a follower dropped in haste makes no false claim once the input is solved", () => {
    const role = (message) => `(in(c1,x); out(c1,${message}); in(c2,y); if x = a then out(c2,v))`;
    const system = (v, w) => `${role("x").replace("v", v)} | ${role("a").replace("v", w)}`;
    check(`${THEORY}query session_incl(${system("a", "b")}, ${system("b", "a")} ).`, "attack");
  });
});

/** Models that 0.1.0 got wrong: in each, two reductions that were right alone lost the attack together. */
import { describe, expect, test } from "vitest";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { check, outcomeOf } from "../support/check.ts";

const THEORY = `free office, desk, door, post, yes, no. free s, key, serial, receipt, stamp, sorry [private].
fun tag/1 [private]. fun seal/2. reduc unseal(seal(x,y),y) -> x.
`;

/** In each, a role stores its input, and the attack sends it a value that another role gives out first. */
const STORIES = {
  "the only thread that opens a ciphertext can be made to stop": `
    let Notary = in(office,text); new salt; out(office,seal((text,salt),key)); out(office,receipt).
    let Clerk(v) = in(desk,name); out(desk,tag(name)); out(desk,serial); in(desk,shown);
      if shown = receipt then out(desk,yes); in(desk,deed); (let (=serial,salt) = unseal(deed,key) in out(desk,v))
      else out(desk,sorry).
    let System(v) = Notary | Clerk(v).`,
  "the only thread that holds a name can be made to stop": `
    let Notary = in(office,text); out(office,tag((text,yes))); out(office,receipt).
    let Guard(v,pin,name) = in(door,shown);
      if shown = receipt then out(door,yes); in(door,pass); (if pass = tag((pin,yes)) then out(door,v); out(door,name))
      else out(door,no); in(door,complaint).
    let Clerk(v) = in(desk,name); new salt; out(desk,tag(salt)); new pin; (Guard(v,pin,name) | in(post,address); out(post,pin)).
    let System(v) = Notary | Clerk(v).`,
  "the stored input is last needed a block after another was refused": `
    let Notary = in(office,text); out(office,stamp); in(office,fee);
      new salt; out(office,seal((text,salt),key)); out(office,receipt).
    let Clerk(v) = in(desk,name); out(desk,tag(name)); out(desk,serial); in(desk,shown);
      if shown = stamp then 0
      else if shown = receipt then out(desk,yes); in(desk,deed); (let (=serial,salt) = unseal(deed,key) in out(desk,v))
      else out(desk,sorry).
    let System(v) = Notary | Clerk(v).`,
};

function expectAttack(source, query) {
  for (const off of [null, ...REDUCTIONS]) {
    const reductions = REDUCTIONS.filter((name) => name !== off);
    expect(outcomeOf(source, { query, reductions }).verdict, `without ${off}`).toBe("attack");
  }
}

describe.each(Object.entries(STORIES))("%s", (_, story) => {
  test.each(["secret(s, System(s))", "trace_equiv(System(yes), System(no))", "session_equiv(System(yes), System(no))"])(
    "%s",
    (query) => expectAttack(THEORY + story, query),
  );
});

describe("a follower that is dropped in haste is the only one to hold an input", () => {
  const SOURCE = `${THEORY}free line [private].
    let Counter(mode,echo,usual,special) =
        (in(office,text); if mode = yes then out(office,stamp); in(office,fee);
          if text = serial then out(office,special) else out(office,usual))
      | (in(desk,name); out(desk,tag(echo)); out(desk,(tag(yes),tag((serial,name)),serial))).
    let Fair = in(line,call); in(door,mode); Counter(mode,mode,yes,yes).
    let Picky = in(line,call); in(door,mode); Counter(mode,yes,yes,no).
    let Rude = in(line,call); in(door,mode); Counter(mode,mode,no,no).
    let Left = out(line,yes) | Fair | Rude | Picky.
    let Right = out(line,yes) | Picky | Rude | Picky.`;

  test.each(["session_incl(Left, Right)", "session_equiv(Left, Right)"])("%s", (query) => expectAttack(SOURCE, query));
});

describe("valid models that ended in an internal error", () => {
  test("under the classic semantics, two threads can meet unseen on a public channel", () => {
    const source = `set semantics = classic. ${THEORY}
      let Left = in(desk,x) | out(desk,yes) | in(door,y).
      let Right = (in(desk,x); in(door,y)) | out(desk,yes).
      query trace_equiv(Left, Right).`;
    check(source, "attack");
  });

  test("a private name may be a channel on one side and a message on the other", () => {
    check(`${THEORY}query session_equiv(out(desk,tag(key)), (in(key,x); out(desk,x)) | out(key,no)).`, "attack");
  });
});

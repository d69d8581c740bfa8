/**
 * Each fault is put into a copy of the producer, and of the rules that it searches with. The copy then writes a whole
 * certificate for a false claim, and its own checker accepts it. The real checker must not.
 */
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { expect, test } from "vitest";
import { problemFrom } from "../support/models.ts";
import { check, feed, PRELUDE, produce, verdictOf } from "./support.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));

async function faultyCopy(file, before, after) {
  const entry = `${root}faulty.js`;
  let patched = 0;
  const fault = {
    name: "fault",
    enforce: "pre",
    resolveId: (id) => (id === entry ? id : null),
    load: (id) =>
      id === entry
        ? 'export { certify } from "./src-engine/certify/certify.ts"; export { Checker } from "./src-checker/checker.ts";'
        : null,
    transform(code, id) {
      if (!id.endsWith(`src-checker/${file}`)) return null;
      patched = code.split(before).length - 1;
      return code.replace(before, after);
    },
  };
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [fault],
    build: { write: false, minify: false, lib: { entry, formats: ["cjs"] } },
  });
  expect(patched, `places in ${file} that have the text to be replaced`).toBe(1);
  const exports = {};
  new Function("exports", output[0].code)(exports);
  return exports;
}

const FAULTS = [
  {
    name: "a missing rewrite case",
    patch: ["table.ts", "of destructor.rules)", "of destructor.rules.slice(0, 1))"],
    model: "fun mix/2. reduc other(mix(x,y),x) -> y; other(mix(x,y),y) -> x. query secret(s, out(c,mix(s,a))).",
  },
  {
    name: "a skipped else",
    patch: ["threads.ts", "run(next ?? afterFailure(thread), failed)", "(next ? run(next, failed) : [])"],
    model: "query secret(s, in(c,x); if x = a then out(c,ok) else out(c,s)).",
  },
  {
    name: "a failed test that is not solved",
    patch: ["threads.ts", "if (next === null) failed.push(thread);", ""],
    model: "query secret(s, out(c,senc(a,k)); in(c,x); if sdec(x,k) = a then out(c,s)).",
  },
  {
    name: "a solver that builds nothing",
    patch: ["deduction.ts", "if (isComposable(term)) search(", "if (false) search("],
    model: "query secret(s, in(c,x); let (y,=a) = x in out(c,s)).",
  },
  {
    name: "rows that are never compared",
    patch: ["table.ts", "members.length > 1", "false"],
    model:
      "query trace_equiv(in(c,x); out(c,senc(x,k)); out(c,senc(a,k)), in(c,x); out(c,senc(x,k)); out(c,senc(s,k))).",
  },
  {
    name: "a key without the rows",
    patch: ["renaming.ts", "text.member(column, threads)", "text.member([], threads)"],
    model:
      "query secret(s, in(c,x); if x = a then out(c,h(k)); in(c,y); out(c,senc(s,k)) else out(c,k); in(c,y); out(c,senc(s,k))).",
  },
  {
    name: "a key without the disequations",
    patch: ["renaming.ts", "text.terms(left).terms(right);", ";"],
    model: `let T(x) = in(c,z); if x = a then out(c,s).
      query secret(s, in(c,x); in(c,y); if y = b then (if x = a then 0 else out(c,b); T(x)) else out(c,ok); T(x)).`,
  },
  {
    name: "a key without the levels",
    patch: ["text.ts", "`), level)", "`))"],
    model: `let T(x) = in(c,z); if x = k then out(c,s).
      query secret(s, in(c,y); if y = a then (in(c,x); out(c,k); T(x)) else (out(c,k); in(c,x); out(c,ok); T(x))).`,
  },
  {
    name: "sleepers that never wake",
    patch: ["sessions.ts", "goals: kept.map(", "goals: kept.slice(0, 1).map("],
    model: `query secret(s, (in(c,x); out(c,senc(x,d)); in(c,z); if z = senc(k,d) then out(c,s)) | (in(c1,y); out(c1,(k,h((y,k2)))))).`,
  },
  {
    name: "a hasty drop that leaves a block void",
    patch: ["sessions.ts", "paired.length === runs.length ? goal.block : null", "goal.block"],
    model: `let T(c,m) = in(c,x); if x = m then in(c1,y).
      query session_incl(in(c,x) | in(c,x), T(c,a) | in(c,x)).`,
  },
  {
    name: "an early input that ignores what can still be sent",
    patch: ["future.ts", "return future.facts;", "return [];"],
    model: `query secret(s, (in(c,x); if x = k then out(c,s) else out(c,h(k2))) | (in(c1,y); out(c1,(k,senc(y,d))))).`,
  },
  {
    name: "an early input that is kept for later",
    patch: ["sessions.ts", 'timing === "late" ? LATE : goal.settled', "goal.settled"],
    model: `query secret(s, (in(c,x); out(c,senc(x,k2)); in(c,z); if z = senc(k,k2) then out(c,s)) | (in(c1,y); out(c1,(k,senc(y,d))))).`,
  },
  {
    name: "an early exchange that has a rival",
    patch: ["sessions.ts", "return !occursIn(", "return true || !occursIn("],
    model: "query secret(s, out(d,a) | in(d,x) | (in(c,y); out(c,ok); in(d,z); out(c,s))).",
  },
  {
    name: "an opaque message that a test opens",
    patch: ["future.ts", "return future.saturate(message);", "return true;"],
    model: "query secret(s, new n; out(c,senc(n,k)); in(c,x); let y = sdec(x,k) in out(c,s)).",
  },
  {
    name: "an unused name that is used",
    patch: ["table.ts", "!occursIn(atom, elsewhere)", "true"],
    model: "query secret(s, out(c,k); in(c,x); if x = k then out(c,s)).",
  },
  {
    name: "a secret that is renamed like any name",
    patch: ["theory.ts", "...secret,", ""],
    model: "query secret(s, out(c,s)).",
  },
  {
    name: "a channel that stays secret",
    patch: ["traces.ts", "null, [hidden])", "false)"],
    model: "query secret(s, in(c,x); out(c,senc(x,k)); out(senc(a,k),s)).",
  },
  {
    name: "channels that stay different",
    patch: ["traces.ts", "unify(a, b, null)", "false"],
    model: "query secret(s, in(c,x); (out(senc(x,k),a) | in(senc(a,k),y); out(c,s))).",
  },
  {
    name: "no silent exchange on a public channel",
    patch: ["traces.ts", 'goal.claim.semantics !== "classic"', "true"],
    model:
      "set semantics = classic. query trace_incl((out(c,a) | in(c,x); out(c1,ok)) + 0, (out(c,a); in(c,x); out(c1,ok)) + (in(c,x); (out(c,a) | out(c1,ok)))).",
  },
  {
    name: "no eavesdropping",
    patch: ["traces.ts", 'kinds.push("eav")', ""],
    model:
      "set semantics = eavesdrop. query trace_incl((out(c,a) | in(c,x)) + 0, (out(c,a); in(c,x)) + (in(c,x); out(c,a))).",
  },
  {
    name: "one inclusion for an equivalence",
    patch: ["claims.ts", "areDeterminate ? [threads]", "true ? [threads]"],
    model: `query session_equiv(in(c1,z); out(c1,k); (out(d,a) | in(k2,x)), in(c1,z); out(c1,k); (out(d,a) | in(d,x))).`,
  },
];

test.each(FAULTS)("$name gives a false proof, which is rejected", async ({ patch, model }) => {
  const problem = problemFrom(PRELUDE + model);
  expect(verdictOf(problem)).toBe("attack");
  const faulty = await faultyCopy(...patch);
  const { kind, lines } = produce(problem, "by-session", { producer: faulty.certify });
  expect(kind).toBe("complete");
  expect(feed(faulty.Checker.ofQuery(problem, 0), lines).kind).toBe("accepted");
  for (const shares of [1, 2]) expect(check(problem, lines, shares).kind).toBe("rejected");
});

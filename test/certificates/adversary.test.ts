/** No certificate of a false claim may pass. `TELLAPART_RUNS` sets the least number of tries. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyseChannels } from "../../src-checker/claims.ts";
import { frames, pairs } from "../support/generators/models.ts";
import { planted } from "../support/generators/planted.ts";
import { problemFrom } from "../support/models.ts";
import { RUNS, SEED, Tally } from "../support/seeded.ts";
import { cheat, damage, diceFrom } from "./forger.ts";
import { check, produce, verdictOf } from "./support.ts";

const TRIES = Math.max(400, RUNS ?? 0);
const MODELS = fc.oneof(pairs(), pairs(), planted(false), planted(true), frames);
const LOOKALIKES = {
  a: ["b", "s"],
  b: ["a"],
  s: ["a", "k2"],
  k1: ["k2", "a"],
  k2: ["k1"],
  ok: ["no"],
};

/** The text with one constant of its processes or its query changed. */
function neighbour(dice, source) {
  const start = source.indexOf("let P =");
  const end = source.includes("let R =") ? source.indexOf("let R =") : source.length;
  const word = dice.pick(
    [...source.slice(start, end).matchAll(/\w+/g)].filter(([text]) => Object.hasOwn(LOOKALIKES, text)),
  );
  if (!word) return source;
  const at = start + word.index;
  return source.slice(0, at) + dice.pick(LOOKALIKES[word[0]]) + source.slice(at + word[0].length);
}

function queryFor(dice, source) {
  if (source.includes("query ")) return undefined;
  const { symbols, query } = problemFrom(source, "trace_equiv(P,Q)");
  const areFixed = query.processes.every((process) => analyseChannels(symbols, process) !== "mobile");
  const bySession = areFixed ? ["session_equiv(P,Q)", "session_incl(Q,P)"] : [];
  return dice.pick(["trace_equiv(P,Q)", "trace_equiv(Q,P)", "trace_incl(P,Q)", "secret(s,P)", ...bySession]);
}

test("no forged certificate of a false claim is accepted", { timeout: Math.max(180_000, 100 * TRIES) }, () => {
  const [dice, sorts, failures, taken] = [diceFrom(SEED), new Tally(), new Tally(), new Set()];
  let [tries, claims] = [0, 0];
  for (let round = 0; tries < TRIES; round++) {
    const [{ source }] = fc.sample(MODELS, { seed: SEED * 1_000_000 + round, numRuns: 1 });
    const query = queryFor(dice, source);
    const texts = [source, neighbour(dice, source), neighbour(dice, source), neighbour(dice, source)];
    const judged = texts.map((text) => ({ text, problem: problemFrom(text, query) }));
    const verdicts = judged.map(({ problem }) => verdictOf(problem));
    // The first text differs in one place from each of the others.
    const unlike = verdicts.findIndex((verdict) => verdict !== verdicts[0]);
    const [wrong, right] = verdicts[0] === "attack" ? [judged[0], judged[unlike]] : [judged[unlike], judged[0]];
    if (!wrong) continue;
    claims++;

    const offer = (sort, lines) => {
      const result = check(wrong.problem, lines, dice.pick([1, 1, 2, 3]));
      expect(result.kind, `${wrong.text}\nquery ${query}.\n${lines.join("\n")}`).not.toBe("accepted");
      sorts.add(sort);
      failures.add(result.message);
      tries++;
    };
    const valid = right && produce(right.problem, dice.pick(["by-session", "partition-tree"]), { most: 3000 });
    if (valid?.kind === "complete") {
      expect(check(right.problem, valid.lines).kind, right.text).toBe("accepted");
      offer("of a neighbour", valid.lines);
      for (let i = 0; i < 16; i++)
        offer("of a neighbour, damaged", damage(dice, i < 12 ? valid.lines : damage(dice, valid.lines)));
    }
    const { kind } = wrong.problem.query;
    const processes = wrong.problem.query.processes ?? [wrong.problem.query.process];
    const bySession =
      kind !== "static_equiv" && processes.every((p) => analyseChannels(wrong.problem.symbols, p) !== "mobile");
    for (let i = 0; i < 6; i++) {
      const lines = cheat(
        dice,
        wrong.problem,
        bySession && (i > 0 || kind.startsWith("session")) ? "sessions" : "traces",
        taken,
      );
      offer("by a cheating search", lines);
      if (i < 2) offer("by a cheating search, damaged", damage(dice, lines));
    }
  }
  if (RUNS) console.log({ tries, claims }, sorts.counts, failures.counts, taken);
  expect(sorts.share("of a neighbour, damaged")).toBeGreaterThan(0.2);
  expect(sorts.share("by a cheating search")).toBeGreaterThan(0.2);
  // The forgeries get far enough to meet many different conditions.
  expect(failures.counts.size).toBeGreaterThan(20);
  expect([...taken]).toEqual(expect.arrayContaining(["early", "moves", "opaque", "void", "cases", "part"]));
});

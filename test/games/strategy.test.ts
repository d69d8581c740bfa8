import { describe, expect, test } from "vitest";
import { confirm, refutes } from "../../src-engine/concrete/confirm.ts";
import { playsOf, type StrategyAttack, strategyOf } from "../../src-engine/concrete/strategy.ts";
import { describeAttack } from "../../src-engine/concrete/words.ts";
import { outcomeOf } from "../support/check.ts";
import { problemFrom, traceFrom } from "../support/models.ts";
import { BASICS } from "./models.ts";

function attackOn(query: string): StrategyAttack {
  const outcome = outcomeOf(BASICS, { query });
  if (outcome.verdict !== "attack" || outcome.attack.kind !== "strategy") throw new Error(`no strategy for ${query}`);
  return JSON.parse(JSON.stringify(outcome.attack));
}

test("a strategy has a branch for each answer, and reads as a list of turns", () => {
  const attack = attackOn("sim_incl(Late,Early)");
  expect([...playsOf(attack)].map(({ rounds }) => rounds.length)).toEqual([3, 3]);
  expect(describeAttack(attack)).toEqual([
    "The attacker wins within 3 rounds, whatever the defender answers:",
    "  1. On the left, out(c,ax_1): Late (line 3) sends ok",
    '     - If the right answers "Early (line 4) takes the first branch, then Early (line 4) sends ok": go to 2.',
    '     - If the right answers "Early (line 4) takes the second branch, then Early (line 4) sends ok": go to 4.',
    "  2. On the left, Late (line 3) takes the second branch",
    "  3. On the left, out(c,ax_2): Late (line 3) sends b",
    '     - If the right answers "Early (line 4) sends a": the attacker wins, as ax_2 = b holds on the left but not on the right.',
    "  4. On the left, Late (line 3) takes the first branch",
    "  5. On the left, out(c,ax_2): Late (line 3) sends a",
    '     - If the right answers "Early (line 4) sends b": the attacker wins, as ax_2 = a holds on the left but not on the right.',
  ]);
});

test("a strategy leaves out the moves that it has no need of", () => {
  const noise = "out(a,a); out(a,a); out(a,a)";
  expect(attackOn(`sim_incl((${noise}) | Late, (${noise}) | Early)`).rounds).toBe(3);
});

test("choices that the attack does not touch add nothing to a strategy", () => {
  const noise = "(out(a,a) + out(a,b)) | (out(b,a) + out(b,b)) | (out(ok,a) + out(ok,b))";
  for (const game of ["sim_incl", "obs_equiv"])
    expect(attackOn(`${game}(${noise} | Late, ${noise} | Early)`).turns).toHaveLength(5);
});

test("a strategy fills an argument that a rule ignores with a name that can be typed", () => {
  const source = `${BASICS} fun box/1 [private]. reduc open(box(x),y) -> x.`;
  const side = (ending: string) => `new n; out(c,box(n)); in(c,x); in(n,y); if y = (x,n) then ${ending}`;
  const { attack } = outcomeOf(source, { query: `obs_equiv(${side("Late")}, ${side("Early")})` });
  const actions = attack.turns.slice(0, 3).map(({ action }) => action);
  expect(actions).toEqual(["out(c,ax_1)", "in(c,#n_0)", "in(open(ax_1,#n_1),(#n_0,open(ax_1,#n_1)))"]);
  expect(traceFrom(problemFrom(source, "secret(k,0)"), actions.join(";"))).toHaveLength(3);
});

test("an unmatched trace of a game is reported as a strategy", () => {
  const problem = problemFrom(BASICS, "obs_equiv(Late, out(c,ok); out(c,a))");
  const trace = traceFrom(problem, "out(c,ax_1);out(c,ax_2)");
  expect(confirm(problem, { kind: "trace", process: 1, trace })).toMatchObject({ kind: "strategy", rounds: 3 });
});

describe("the check of a strategy", () => {
  const query = "sim_incl(Late,Early)";
  const { turns } = strategyOf(attackOn(query));
  const accepts = (changed: typeof turns, other = query) =>
    refutes(problemFrom(BASICS, other), { kind: "strategy", turns: changed });
  const withReplies = (change) => turns.with(0, { ...turns[0], replies: change(turns[0].replies) });

  test("accepts it for every game that it wins", () => {
    for (const game of ["sim_incl", "sim_equiv", "obs_equiv"]) expect(accepts(turns, `${game}(Late,Early)`)).toBe(true);
  });

  test.each([
    ["no turn", []],
    ["an answer left out", withReplies(([first]) => [first]).slice(0, 3)],
    ["one answer twice", withReplies(([first]) => [first, first]).slice(0, 3)],
    [
      "the branches swapped",
      withReplies(([a, b]) => [
        { ...a, next: b.next },
        { ...b, next: a.next },
      ]),
    ],
    ["one turn for two positions", withReplies(([a, b]) => [a, { ...b, next: a.next }]).slice(0, 3)],
    [
      "a win claimed too early",
      withReplies((replies) => replies.map((reply) => ({ ...reply, next: null }))).slice(0, 1),
    ],
    ["a defender called stuck", withReplies(() => []).slice(0, 1)],
    ["a loop", withReplies((replies) => replies.map((reply) => ({ ...reply, next: 0 }))).slice(0, 1)],
    ["a turn that is not there", turns.slice(0, 4)],
    ["a turn that is never played", [...turns, turns[0]]],
  ])("refuses %s", (_, changed) => expect(accepts(changed)).toBe(false));

  test("wants a reply of its own for each silent ending, once the attacker changes sides", () => {
    const pair = "obs_equiv(out(c,ok); out(c,a), out(c,ok); (out(c,a) + 0))";
    const [send, ...rest] = strategyOf(attackOn(pair)).turns;
    expect([send.side, rest[0].side]).toEqual([2, 2]);
    expect(accepts([send, ...rest], pair)).toBe(true);
    // Sending on the left leads to the same position, unless the defender also takes his first branch, and so wins.
    const onTheLeft = { side: 1, move: send.replies[0].moves[0], replies: [{ moves: [send.move], next: 1 }] } as const;
    expect(accepts([onTheLeft, ...rest], pair)).toBe(false);
  });

  test("refuses it for a relation that it does not refute", () => {
    expect(accepts(turns, "trace_equiv(Late,Early)")).toBe(false);
    const switching = strategyOf(attackOn("obs_equiv(Late,Lazy)")).turns;
    expect(accepts(switching, "obs_equiv(Late,Lazy)")).toBe(true);
    expect(accepts(switching, "sim_equiv(Late,Lazy)")).toBe(false);
    expect(accepts(strategyOf(attackOn("sim_equiv(Early,Late)")).turns, "sim_incl(Early,Late)")).toBe(false);
  });
});

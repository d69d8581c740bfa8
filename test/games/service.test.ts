import { expect, test } from "vitest";
import { createGame } from "../../src-main/host/game/service.ts";
import type { Board, GameRound, Opening } from "../../src-main/protocol/game.ts";
import { expectMix } from "../properties/support.ts";
import { Dice } from "../support/generators/dice.ts";
import { forAll } from "../support/seeded.ts";
import { gatedPairs, purePairs } from "./generators.ts";
import { BASICS } from "./models.ts";

const game = createGame();
const { signal } = new AbortController();
const modelOf = (source: string, query: string) =>
  ({ source: `${source}query ${query}.`, query: 0, semantics: "private" }) as const;
const open = (model, known = {}) => game.open({ name: "a.dps", ...model, ...known }, signal) as Opening;
const boardOf = (model, rounds) => game.board({ model, rounds }, signal) as Board;

/** The attacker moves at random, until the game is over. */
function playOut(model, dice: Dice): Board {
  const rounds: GameRound[] = [];
  for (;;) {
    const board = boardOf(model, rounds);
    if (board.standing.kind !== "attacker") return board;
    const { side, move } = dice.pick(
      board.options.flatMap((own, i) => (own ?? []).map((option) => ({ ...option, side: i + 1 }))),
    );
    const message = dice.pick([
      { kind: "fresh", name: "#n" },
      { kind: "apply", symbol: "a", args: [] },
      ...board.runs[0].frame.map((_, i) => ({ kind: "axiom", index: i + 1 })),
    ]);
    const round = { side, move: move.kind === "in" ? { ...move, message } : move } as GameRound;
    const answer = game.answer({ model, rounds: [...rounds, round] }, signal) as GameRound["answer"] | null;
    rounds.push(answer ? { ...round, answer } : round);
  }
}

test.each([
  ["obs_equiv", purePairs],
  ["sim_equiv", purePairs],
  ["obs_equiv", gatedPairs],
])(
  "where %s holds the tool never loses, and elsewhere each play of the strategy ends in its defeat",
  (kind, models) => {
    const dice = new Dice(Array.from({ length: 50_000 }, (_, i) => (Math.imul(i * i + 7, 0x9e3779b1) >>> 13) % 256));
    const property = ({ source }) => {
      const model = modelOf(source, `${kind}(P,Q)`);
      const { attack } = open(model);
      if (attack?.kind !== "strategy") {
        for (let play = 0; play < 3; play++) expect(playOut(model, dice).standing.kind).toBe("survived");
        return "holds";
      }
      const rounds: GameRound[] = [];
      for (let next: number | null = 0; next !== null; ) {
        const { side, move, replies } = attack.turns[next];
        const reply = dice.pick(replies);
        rounds.push({ side, move, answer: reply?.steps.map((step) => step.move) });
        next = reply?.next ?? null;
      }
      expect(boardOf(model, rounds).standing.kind).toBe(rounds.at(-1)?.answer ? "exposed" : "stuck");
      return "attack";
    };
    expectMix(forAll(models, 40, property));
  },
);

test("a recorded strategy is checked, not trusted", () => {
  const model = modelOf(BASICS, "sim_incl(Late,Early)");
  const { attack } = open(model);
  expect(open(model, { verdict: "attack", attack }).attack).toEqual(attack);
  for (const forged of [{ kind: "strategy" }, { ...attack, turns: attack.turns.slice(0, 1) }, { kind: "static" }])
    expect(() => open(model, { verdict: "attack", attack: forged })).toThrow(/does not win the game/);
  expect(() => open(modelOf(BASICS, "trace_equiv(Late,Early)"))).toThrow(/has no game/);
});

test("rounds that break the rules are refused", () => {
  const model = modelOf(BASICS, "sim_incl(Late,Early)");
  const [{ side, move, replies }, second] = open(model).attack.turns;
  const answer = replies[0].steps.map((step) => step.move);
  expect(boardOf(model, [{ side, move, answer }]).standing.kind).toBe("attacker");
  expect(() => boardOf(model, [{ side, move, answer: answer.slice(0, 1) }])).toThrow(/not the same action/);
  expect(() => boardOf(model, [{ side, move }, second])).toThrow(/the one before/);
  expect(() => boardOf(model, [{ side: 2, move: answer[0] }])).toThrow(/may not move on that side/);
  expect(() => boardOf(model, [{ side, move: { ...move, thread: 999 } }])).toThrow(/does not fit the model/);
});

test("a pair is restated under every relation, whatever its query looks like", async () => {
  const model = modelOf(BASICS, "session_equiv(out(c,(a,b)) (* one, two) *), // three,\n out(c,h(a)))");
  const { source, queries, processes } = await game.ladder({ ...model, source: `${model.source} // end` }, signal);
  expect(processes).toEqual(["out(c,(a,b))", "out(c,h(a))"]);
  expect(queries).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(source).toContain("\nquery sim_incl(out(c,h(a)), out(c,(a,b))).\n");
  expect(() => game.ladder(modelOf(BASICS, "secret(s,Late)"), signal)).toThrow(/does not compare two processes/);
});

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { createHistory } from "../../src-main/host/history/service.ts";
import { test } from "../support/command.ts";

const ATTACKS = `free c. const a, b. free s [private]. free d [private]. fun h/1.
let P(m) = (out(d, m) | in(d, y); in(c, x); if x = h(a) then out(c, (y, s))) + 0.
query trace_equiv(P(a), P(b)).
query session_equiv(in(c, x); (out(c, a) | in(c, y)), in(c, x); out(c, b)).
query secret(s, P(a)).
query static_equiv([a], [b]).
query obs_equiv(P(a), P(b)).
`;

test("every kind of attack is imported, and a malformed one is refused with its place", async ({ scratch }) => {
  await scratch.run("-l", "1", scratch.write("a.dps", ATTACKS));
  const text = readFileSync(scratch.stored("runs")[0], "utf8");
  const history = createHistory({ home: scratch.home, emit() {} });
  scratch.defer(() => history.dispose());
  const { queries } = await history.get({ id: await history.import({ name: "a", text }) });
  expect(queries.map(({ result }) => result.attack.kind)).toEqual(["trace", "session", "secret", "static", "strategy"]);

  for (const [query, change, place] of [
    [0, { reasons: [] }, "reasons"],
    [0, { kind: "magic" }, "kind"],
    [1, { run: [null] }, "run.0"],
    [2, { recipe: { kind: "tuple" } }, "recipe.args"],
    [3, { holdsOn: 3 }, "holdsOn"],
    [4, { turns: [{ ...queries[4].result.attack.turns[0], replies: [{ steps: [], next: 7 }] }] }, "turns"],
  ]) {
    const run = JSON.parse(text);
    Object.assign(run.queries[query].result.attack, change);
    await expect(history.import({ name: "b", text: JSON.stringify(run) })).rejects.toThrow(
      new RegExp(`^b is damaged: the attack on query ${query + 1} is malformed.* at “${place}”`),
    );
  }
  expect(scratch.stored("runs")).toHaveLength(2);
});

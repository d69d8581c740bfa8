/** Which instructions can be reached, and which names deduced, under each subset of the reductions. All must agree. */
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { type Batch, formFor, type Question, sourceOf } from "./questions.ts";
import { diceFor, Story } from "./stories.ts";
import { check, edited, goal, KEYS, leavesOf, sitesOf, TOKENS } from "./system.ts";

const SUBSETS = Array.from({ length: 2 ** REDUCTIONS.length }, (_, absent) =>
  REDUCTIONS.filter((_, i) => !(absent & (1 << i))),
);

export function* subsets(seed: number, from: number): Iterator<Batch> {
  for (let index = from; ; index++) yield { index, questions: questions(seed, index) };
}

function* questions(seed: number, index: number): Iterable<Question> {
  const dice = diceFor("subsets", seed, index);
  const system = new Story(dice).system(3 + dice.below(3));
  const sites = sitesOf(system);
  const sent = new Set(sites.flatMap(({ step }) => (step?.kind === "out" ? leavesOf(step.term) : [])));
  const names = [...TOKENS, ...KEYS].filter((name) => sent.has(name));
  const hashes = sites.some(({ step }) => step?.kind === "out" && JSON.stringify(step.term).includes('"h"'));
  for (const name of [...names, ...(hashes ? names.map((name) => `h(${name})`) : [])])
    yield { source: sourceOf(formFor(dice, system, ["secret"]), system, system, name), settings: SUBSETS };

  // To reach the end of a list is to reach every instruction in it.
  for (const { step, place, channel, variables } of sites) {
    if (step || variables.length < 2) continue;
    const demand = names.length > 0 && dice.chance(50) ? [check(dice.pick(names), dice.pick(variables))] : [];
    const marked = edited(system, [[place, () => [...demand, goal(channel)]]]);
    yield { source: sourceOf(formFor(dice, marked), marked), settings: SUBSETS };
  }
}

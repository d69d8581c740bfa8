/** A difference planted at each deep state of some concrete runs, behind tests that only that state passes. */
import type { State } from "../../src-engine/concrete/machine.ts";
import type { Recipe } from "../../src-engine/terms/syntax.ts";
import type { Dice } from "../support/generators/dice.ts";
import { constant, Explorer, type Run, runOf, type Stand } from "./explore.ts";
import { amongFollowers } from "./followers.ts";
import { delay, guarded, loosened } from "./guards.ts";
import { type Batch, claimOf, formFor, outputsIn, type Question, settingsFor, sourceOf, taking } from "./questions.ts";
import { diceFor, Story } from "./stories.ts";
import { check, edited, fork, goal, input, output, RECEIPTS, type Steps, tuple } from "./system.ts";

const WALKS = 6;
const SHALLOWEST = 2;
const MOST_STATES = 4;

export interface Deep {
  readonly state: State;
  /** The thread that moved last. No run brought it here, with these values, in fewer moves than `depth`. */
  readonly stand: Stand;
  readonly depth: number;
}

/** The deepest first. */
export function deepStates(dice: Dice, explorer: Explorer): Deep[] {
  const found = new Map<Stand["site"], Map<string, Deep>>();
  for (let walks = 0; walks < WALKS; walks++) {
    for (const [depth, state] of explorer.walk(dice).entries()) {
      for (const stand of explorer.stands(state)) {
        const here = found.get(stand.site) ?? new Map<string, Deep>();
        const key = JSON.stringify(stand.values);
        if (depth < (here.get(key)?.depth ?? Number.POSITIVE_INFINITY)) here.set(key, { state, stand, depth });
        found.set(stand.site, here);
      }
    }
  }
  const all = [...found.values()].flatMap((here) => [...here.values()]).filter(({ depth }) => depth >= SHALLOWEST);
  // A value that had to be learnt first ties the order of the threads.
  const worth = ({ depth, stand }: Deep) => depth + stand.values.filter(([, value]) => value !== "ok").length;
  return all.sort((a, b) => worth(b) - worth(a));
}

export function* planted(seed: number, from: number): Iterator<Batch> {
  for (let index = from; ; index++) yield { index, questions: questions(seed, index) };
}

function* questions(seed: number, index: number): Iterable<Question> {
  const first = diceFor("planted", seed, index);
  const hasFollowers = index % 4 === 3;
  const story = new Story(first);
  const system = hasFollowers
    ? story.system(2 + first.below(3), first.chance(80))
    : story.system(first.pick([3, 4, 4, 4, 5, 5, 6, 7]));
  const explorer = new Explorer(system);
  for (const [i, { state, stand }] of deepStates(first, explorer).slice(0, MOST_STATES).entries()) {
    const dice = diceFor("planted", seed, index, i);
    const run = runOf(state);
    const others = dice.shuffle(explorer.stands(state).filter(({ site }) => site !== stand.site));
    if (hasFollowers) yield amongFollowers(dice, system, run, stand, others);
    else if (others.length > 0 && dice.chance(15)) yield withReceipts(dice, system, run, [stand, ...others]);
    else {
      const { edits, steps } = delay(dice, stand, 20);
      const difference = guarded(dice, loosened(dice, stand), [goal(stand.site.channel)]);
      yield ask(dice, edited(system, [difference, ...edits]), [...run, ...steps, taking(stand.site.channel)]);
    }
  }
}

export function ask(dice: Dice, system: Steps, run: Run): Question {
  const form = formFor(dice, system);
  return { source: sourceOf(form, system), settings: settingsFor(dice), witness: () => claimOf(form, run) };
}

/** Several threads must each be in their state: each gives a receipt there, and a judge wants them all. */
function withReceipts(dice: Dice, system: Steps, run: Run, stands: readonly Stand[]): Question {
  const chosen = stands.slice(0, 2 + dice.below(RECEIPTS.length - 1));
  const edits = chosen.map((stand, i) =>
    guarded(dice, loosened(dice, stand), [output(stand.site.channel, RECEIPTS[i])]),
  );
  const judge = [input("judge", "all"), check(tuple(RECEIPTS.slice(0, chosen.length)), "all"), goal("judge")];
  const receipts = chosen.map((_, i): Recipe => ({ kind: "axiom", index: outputsIn(run) + i + 1 }));
  return ask(
    dice,
    [fork(...dice.shuffle([edited(system, edits), judge]))],
    [
      ...run,
      ...chosen.map(({ site }) => taking(site.channel)),
      { kind: "in", channel: constant("judge"), message: { kind: "tuple", args: receipts } },
      taking("judge"),
    ],
  );
}

/**
 * A difference that is shared out among several followers. The other side runs one of some variants of the system, and
 * each variant gives itself away under a part of the state's values, so the attack needs all the parts in one run.
 * A variant may also send a value of that run where the system sends a variable. It then fails one of the attacker's
 * tests, except for some inputs.
 */
import type { Dice } from "../support/generators/dice.ts";
import type { Run, Stand } from "./explore.ts";
import { delay, guarded, narrowed } from "./guards.ts";
import { claimOf, formFor, type Question, RELATIONS, settingsFor, sourceOf, taking } from "./questions.ts";
import { type Edit, edited, fork, input, leavesOf, mapLeaves, output, type Steps, sitesOf } from "./system.ts";

export function amongFollowers(dice: Dice, system: Steps, run: Run, last: Stand, others: readonly Stand[]): Question {
  const form = { ...formFor(dice, system, RELATIONS), difference: 0 };
  const { edits, steps } = delay(dice, last, 60);
  const stands = [last, ...(dice.chance(20) ? others.slice(0, 1) : [])];
  const marks = stands.map(({ site }): Edit => [site.place, (rest) => [output(site.channel, "yes"), ...rest]]);
  const fixed = specialised(dice, system, [last, ...others]);
  const shared = [...edits, ...(fixed && dice.chance(60) ? narrowed(dice, system, last, fixed.variable) : [])];
  const variants = Array.from({ length: dice.pick([2, 2, 2, 3]) }, (_, i) => {
    const { site, values } = stands[i % stands.length];
    // The first variant mostly fails just where the second, which has the value built in, can follow.
    const isComplement = i === 0 && fixed && dice.chance(75);
    const isKept = ([variable]: Stand["values"][number]) =>
      isComplement ? variable === fixed.variable : variable !== fixed?.variable && dice.chance(65);
    const difference = guarded(dice, { site, values: values.filter(isKept) }, [output(site.channel, "no")]);
    return edited(system, [...(i === 1 && fixed ? [fixed.edit] : []), ...marks, difference, ...shared]);
  });
  const leader = edited(system, [...marks, ...shared]);

  const isInclusion = form.kind.endsWith("incl");
  const attacked = isInclusion ? variants.map(() => leader) : [leader, ...variants];
  const other = dice.shuffle(isInclusion ? variants : [dice.pick(variants), ...variants]);
  const ending = stands.map(({ site }) => taking(site.channel));
  return {
    source: sourceOf(form, oneOf(attacked), oneOf(other)),
    settings: settingsFor(dice, 70),
    witness: () => claimOf(form, [{ kind: "exchange" }, ...run, ...steps, ...ending]),
  };
}

/** A choice that a query by session allows. */
function oneOf(systems: readonly Steps[]): Steps {
  return [fork([output("gate", "ok")], ...systems.map((system) => [input("gate", "go"), ...system]))];
}

/** In one output, a variable gives way to the value that it had. */
function specialised(dice: Dice, system: Steps, stands: readonly Stand[]) {
  const values = new Map(stands.flatMap(({ values }) => values));
  const options = sitesOf(system).flatMap(({ step, names }) => {
    if (step?.kind !== "out") return [];
    const isInScope = (leaf: string) => !/^[nr]\d/.test(leaf) || names.includes(leaf);
    return leavesOf(step.term).flatMap((variable) => {
      const value = values.get(variable);
      if (!value || !leavesOf(value).every(isInScope)) return [];
      const term = mapLeaves(step.term, (leaf) => (leaf === variable ? value : leaf));
      const edit: Edit = [step, ([, ...rest]) => [output(step.channel, term), ...rest]];
      return [{ variable, edit, by: step.channel }];
    });
  });
  // What another thread sends can come before the difference or after it.
  const { site, values: held } = stands[0];
  const best = options.filter(({ variable, by }) => by !== site.channel && held.some(([other]) => other === variable));
  return options.length > 0 ? dice.pick(best.length > 0 && dice.chance(90) ? best : options) : undefined;
}

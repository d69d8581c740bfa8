/** Tests that a thread passes only with the values that it had in some run. */
import type { Dice } from "../support/generators/dice.ts";
import { constant, type Run, type Stand } from "./explore.ts";
import { taking } from "./questions.ts";
import { check, type Edit, input, output, type Steps, sitesOf, TOKENS, tuple } from "./system.ts";

/** Forgets some of the values. A variable that is tested stays alive, and some faults need it to look dead. */
export function loosened(dice: Dice, { site, values }: Stand): Stand {
  const percent = dice.pick([100, 60, 0]);
  const kept = dice.chance(50) ? values.length - 1 : dice.below(values.length);
  return { site, values: values.filter((_, i) => i === kept || dice.chance(percent)) };
}

/** The thread does `instead` if it comes to its site with these values, and otherwise goes on. */
export function guarded(dice: Dice, { site, values }: Stand, instead: Steps): Edit {
  if (values.length === 0) return [site.place, () => instead];
  const tests = dice.chance(50) ? [values] : values.map((value) => [value]);
  const test = (pairs: Stand["values"], rest: Steps) =>
    check(tuple(pairs.map(([, term]) => term)), tuple(pairs.map(([variable]) => variable)), rest);
  return [
    site.place,
    (rest) => [...(rest.length > 0 ? [values] : tests).map((pairs) => test(pairs, [...rest])), ...instead],
  ];
}

/** At times one more block before the site, so that the values are stored and only tested later; and its steps. */
export function delay(dice: Dice, { site: { place, channel } }: Stand, percent: number): { edits: Edit[]; steps: Run } {
  if (!dice.chance(percent)) return { edits: [], steps: [] };
  const answer = output(channel, dice.pick(["ok", "refused", "refused"]));
  return {
    edits: [[place, (rest) => [answer, input(channel, "later"), ...rest]]],
    steps: [taking(channel), { kind: "in", channel: constant(channel), message: constant("ok") }],
  };
}

/** Just after one of its inputs, the thread stops unless the variable has its value. That cuts off other attacks. */
export function narrowed(dice: Dice, system: Steps, { site, values }: Stand, variable: string): Edit[] {
  const value = values.find(([other]) => other === variable)?.[1];
  if (value !== "ok" && !TOKENS.includes(value as string)) return [];
  const options = sitesOf(system).flatMap(({ step, variables }) =>
    step?.kind === "in" && site.variables.includes(step.variable) && variables.includes(variable) ? [step] : [],
  );
  if (options.length === 0) return [];
  return [[dice.pick(options), ([step, ...rest]) => [step, check(value as string, variable), ...rest]]];
}

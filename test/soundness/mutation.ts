/** A model is mutated for as long as its shortest attack gets no shorter. Every mutant that has an attack is asked. */
import type { Dice } from "../support/generators/dice.ts";
import { Explorer, runOf } from "./explore.ts";
import { guarded, loosened } from "./guards.ts";
import { ask, deepStates } from "./planted.ts";
import { type Batch, taking } from "./questions.ts";
import { diceFor, Story, type Writer } from "./stories.ts";
import {
  argsOf,
  CONSTANTS,
  type Edit,
  edited,
  goal,
  leavesOf,
  mapLeaves,
  type Site,
  type Step,
  type Steps,
  sitesOf,
  type Term,
  TOKENS,
  tuple,
} from "./system.ts";

const GENERATIONS = 80;
const MOST_SITES = 32;
const MOST_STATES = 250;

export function* mutation(seed: number, from: number): Iterator<Batch> {
  for (let index = from; ; index++) {
    let parent = ancestor(diceFor("mutation", seed, index));
    let longest = 0;
    for (let generation = 0; parent && generation < GENERATIONS; generation++) {
      const dice = diceFor("mutation", seed, index, generation);
      const system: Steps = generation === 0 ? parent : mutant(dice, parent, `m${generation}_`);
      if (!isUsable(system)) continue;
      const explorer = new Explorer(system);
      const found = explorer.shortest(MOST_STATES);
      if (!found && generation === 0) break;
      if (!found || found.length < longest - 1) continue;
      if (found.length >= longest) [parent, longest] = [system, found.length];
      const run = [...runOf(found.state), taking((explorer.goalIn(found.state) as Site).channel)];
      yield { index, questions: [ask(dice, system, run)] };
    }
  }
}

function ancestor(dice: Dice): Steps | undefined {
  const system = new Story(dice).system(3 + dice.below(2));
  const [deepest] = deepStates(dice, new Explorer(system));
  return deepest && edited(system, [guarded(dice, loosened(dice, deepest.stand), [goal(deepest.stand.site.channel)])]);
}

/** A mutation may take away the goal, or the binder of a variable. */
function isUsable(system: Steps): boolean {
  const sites = sitesOf(system);
  if (sites.length > MOST_SITES || !sites.some(({ step }) => step?.kind === "goal")) return false;
  return sites.every(({ step, variables, names }) => {
    const terms = step?.kind === "test" ? [step.pattern, step.term] : step?.kind === "out" ? [step.term] : [];
    const known = [...CONSTANTS, ...variables, ...names];
    return terms.flatMap(leavesOf).every((leaf) => leaf[0] === "?" || known.includes(leaf));
  });
}

function mutant(dice: Dice, system: Steps, prefix: string): Steps {
  const sites = sitesOf(system);
  const parts = (term: Term): Term[] => (term[0] === "" ? argsOf(term) : [term]);
  const sent = sites.flatMap(({ step }) => (step?.kind === "out" ? parts(step.term) : []));
  const tokens = TOKENS.filter((token) => sent.some((term) => leavesOf(term).includes(token)));
  const sealed = sent.filter((term) => typeof term !== "string" && ["senc", "aenc", "h"].includes(term[0]));
  const story = new Story(dice, prefix, { tokens: dice.shuffle(tokens), sealed: dice.shuffle(sealed) });

  /** `write` may add steps to the writer. If it returns some, they replace the step at the site. */
  const at = <Kind extends Step["kind"]>(
    kinds: readonly Kind[] | null,
    write: (writer: Writer, step: Step & { kind: Kind }) => Steps | undefined,
  ): Edit[] => {
    const options = sites.filter(({ step }) => !kinds || kinds.includes(step?.kind as Kind));
    if (options.length === 0) return [];
    const { place, step, channel, variables, names } = dice.pick(options);
    const writer = { channel, steps: [], variables: [...variables], names: [...names] };
    const instead = write(writer, step as Step & { kind: Kind });
    return [[place, (rest) => [...writer.steps, ...(instead ? [...instead, ...rest.slice(1)] : rest)]]];
  };
  const changed = ({ variables, names }: Writer, term: Term): Term => {
    const target = dice.pick(leavesOf(term));
    const atom = dice.pick([...variables, ...names, ...tokens, "ok"]);
    return mapLeaves(term, (leaf) => (leaf === target ? atom : leaf));
  };
  const change = () =>
    dice.weighted<Edit[]>([
      [4, () => at(["in", "goal"], (writer) => void story.block(writer))],
      [4, () => at(["out", "goal"], (writer) => void story.test(writer))],
      [1, () => at(null, (writer) => void story.send(writer))],
      [4, () => at(["out"], (writer, step) => [{ ...step, term: tuple([...parts(step.term), story.part(writer)]) }])],
      [
        2,
        () =>
          at(["out"], (writer, step) => [{ ...step, term: tuple([dice.pick(parts(step.term)), story.part(writer)]) }]),
      ],
      [2, () => at(["out"], (_, step) => [{ ...step, term: dice.pick(parts(step.term)) }])],
      [2, () => at(["out"], (writer, step) => [{ ...step, term: changed(writer, step.term) }])],
      [3, () => at(["test"], (writer, step) => [{ ...step, pattern: changed(writer, step.pattern) }])],
      [4, () => at(["test"], (writer, step) => [{ ...step, otherwise: story.otherwise(writer) }])],
      [5, () => at(["in", "out", "new", "test"], () => [])],
      [2, () => at(["fork"], (_, step) => [{ ...step, branches: dice.shuffle(step.branches) }])],
    ]);
  return edited(system, change());
}

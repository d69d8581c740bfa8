/** The steps that show two members, or two goals, to be the same. Each is checked on the terms themselves. */
import { becomes, type Goal, type Member, needFreedom, needRest, type Result, withMembers } from "./goal.ts";
import { need } from "./limits.ts";
import { leavesOf, ROWS, replaceAll, row, type Term, UNKNOWNS } from "./terms.ts";
import { numberOf, Text, upToNames } from "./text.ts";

/** Item i of the result is `list[order[i]]`. */
function permuted<Item>(list: readonly Item[], order: readonly number[]): Item[] {
  const isPermutation =
    order.length === list.length && new Set(order).size === list.length && order.every((i) => i < list.length);
  need(isPermutation, "An order does not list each item once.");
  return order.map((i) => list[i]);
}

/** The levels of all the variables and slots of a goal. */
export function levelsOf({ members, disequations }: Goal): Set<number> {
  const found: Term[] = [];
  for (const { column, threads } of members) leavesOf(threads, UNKNOWNS, leavesOf(column, UNKNOWNS, found));
  for (const { left, right } of disequations) leavesOf(right, UNKNOWNS, leavesOf(left, UNKNOWNS, found));
  return new Set(found.map(({ level }) => level));
}

/** Keeps the listed disequations, in that order. With fewer, a goal has more instances. */
export function retain(goal: Goal, kept: readonly number[]): Result {
  need(
    kept.every((i) => i < goal.disequations.length),
    "The step names a disequation that the goal does not have.",
  );
  return { goals: [{ ...goal, disequations: [...new Set(kept)].map((i) => goal.disequations[i]) }] };
}

/** Reorders the settled rows, and the members. Each entry of `layout` is a member and the order of its threads. */
export function order(goal: Goal, rows: readonly number[], layout: readonly (readonly number[])[]): Result {
  needFreedom(goal);
  need(goal.loose === 0, "Some threads have not been run.");
  const chosen = layout.map(([member]) => member);
  const members = permuted(goal.members, chosen).map((member, m) => {
    const column = [...permuted(member.column.slice(0, goal.settled), rows), ...member.column.slice(goal.settled)];
    return becomes(member, permuted(member.threads, layout[m].slice(1)), column);
  });
  let { classes } = goal;
  if (goal.claim.by === "sessions") {
    classes = permuted(classes, layout[0].slice(1));
    const keepsClasses = layout.every((entry) => classes.every((own, i) => goal.classes[entry[i + 1]] === own));
    need(layout[0][0] === 0 && keepsClasses, "An order displaces the leader, or moves a thread out of its class.");
  }
  const moved = (recipes: readonly Term[]) => replaceAll(recipes, ROWS, ({ index }) => row(rows.indexOf(index)));
  const disequations = goal.disequations.map(({ left, right }) => ({ left: moved(left), right: moved(right) }));
  for (const level of rows.every((old, i) => old === i) ? [] : levelsOf(goal))
    need(
      rows.every((old, i) => old < level === i < level),
      "An order changes the rows that a variable may use.",
    );
  return { goals: [{ ...goal, members, classes, disequations }] };
}

export const textOfMember = ({ column, threads }: Member): string => upToNames(column, threads);

/** For each pair, the first member is the second with other names. It goes, and the second gets its sides too. */
export function merge(goal: Goal, pairs: readonly (readonly number[])[]): Result {
  needFreedom(goal);
  const [members, gone] = [[...goal.members], new Set(pairs.map(([copy]) => copy))];
  for (const [copy, original] of pairs) {
    need(
      members[copy] && members[original] && !gone.has(original),
      "The step does not merge a member into one that stays.",
    );
    members[original] = { ...members[original], sides: members[original].sides | members[copy].sides };
  }
  const audit = () => {
    const areSame = pairs.every(([copy, original]) => textOfMember(members[copy]) === textOfMember(members[original]));
    need(areSame, "Two members that are merged differ by more than their names.");
    return [];
  };
  return {
    goals: withMembers(
      goal,
      members.filter((_, i) => !gone.has(i)),
    ),
    audit,
  };
}

/** The goal as a lemma, which holds wherever it is met. */
export function asLemma(goal: Goal): Goal {
  needFreedom(goal);
  needRest(goal);
  return { ...goal, block: null };
}

/** All that a lemma says. Lemmas with the same text differ only by a renaming of variables, classes and atoms. */
export function textOfGoal({ members, classes, disequations }: Goal): string {
  const [text, classNumbers] = [new Text("all"), new Map<number, number>()];
  text.numbers(classes.map((own) => numberOf(classNumbers, own))).numbers(members.map(({ sides }) => sides));
  for (const { column, threads } of members) text.member(column, threads);
  for (const { left, right } of disequations) text.terms(left).terms(right);
  return `${text}`;
}

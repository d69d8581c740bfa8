/**
 * A goal is what remains to be proved at some point of a certificate: docs/certificates.md says what it claims.
 * Its members share their recipes: the rows, the variables and the disequations. Goals never change.
 */
import {
  type Column,
  compute,
  evaluator,
  type Knowledge,
  recipeFor,
  recipeOf,
  type Solution,
  type Substitution,
  solve,
} from "./deduction.ts";
import { need, within } from "./limits.ts";
import {
  indexOf,
  isVariable,
  LATE,
  leavesOf,
  match,
  ROWS,
  replace,
  replaceAll,
  SLOTS,
  slot,
  type Term,
  VARIABLES,
} from "./terms.ts";
import type { Theory } from "./theory.ts";
import { type Bindings, resolve, unifyAll } from "./unify.ts";

export const [FIRST, SECOND, BOTH] = [1, 2, 3];

/** What all the goals of one certificate share. */
export interface Claim {
  readonly theory: Theory;
  readonly by: "traces" | "sessions";
  readonly semantics: "private" | "classic" | "eavesdrop";
  /** The sides whose runs must be matched, or must keep the secret. */
  readonly sides: number;
  readonly secret: Term | null;
}

/** A state that one of the processes, or both, can be in. */
export interface Member {
  readonly sides: number;
  readonly column: Column;
  readonly threads: readonly Term[];
  /** During a late block: all that its other threads can ever add to the column. */
  readonly future: (() => readonly Term[]) | null;
}

/** For no recipes in place of the slots of `right`, each within its level, do the two lists compute the same. */
export interface Disequation {
  readonly left: readonly Term[];
  readonly right: readonly Term[];
}

/** The goal is only about the runs that begin with this action. */
export interface Label {
  readonly kind: "in" | "out" | "eav";
  readonly channel: Term;
}

/** The goal is only about the runs in which these threads move first, may move late, or never move. */
export interface Turn {
  /** One input, or an output and an input. */
  readonly movers: readonly number[];
  readonly timing: "first" | "late" | "never";
}

export interface Goal {
  readonly claim: Claim;
  /** By session, the first is the leader and the others follow. */
  readonly members: readonly Member[];
  /** The rows below this are saturated. The others are pending. */
  readonly settled: number;
  readonly nextVariable: number;
  readonly disequations: readonly Disequation[];
  /** Some threads have still to be run. By session: this many, at the end of each member. */
  readonly loose: number;
  readonly label: Label | null;
  readonly turn: Turn | null;
  /** By session, for each place: the threads of one class may still be paired in any way. */
  readonly classes: readonly number[];
  /** While a block has lost no follower: the rows and the threads that it would leave if it did nothing. */
  readonly block: { readonly rows: number; readonly threads: number } | null;
}

/** Something that a step takes to be impossible, and the instances in which it is not. */
export interface Gap {
  readonly problem: string;
  readonly known: Knowledge;
  readonly solution: Solution;
}

/** What a rule gives. The step is right if `audit` finds no gap and throws nothing; the goals do not depend on it. */
export interface Result {
  readonly goals: readonly Goal[];
  readonly audit?: () => Iterable<Gap>;
}

/** The member with other threads, and perhaps more. */
export function becomes(old: Member, threads: readonly Term[], column = old.column, future = old.future): Member {
  return { sides: old.sides, column, threads, future };
}

export const rowsOf = (goal: Goal): number => goal.members[0].column.length;
export const owes = ({ claim }: Goal, { sides }: Member): boolean => sides !== BOTH && (sides & claim.sides) !== 0;

export function needRest(goal: Goal): void {
  need(goal.settled === rowsOf(goal), "The table has rows that are not saturated.");
  need(goal.loose === 0, "Some threads have not been run.");
}

export function needFreedom(goal: Goal): void {
  need(goal.label === null && goal.turn === null, "A move has been chosen, and not played to its end.");
}

/** The goal with these members. There is none if no member owes anything. */
export function withMembers(goal: Goal, members: readonly Member[]): Goal[] {
  within("members", members.length, "The number of members of a goal");
  return members.some((member) => owes(goal, member)) ? [{ ...goal, members }] : [];
}

export function knowledgeOf({ nextVariable }: Goal, { column, future }: Member): Knowledge {
  return { column, nextVariable, facts: future?.() ?? [] };
}

/** Whether every instance of the bindings violates the disequation. */
export function violates(column: Column, bindings: Bindings, { left, right }: Disequation): boolean {
  // The disequation's slots are its own, whatever the bindings say of a rule's.
  const value = (recipe: Term) => replace(compute(column, recipe), VARIABLES, (leaf) => resolve(leaf, bindings));
  const values = match(right.map(value), left.map(value));
  if (values === null) return false;
  const solved = column.map(value);
  return leavesOf(right, SLOTS).every(({ index, level }) => recipeFor(solved, values[index], level) !== null);
}

/** The solutions that the goal's disequations do not exclude, as gaps. */
export function gaps(
  goal: Goal,
  member: Member,
  problem: string,
  start: Bindings | false,
  goals?: readonly Term[],
): Gap[] {
  if (start === false) return [];
  const known = knowledgeOf(goal, member);
  return solve(known, start, goals, member.column.length)
    .filter(({ bindings }) => !goal.disequations.some((excluded) => violates(member.column, bindings, excluded)))
    .map((solution) => ({ problem, known, solution }));
}

export function testGaps(goal: Goal, member: Member, failed: readonly Term[]): Gap[] {
  const problem = "A test that is taken to fail can pass.";
  return failed.flatMap(({ head, args }) =>
    head.rules.flatMap(({ left }) => gaps(goal, member, problem, unifyAll(left, args, null))),
  );
}

/** What a goal at rest claims of the run that does nothing more. */
export function auditEnd(goal: Goal): Gap[] {
  const { secret } = goal.claim;
  if (secret !== null)
    return goal.members.flatMap((member) => gaps(goal, member, "The secret can be deduced.", null, [secret]));
  need(
    goal.members.reduce((sides, member) => sides | member.sides, 0) === BOTH,
    "A run of one process has no match in the other.",
  );
  return [];
}

/** Whether a recipe uses only rows below `rows`, and variables that the goal may have. */
export function isRecipeOf(goal: Goal, recipe: Term, rows: number): boolean {
  return leavesOf([recipe], ROWS | VARIABLES).every((leaf) =>
    isVariable(leaf) ? leaf.index < goal.nextVariable && leaf.level <= goal.settled : leaf.index < rows,
  );
}

/** The variables from `firstFresh` on are the substitution's own. */
export function negation(substitution: Substitution, firstFresh: number): Disequation {
  const recipes = substitution.map(([, recipe]) => recipe);
  const own = leavesOf(recipes, VARIABLES).filter(({ index }) => index >= firstFresh);
  const right = replaceAll(recipes, VARIABLES, (leaf) =>
    leaf.index < firstFresh ? leaf : slot(indexOf(own, leaf), leaf.level),
  );
  return { left: substitution.map(([unknown]) => unknown), right };
}

/** Each substitution without those before it, and last the instances of none. These always cover the goal. */
export function cases(goal: Goal, substitutions: readonly Substitution[]): Result {
  within("disequations", goal.disequations.length + substitutions.length, "The number of cases and disequations");
  let rest = goal;
  const goals = substitutions.map((substitution) => {
    const solved = instance(rest, substitution);
    rest = { ...rest, disequations: [...rest.disequations, negation(substitution, goal.nextVariable)] };
    return solved;
  });
  return { goals: [...goals, rest] };
}

function instance(goal: Goal, substitution: Substitution): Goal {
  const domain = substitution.map(([unknown]) => unknown);
  const isLevel = (level: number) => level <= goal.settled || (level === LATE && goal.turn?.timing === "late");
  let nextVariable = goal.nextVariable;
  for (const [i, [unknown, recipe]] of substitution.entries()) {
    const isOwn = isVariable(unknown) && unknown.index < goal.nextVariable && isLevel(unknown.level);
    need(isOwn && indexOf(domain, unknown) === i, "A case does not solve distinct variables of the goal.");
    for (const leaf of leavesOf([recipe], ROWS | VARIABLES)) {
      if (isVariable(leaf)) nextVariable = Math.max(nextVariable, leaf.index + 1);
      const fits = isVariable(leaf)
        ? leaf.level <= unknown.level && isLevel(leaf.level) && indexOf(domain, leaf) < 0
        : leaf.index < Math.min(unknown.level, goal.settled);
      need(fits, "A case gives a variable a recipe beyond its level, or a circular one.");
    }
  }
  const columns = new Map<Column, { column: Column; evaluate: (term: Term) => Term }>();
  const members = goal.members.map((member) => {
    let solved = columns.get(member.column);
    if (!solved) {
      const evaluate = evaluator(member.column, substitution);
      solved = { column: replaceAll(member.column, VARIABLES, evaluate), evaluate };
      columns.set(member.column, solved);
    }
    return becomes(member, replaceAll(member.threads, VARIABLES, solved.evaluate), solved.column);
  });
  const recipes = (list: readonly Term[]) =>
    replaceAll(list, VARIABLES, (leaf) => recipeOf(substitution, leaf) ?? leaf);
  const disequations = goal.disequations.map(({ left, right }) => ({ left: recipes(left), right: recipes(right) }));
  const label = goal.label && { kind: goal.label.kind, channel: recipes([goal.label.channel])[0] };
  return { ...goal, members, nextVariable, disequations, label };
}

/** The listed members, and then the others. A member has fewer to match it in its part, which only claims more. */
export function part(goal: Goal, chosen: readonly number[]): Result {
  const isChosen = new Set(chosen);
  const parts = [true, false].map((wanted) => goal.members.filter((_, i) => isChosen.has(i) === wanted));
  need(parts[0].length === chosen.length, "The step names a member that the goal does not have.");
  return { goals: parts.flatMap((members) => withMembers({ ...goal, block: null }, members)) };
}

/** The steps on pending rows. Each keeps what the attacker can deduce, and which members he can tell apart. */
import { type Column, compute, evaluator, spell } from "./deduction.ts";
import { isNeverInspected } from "./future.ts";
import {
  becomes,
  type Gap,
  type Goal,
  gaps,
  isRecipeOf,
  type Member,
  needFreedom,
  type Result,
  rowsOf,
} from "./goal.ts";
import { need } from "./limits.ts";
import {
  ATOMS,
  apply,
  equal,
  type Head,
  isComposable,
  isVariable,
  leavesOf,
  occursIn,
  rewrite,
  row,
  type Term,
} from "./terms.ts";
import { literal, upToNames } from "./text.ts";
import { unify } from "./unify.ts";

function withColumns(goal: Goal, change: (column: Column) => Column): Goal[] {
  needFreedom(goal);
  const changed = new Map<Column, Column>();
  const members = goal.members.map((member) => {
    const column = changed.get(member.column) ?? change(member.column);
    changed.set(member.column, column);
    return becomes(member, member.threads, column);
  });
  return [{ ...goal, members }];
}

function needPending(goal: Goal, index: number): void {
  need(index >= goal.settled && index < rowsOf(goal), "The step names a row that is not pending.");
}

/** Adds the result of a public destructor, which must succeed in every member. */
export function derive(goal: Goal, destructor: Head, args: readonly Term[]): Result {
  need(
    args.every((arg) => isRecipeOf(goal, arg, rowsOf(goal))),
    "A recipe uses a row or a variable that the goal does not have.",
  );
  const goals = withColumns(goal, (column) => {
    const value = rewrite(
      destructor.rules,
      args.map((arg) => compute(column, arg)),
    );
    need(value, "The recipe of a new row fails in some member.");
    return [...column, value];
  });
  return { goals };
}

/** Replaces a row that is a tuple of the same length in every member by its parts. */
export function untuple(goal: Goal, index: number): Result {
  needPending(goal, index);
  const { head } = goal.members[0].column[index];
  const goals = withColumns(goal, (column) => {
    need(head.kind === "tuple" && column[index].head === head, "A row is not a tuple of one length in every member.");
    return column.toSpliced(index, 1, ...column[index].args);
  });
  return { goals };
}

/** Removes a row that one recipe over the others computes in every member. */
export function known(goal: Goal, index: number, recipe: Term): Result {
  needPending(goal, index);
  need(
    isRecipeOf(goal, recipe, rowsOf(goal)) && !occursIn(row(index), [recipe]),
    "A recipe uses a row or a variable that it may not.",
  );
  const goals = withColumns(goal, (column) => {
    need(equal(compute(column, recipe), column[index]), "A row that is taken to be known differs from its recipe.");
    return column.toSpliced(index, 1);
  });
  return { goals };
}

/** Whether the row holds a name that occurs nowhere else in the member. */
export function hasOwnName({ column, threads }: Member, index: number): boolean {
  const elsewhere = [...column.toSpliced(index, 1), ...threads];
  return leavesOf([column[index]], ATOMS).some((atom) => !atom.head.isPublic && !occursIn(atom, elsewhere));
}

/** Nobody can build the message or look into it, so it behaves as a name that is used for nothing. */
export function isOpaque(goal: Goal, member: Member, index: number): boolean {
  const { head } = member.column[index];
  if (head.kind === "tuple" || !hasOwnName(member, index)) return false;
  return head.isAtom || (goal.claim.by === "sessions" && isNeverInspected(goal, member, index));
}

/** Removes a row that is worth no more, in any member, than a fresh name of the attacker's. */
export function opaque(goal: Goal, index: number): Result {
  needPending(goal, index);
  const audit = () => {
    need(
      goal.members.every((member) => isOpaque(goal, member, index)),
      "A row that is taken to be opaque is not.",
    );
    return [];
  };
  return { goals: withColumns(goal, (column) => column.toSpliced(index, 1)), audit };
}

/** Under the gap's solution, `left` computes a message in one member. It must equal `right` in all, and does not. */
export interface Test extends Gap {
  /** It may have a destructor at its root. */
  readonly left: Term;
  /** Null if the rows do not give the message. */
  readonly right: Term | null;
}

/** The value of a recipe that may have a destructor at its root. */
export function attempt(evaluate: (term: Term) => Term, recipe: Term): Term | null {
  return recipe.head.kind === "destructor" ? rewrite(recipe.head.rules, recipe.args.map(evaluate)) : evaluate(recipe);
}

/** One member for each column, up to the renaming of names. */
export function distinctColumns({ members }: Goal): Member[] {
  const shared = [...new Map(members.map((member) => [member.column, member])).values()];
  return shared.length === 1
    ? shared
    : [...new Map(shared.map((member) => [upToNames(member.column, []), member])).values()];
}

/**
 * What keeps the table from being saturated. If nothing does, then in every instance the recipes without destructors
 * have the same equalities in all members, and any other recipe fails in all or equals one of those in all.
 */
export function* saturationGaps(goal: Goal): Generator<Test> {
  const [members, rows, passed] = [distinctColumns(goal), rowsOf(goal), new Set<string>()];

  function* unless(
    found: readonly Gap[],
    sides: (spelt: ReturnType<typeof spell>) => [Term, Term | null],
  ): Generator<Test> {
    for (const gap of found) {
      const spelt = spell(gap.known, gap.solution);
      const [left, right] = sides(spelt);
      const holds = (wanted: Term) =>
        members.every(({ column }) => {
          const evaluate = evaluator(column, spelt.substitution);
          const value = attempt(evaluate, left);
          return value !== null && equal(value, evaluate(wanted));
        });
      const text = right && literal([left, right, ...spelt.substitution.flat()]);
      if (right && text && (passed.has(text) || holds(right))) passed.add(text);
      else yield { ...gap, left, right };
    }
  }

  for (const member of members) {
    const { column } = member;
    const unequal = "An equality between rows can hold in one member and not in another.";
    for (let i = 0; i < rows && members.length > 1; i++) {
      const { head, args } = column[i];
      for (let j = 0; j < i && i >= goal.settled; j++)
        if (column[j].head === head)
          yield* unless(gaps(goal, member, unequal, unify(column[i], column[j], null)), () => [row(i), row(j)]);
      if (!isComposable(column[i])) continue;
      yield* unless(gaps(goal, member, unequal, null, args), ({ recipe }) => [
        row(i),
        apply(
          head,
          args.map((arg) => recipe(arg, rows)),
        ),
      ]);
    }
    const open = "A destructor can give a message that the rows do not give in every member.";
    for (const destructor of goal.claim.theory.destructors) {
      for (const { left, right } of destructor.rules) {
        yield* unless(gaps(goal, member, open, null, left), ({ recipe, find }) => [
          apply(
            destructor,
            left.map((arg) => recipe(arg, rows)),
          ),
          find(right, rows),
        ]);
      }
    }
  }
}

/** Settles the pending rows. Since no row is a variable or a tuple, projections need no rule. */
export function saturated(goal: Goal): Result {
  needFreedom(goal);
  const isPlain = (value: Term) => !isVariable(value) && value.head.kind !== "tuple";
  need(
    goal.members.every(({ column }) => column.every(isPlain)),
    "A row is a variable or a tuple.",
  );
  return { goals: [{ ...goal, settled: rowsOf(goal) }], audit: () => saturationGaps(goal) };
}

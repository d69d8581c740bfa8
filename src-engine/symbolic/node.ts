/**
 * A node of the partition tree, as a table. Its members share their recipes: the rows of the knowledge base, the open
 * variables and the disequations. Members with the same values for the rows form a group.
 *
 * An *instance* gives each open variable a recipe over the rows below its level, and violates no disequation.
 * Once a node is saturated, in every instance:
 * - each term that can be deduced at some level is a public constructor context over the rows below that level;
 * - the frames of all members are statically equivalent;
 * - each member has taken the same branches as when the open variables are distinct fresh names.
 *
 * A node is changed only while it is being made, by steps that can be started again from any point (see `refine`).
 */
import { ANY_LEVEL, type Term } from "../terms/term.ts";
import { type Column, Evaluation, type Solution } from "./column.ts";
import type { Context } from "./context.ts";
import { type Disequation, disequation, excludes, negation } from "./disequation.ts";
import type { Event, History } from "./history.ts";

/** How far a member has got since its last visible step. */
export const Stage = {
  /** Some threads still begin with a test or a `new`. */
  loose: 0,
  resolved: 1,
  /** The members that it reaches silently are in the node too. */
  closed: 2,
} as const;

export interface Member {
  readonly threads: readonly Term[];
  /** Bit 1: a state of the first process. Bit 2: of the second. Further bits are the caller's, and are passed on. */
  readonly sides: number;
  /** Its hidden names have indices below this. */
  readonly hidden: number;
  readonly stage: number;
}

export interface Group {
  column: Column;
  /** The values of the node's `facts`. */
  facts: readonly Term[];
  /** The messages output so far, where the root asked to keep them. */
  frame: readonly Term[] | null;
  /** Names are numbered as they reach the column, so frames that are equal up to renaming are one group. */
  names: number;
  /** Eq and Rew have been applied to the rows below this. */
  examined: number;
  members: Member[];
}

export function copyGroup({ column, facts, frame, names, examined }: Group, members: Member[]): Group {
  return { column, facts, frame, names, examined, members };
}

const NONE: readonly never[] = [];

export class Node {
  readonly context: Context;
  groups: Group[];
  /** For each row, the level from which constructors can build it out of others. */
  redundantAt: readonly number[] = NONE;
  /** Recipes that compute a message in every member and have not been put in the table yet. */
  facts: readonly Term[] = NONE;
  /** Recipes and equalities already tried on every member during this saturation. */
  tried: readonly Term[] = NONE;
  disequations: readonly Disequation[] = NONE;
  nextVariable = 0;
  axioms = 0;
  history: History = null;
  private cases: Node[] | null = null;

  constructor(context: Context, groups: Group[]) {
    this.context = context;
    this.groups = groups;
  }

  static root(context: Context, processes: readonly Term[], keepFrames = false): Node {
    const members = processes.map((process, i) => ({
      threads: [process],
      sides: 1 << i,
      hidden: 0,
      stage: Stage.loose,
    }));
    return new Node(context, [
      { column: NONE, facts: NONE, frame: keepFrames ? NONE : null, names: 0, examined: 0, members },
    ]);
  }

  get rows(): number {
    return this.redundantAt.length;
  }

  get size(): number {
    let size = 0;
    for (const group of this.groups) size += group.members.length;
    return size;
  }

  /** The same recipes with other members. */
  with(groups: Group[]): Node {
    const copy = new Node(this.context, groups);
    copy.redundantAt = this.redundantAt;
    copy.facts = this.facts;
    copy.tried = this.tried;
    copy.disequations = this.disequations;
    copy.nextVariable = this.nextVariable;
    copy.axioms = this.axioms;
    copy.history = this.history;
    return copy;
  }

  copy(): Node {
    return this.with(this.groups.map((group) => copyGroup(group, group.members.slice())));
  }

  log(event: Event): void {
    this.history = { event, before: this.history };
  }

  newVariable(): Term {
    return this.context.terms.variable(this.nextVariable++, this.rows);
  }

  addRow(recipe: Term): void {
    this.redundantAt = [...this.redundantAt, ANY_LEVEL];
    this.log({ kind: "row", recipe });
  }

  /**
   * Runs `step` on this node, and again on each case that it splits off. Together the results have all the node's
   * instances. The cases that solve something come before the one that is left over.
   */
  refine(step: (node: Node) => void, results: Node[] = []): Node[] {
    step(this);
    const { cases } = this;
    this.cases = null;
    if (cases !== null) for (const other of cases) other.refine(step, results);
    results.push(this);
    return results;
  }

  excludes(solution: Solution, column: Column): boolean {
    return excludes(this.context.terms, column, this.disequations, solution);
  }

  /** The paper's case distinction. The instances of `solution` become a case of their own, and this node keeps the rest. */
  distinguish(solution: Solution): void {
    this.addCase(this.instance(solution));
    this.disequations = [...this.disequations, negation(this.context.terms, solution, this.nextVariable)];
  }

  /** Separates the groups that pass a test from those that fail it. Says whether this node is left with the first kind. */
  separate(passes: readonly boolean[]): boolean {
    const kept = passes[0];
    if (passes.includes(!kept)) {
      this.context.policy.part(
        this,
        this.groups.filter((_, i) => passes[i] !== kept),
      );
      this.groups = this.groups.filter((_, i) => passes[i] === kept);
    }
    return kept;
  }

  instance(solution: Solution): Node {
    const { terms } = this.context;
    this.context.checkpoint();
    const result = this.with(
      this.groups.map((group) => groupUnder(new Evaluation(terms, group.column, solution), group)),
    );
    const recipes = new Evaluation(terms, null, solution);
    result.facts = recipes.all(this.facts);
    result.disequations = this.disequations.map((old) =>
      old.mask & solution.mask ? disequation(recipes.all(old.left), recipes.all(old.right), old.universals) : old,
    );
    result.nextVariable = solution.nextVariable;
    result.log({ kind: "solution", solution });
    return result;
  }

  /** `refine` will go on with `node` too. */
  addCase(node: Node): void {
    this.cases ??= [];
    this.cases.push(node);
  }
}

function groupUnder(evaluation: Evaluation, group: Group): Group {
  const members = group.members.map((member) => {
    const threads = evaluation.all(member.threads);
    return threads === member.threads
      ? member
      : { threads, sides: member.sides, hidden: member.hidden, stage: member.stage };
  });
  const result = copyGroup(group, members);
  result.column = evaluation.all(group.column);
  result.facts = evaluation.all(group.facts);
  result.frame &&= evaluation.all(result.frame);
  return result;
}

/** Trace equivalence and inclusion on the partition tree: an attack is a node with members of one side only. */
import type { Side } from "../concrete/witness.ts";
import type { Process } from "../language/model.ts";
import { Keys } from "../reductions/key.ts";
import { WITHOUT_UNUSED_NAMES } from "../reductions/policies.ts";
import { compile } from "../symbolic/compile.ts";
import type { Context } from "../symbolic/context.ts";
import { Reading } from "../symbolic/history.ts";
import { type Member, Node } from "../symbolic/node.ts";
import { PartitionTree } from "../symbolic/tree.ts";
import type { Task } from "./job.ts";
import type { Search, Vertex } from "./search.ts";

/** What a search of the partition tree looks for. */
export interface Goal {
  /** Whether something remains to be shown about the member. */
  readonly matters: (member: Member) => boolean;
  readonly verdict: (node: Node) => ReturnType<NonNullable<Vertex["verdict"]>>;
}

export function treeSearch(task: Task, processes: readonly Process[], salt: number, goal: Goal): Search {
  const merge = task.reductions.includes("merge");
  const tree = new PartitionTree({ semantics: task.semantics, mergeMembers: merge });
  const keys = new Keys(salt);

  const vertices = (nodes: readonly Node[]): Vertex[] =>
    matteringNodes(nodes, goal).map((node) => ({
      weight: node.size,
      verdict: () => goal.verdict(node),
      key: merge ? () => keys.of(node, null) : undefined,
      children: () =>
        tree
          .labels(node, goal.matters)
          .map((label) => ({ weight: 3 * node.size, children: () => vertices(tree.children(node, label)) })),
    }));

  return (context) => vertices(rootNodes(task, context, tree, processes));
}

export function rootNodes(
  { reductions }: Task,
  context: Context,
  tree: PartitionTree,
  processes: readonly Process[],
): Node[] {
  const options = { simplify: reductions.includes("simplify") };
  const threads = processes.map((process) => compile(context.signature, context.threads, process, options));
  if (reductions.includes("merge")) context.policy = WITHOUT_UNUSED_NAMES;
  return tree.settle(Node.root(context, threads));
}

export function matteringNodes(nodes: readonly Node[], goal: Goal): Node[] {
  return nodes.filter((node) => node.groups.some((group) => group.members.some(goal.matters)));
}

/** Each trace of the given sides must be matched. A member that is on both sides matches itself for ever. */
export function unmatched(sides: readonly Side[]): Goal {
  return {
    matters: (member) => sides.includes(member.sides as Side),
    verdict: (node) => {
      let present = 0;
      for (const { members } of node.groups) for (const member of members) present |= member.sides;
      const process = sides.find((side) => side === present);
      return process ? { kind: "trace", process, trace: new Reading(node.history).trace() } : null;
    },
  };
}

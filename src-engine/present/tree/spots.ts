/** The paper's tree and the prover's reduced trees, behind one interface. */
import { attackableSides } from "../../concrete/confirm.ts";
import type { Claim, Side } from "../../concrete/witness.ts";
import { REDUCTIONS } from "../../decide/job.ts";
import { leak } from "../../decide/secret.ts";
import { traceAttack } from "../../decide/session.ts";
import type { Problem, Process } from "../../language/model.ts";
import { processesIn } from "../../language/traverse.ts";
import { analyseChannels, type Channels } from "../../reductions/channels.ts";
import type { Key } from "../../reductions/digest.ts";
import { Keys } from "../../reductions/key.ts";
import { LedTree } from "../../reductions/led.ts";
import type { Position } from "../../reductions/pairing.ts";
import { compile } from "../../symbolic/compile.ts";
import type { Context } from "../../symbolic/context.ts";
import { type Member, Node } from "../../symbolic/node.ts";
import { PartitionTree } from "../../symbolic/tree.ts";
import { hasReducedTree, type Standing } from "./data.ts";

export interface Spot {
  readonly node: Node;
  readonly standing: Standing;
  readonly key?: string;
  /** Of the edge that leads here, before its actions. */
  readonly remark?: string;
  /** Each gives the cases of one action, or of one block of actions. */
  readonly moves: readonly (() => Spot[])[];
  sidesOf(member: Member): Side[];
  /** Where the node's own trace stops short of showing the attack: a claim that does. */
  claim?(): Claim | "abandon" | null;
}

export interface Shape {
  readonly root: Spot;
  /** The constants that channel leaves stand for. */
  readonly channels: readonly string[];
  /** Whether names and instructions are those of the source. */
  readonly isLiteral: boolean;
  /** Whether every trace has a branch. With blocks, only some order of its actions has. */
  readonly hasEveryTrace: boolean;
}

export function processesOf({ query }: Problem): readonly Process[] {
  if (query.kind === "static_equiv") throw new Error("a static query has no partition tree");
  return processesIn(query);
}

export function shapeOf(context: Context, problem: Problem, reduced: boolean): Shape {
  const { kind } = problem.query;
  if (!reduced || !hasReducedTree(kind)) return plainShape(context, problem, false);
  const channels = analyseChannels(problem, processesOf(problem));
  const hasBlocks =
    kind.startsWith("session_") ||
    (kind === "secret" ? channels.fixed : kind === "trace_equiv" && channels.determinate);
  return hasBlocks ? blockShape(context, problem, channels) : plainShape(context, problem, true);
}

const showKey = ({ a, b, c, d }: Key) => `${a},${b},${c},${d}`;

function sidesIn(order: readonly Side[]): Spot["sidesOf"] {
  return ({ sides }) => order.filter((_, i) => sides & (1 << i));
}

function plainShape(context: Context, problem: Problem, merge: boolean): Shape {
  const { query, semantics } = problem;
  const tree = new PartitionTree({ semantics, mergeMembers: merge, keepConstraints: !merge });
  const keys = new Keys(0);
  const refuting = attackableSides(problem);
  const matters = ({ sides }: Member) => !merge || refuting.includes(sides as Side);

  const standingOf = (node: Node): Standing => {
    if (query.kind === "secret") return leak(node, query.term) ? "attack" : "plain";
    const members = node.groups.flatMap((group) => group.members);
    const present = members.reduce((all, { sides }) => all | sides, 0);
    if (present !== 3) return refuting.includes(present as Side) ? "attack" : "allowed";
    return members.some(matters) ? "plain" : "matched";
  };
  const spot = (node: Node): Spot => ({
    node,
    standing: standingOf(node),
    key: merge ? showKey(keys.of(node, null)) : undefined,
    moves: tree.labels(node, matters).map((label) => () => tree.children(node, label).map(spot)),
    sidesOf: sidesIn([1, 2]),
  });

  const options = merge ? { simplify: true } : { literal: true };
  const threads = processesOf(problem).map((process) => compile(context.signature, context.threads, process, options));
  // Before the first input there is no variable, so the root has one case.
  const [root] = tree.settle(Node.root(context, threads, true));
  return { root: spot(root), channels: [], isLiteral: !merge, hasEveryTrace: true };
}

function blockShape(context: Context, problem: Problem, channels: Channels): Shape {
  const { query } = problem;
  const processes = processesOf(problem);
  const options = { simplify: true, channels: channels.names };
  const threads = processes.map((process) => compile(context.signature, context.threads, process, options));
  const plain = plainShape(context, problem, true).root;
  const tree = new LedTree(context, {
    blocks: true,
    early: false,
    twins: true,
    merge: true,
    opacity: false,
    haste: false,
    needsFollowers: processes.length > 1,
  });
  const leaders: readonly Side[] = channels.determinate ? [1] : attackableSides(problem);
  const judge = traceAttack({ ...problem, reductions: REDUCTIONS }, [1, 2], channels, false);

  const start = (leader: Side) => (): Spot[] => {
    const keys = new Keys(leader);
    const spot = (position: Position, remark?: string): Spot => {
      const { node, pairing } = position;
      const isAttack = query.kind === "secret" ? leak(node, query.term) !== null : tree.isAttack(position);
      return {
        node,
        remark,
        standing: isAttack ? "attack" : "plain",
        key: isAttack ? undefined : showKey(keys.of(node, pairing)),
        moves: isAttack ? [] : tree.branches(position).map((branch) => () => branch().map((next) => spot(next))),
        sidesOf: sidesIn(leader === 1 ? [1, 2] : [2, 1]),
        claim: () => judge(position, isAttack && query.kind === "trace_equiv", true),
      };
    };
    const remark = leaders.length > 1 ? `the ${leader === 1 ? "left" : "right"} leads` : undefined;
    const root = Node.root(context, leader === 1 ? threads : threads.toReversed(), true);
    return tree.start(root).map((position) => spot(position, remark));
  };

  const root: Spot = { node: plain.node, sidesOf: plain.sidesOf, standing: "plain", moves: leaders.map(start) };
  return { root, channels: channels.names, isLiteral: false, hasEveryTrace: false };
}

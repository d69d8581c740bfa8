/**
 * The tree of a led search. Its one invariant: **if some instance of a position is unsafe, then the position is an
 * attack, or some instance of one of its successors is unsafe.** docs/reductions.md proves it for all that is skipped here.
 * A position carries nothing but its node and its pairing, so no reduction can rely on what another did before.
 */
import type { Context } from "../symbolic/context.ts";
import { forgetDeadVariables } from "../symbolic/liveness.ts";
import { canonical, sameTerms } from "../symbolic/member.ts";
import { type Node, Stage } from "../symbolic/node.ts";
import { channelOf, Op, opOf } from "../symbolic/process.ts";
import { Blocks, isVoid } from "./blocks.ts";
import { earlyCases, hasNoRival } from "./early.ts";
import { Futures } from "./future.ts";
import { Lookahead } from "./lookahead.ts";
import { Opacity } from "./opaque.ts";
import { isPublic, leaderOf, type Move, NO_THREAD, type Position } from "./pairing.ts";
import { ledPolicy } from "./policies.ts";
import { Steps } from "./steps.ts";

/** Any choice of these keeps the invariant. */
export interface LedOptions {
  /** Play whole blocks, and skip the void ones. Without it a move is one step. */
  readonly blocks: boolean;
  /** Look for one block that can stand for all the others. It has no effect without `blocks`. */
  readonly early: boolean;
  /** Move only the first of identical threads. */
  readonly twins: boolean;
  /** Merge equal followers, and stop at one that is the leader's copy. */
  readonly merge: boolean;
  /** Give no row to unused names and opaque messages. */
  readonly opacity: boolean;
  readonly haste: boolean;
  /** Whether a leader without followers is an attack. If not, it runs alone. */
  readonly needsFollowers: boolean;
}

/** The successors by one move, computed on demand. */
export type Branch = () => Position[];

export class LedTree {
  private readonly options: LedOptions;
  private readonly steps: Steps;
  private readonly blocks: Blocks;
  private readonly lookahead: Lookahead;

  /** Sets the context's policy. */
  constructor(context: Context, options: LedOptions) {
    const futures = new Futures(context);
    context.policy = ledPolicy(options.opacity ? new Opacity(context, futures) : null, options.haste);
    this.options = options;
    this.steps = new Steps(options.merge);
    this.blocks = new Blocks(this.steps, (position) => this.isAttack(position));
    this.lookahead = new Lookahead(context, futures);
  }

  isAttack({ node }: Position): boolean {
    return this.options.needsFollowers && node.groups.length === 1 && node.groups[0].members.length === 1;
  }

  start(root: Node): Position[] {
    const positions = this.steps.start(root);
    return this.kept(this.options.blocks ? this.blocks.open(positions) : positions);
  }

  branches(from: Position): Branch[] {
    const moves = this.moves(from);
    if (!this.options.blocks) return moves.map((move) => () => this.kept(this.steps.step(from, move)));
    const useful = (cases: Position[]) => this.kept(cases.filter((to) => !isVoid(from, to)));
    if (!this.options.early || moves.length < 2) return moves.map((move) => () => useful(this.blocks.play(from, move)));

    const exchange = moves.find((move) => move.second !== NO_THREAD && hasNoRival(from, move));
    if (exchange) return [() => this.kept(this.blocks.play(from, exchange))];
    const branches: Branch[] = [];
    for (const move of moves) {
      const cases = this.blocks.play(from, move);
      const early = move.second === NO_THREAD ? earlyCases(from, move, cases, this.lookahead) : null;
      if (early) return [() => this.kept(early)];
      branches.push(() => useful(cases));
    }
    return branches;
  }

  private moves({ node, pairing: { ids, classes } }: Position): Move[] {
    const { threads } = leaderOf(node);
    const isTwin = (i: number) => this.options.twins && threads.indexOf(threads[i], classes.indexOf(classes[i])) < i;
    const moves: Move[] = [];
    for (let i = 0; i < threads.length; i++) {
      if (isTwin(i)) continue;
      if (isPublic(threads[i])) moves.push({ first: ids[i], second: NO_THREAD });
      else if (opOf(threads[i]) === Op.output) {
        for (let j = 0; j < threads.length; j++) {
          if (opOf(threads[j]) === Op.input && channelOf(threads[j]) === channelOf(threads[i]) && !isTwin(j))
            moves.push({ first: ids[i], second: ids[j] });
        }
      }
    }
    return moves;
  }

  private kept(cases: readonly Position[]): Position[] {
    const positions = cases.filter((position) => !(this.options.merge && hasCopy(position)));
    for (const { node } of positions) forgetDeadVariables(node);
    return positions;
  }
}

/** A follower that is the leader's copy, frame and all, can match it for ever. */
function hasCopy({ node, pairing }: Position): boolean {
  const { members } = node.groups[0];
  if (members.length === 1) return false;
  const normal = (index: number) =>
    canonical(node.context.terms, members[index], pairing.classes, Stage.resolved).threads;
  const leader = normal(0);
  return members.length === 2
    ? sameTerms(leader, normal(1))
    : members.some(({ threads }, i) => i > 0 && sameTerms(leader, threads));
}

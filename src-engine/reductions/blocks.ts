/**
 * Plays one block to its end, in all its cases. A *block* is one thread's consecutive inputs, or one private exchange, with
 * all the outputs that follow. Lemmas "Blocks" and "Void blocks" of docs/reductions.md.
 */
import { eventsOf } from "../symbolic/history.ts";
import { Op, opOf } from "../symbolic/process.ts";
import { isPublic, leaderOf, type Move, NO_THREAD, type Position } from "./pairing.ts";
import type { Steps } from "./steps.ts";

/** A case in the middle of a block. */
interface Pending {
  readonly position: Position;
  /** The last step was an input, and its thread has become exactly one. */
  readonly hasHeir: boolean;
}

export class Blocks {
  private readonly steps: Steps;
  private readonly isAttack: (position: Position) => boolean;

  /** A block is cut short once it is an attack. */
  constructor(steps: Steps, isAttack: (position: Position) => boolean) {
    this.steps = steps;
    this.isAttack = isAttack;
  }

  /** The outputs that need no input. */
  open(positions: readonly Position[]): Position[] {
    return this.finish(positions.map((position) => ({ position, hasHeir: false })));
  }

  play(from: Position, move: Move): Position[] {
    return this.finish(this.step(from, move));
  }

  private step(from: Position, move: Move): Pending[] {
    const { ids } = from.pairing;
    const received = opOf(leaderOf(from.node).threads[ids.indexOf(move.first)]) === Op.input;
    return this.steps
      .step(from, move)
      .map((position) => ({ position, hasHeir: received && position.pairing.ids.length === ids.length }));
  }

  private finish(cases: Pending[]): Position[] {
    const results: Position[] = [];
    const stack = cases.reverse();
    for (let next = stack.pop(); next; next = stack.pop()) {
      const move = this.isAttack(next.position) ? null : nextInBlock(next);
      if (move) for (const after of this.step(next.position, move).reverse()) stack.push(after);
      else results.push(next.position);
    }
    return results;
  }
}

/** The newest thread that can output, or else the input that follows an input. */
function nextInBlock({ position: { node, pairing }, hasHeir }: Pending): Move | null {
  const { threads } = leaderOf(node);
  const speaker = threads.findLastIndex((thread) => isPublic(thread) && opOf(thread) === Op.output);
  const next = speaker < 0 && hasHeir && isPublic(threads[threads.length - 1]) ? threads.length - 1 : speaker;
  return next < 0 ? null : { first: pairing.ids[next], second: NO_THREAD };
}

/** Whether the block between two positions has left no thread, added no row and lost no follower. */
export function isVoid(from: Position, to: Position): boolean {
  return (
    to.pairing.ids.every((id) => id < from.pairing.nextId) &&
    to.node.rows === from.node.rows &&
    !eventsOf(to.node.history, from.node.history).some(({ kind }) => kind === "loss")
  );
}

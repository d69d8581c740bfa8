/**
 * Inclusion by session, one step at a time. The node's first member, the *leader*, is one run of one process. The others,
 * its *followers*, are the runs of the other process that still match it thread for thread.
 *
 * Pairings are chosen as late as possible. Threads that were born together and offer the same action form a *class*,
 * at the same positions in every member. Any pairing within a class is still open, until one of its threads moves.
 */
import type { Ancestry } from "../symbolic/history.ts";
import type { Member, Node } from "../symbolic/node.ts";
import { channelOf, Op, opOf } from "../symbolic/process.ts";
import { Leaf, type Term } from "../terms/term.ts";

/** By thread id: a public input or output of `first`, or with `second`, an exchange from the one to the other. */
export interface Move {
  readonly first: number;
  readonly second: number;
}

export const NO_THREAD = -1;

export interface Pairing {
  /** For each position. Equal classes are neighbours. */
  readonly classes: readonly number[];
  /** Of the leader's threads. Ids grow with the time of birth. */
  readonly ids: readonly number[];
  readonly lineages: readonly Ancestry[];
  readonly nextId: number;
}

/** What a led search walks over. It stands for one concrete state for each instance of its node. */
export interface Position {
  readonly node: Node;
  readonly pairing: Pairing;
  /** The new threads of a follower that was just dropped because they offer other actions than the leader's. */
  readonly misfit: readonly Term[];
}

export const leaderOf = (node: Node): Member => node.groups[0].members[0];
export const isPublic = (thread: Term): boolean => channelOf(thread).leaf === Leaf.channel;

/** The positions of the class of the thread at `position`. */
export function classOf({ classes }: Pairing, position: number): [from: number, to: number] {
  return [classes.indexOf(classes[position]), classes.lastIndexOf(classes[position]) + 1];
}

/** The positions from which a member may answer the leader's thread at `position`, but one only of identical threads. */
export function partners(node: Node, of: Member, [from, to]: [number, number], position: number): number[] {
  if (to - from === 1 || of === leaderOf(node)) return [position];
  const positions: number[] = [];
  for (let i = from; i < to; i++) if (of.threads.indexOf(of.threads[i], from) === i) positions.push(i);
  return positions;
}

/** What a partner must agree on: the direction, and the channel if it is public. */
export function offer(thread: Term): number {
  return (isPublic(thread) ? 2 * channelOf(thread).index + 3 : 1) + (opOf(thread) === Op.output ? 1 : 0);
}

/** `list` without one or two positions. */
export function without<Item>(list: readonly Item[], first: number, second: number): Item[] {
  const rest: Item[] = [];
  for (let i = 0; i < list.length; i++) if (i !== first && i !== second) rest.push(list[i]);
  return rest;
}

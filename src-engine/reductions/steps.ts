/** Steps of a leader and its followers: the answers to a move, saturated, resolved and lined up again. */
import type { Ancestry } from "../symbolic/history.ts";
import { canonical, joinGroups, ListMap, member } from "../symbolic/member.ts";
import { type Group, type Member, type Node, Stage } from "../symbolic/node.ts";
import { Op, opOf } from "../symbolic/process.ts";
import { Resolution } from "../symbolic/resolve.ts";
import { saturate } from "../symbolic/saturate.ts";
import type { Term } from "../terms/term.ts";
import { exchange, input, output } from "./answers.ts";
import { leaderOf, type Move, NO_THREAD, offer, type Pairing, type Position, without } from "./pairing.ts";

export class Steps {
  private readonly mergeMembers: boolean;

  constructor(mergeMembers: boolean) {
    this.mergeMembers = mergeMembers;
  }

  start(root: Node): Position[] {
    return this.settle(root, { classes: [], ids: [], lineages: [], nextId: 0 }, []);
  }

  /** The leader makes the move, and each follower answers with each thread that could be the partner. */
  step({ node, pairing }: Position, { first, second }: Move): Position[] {
    const [position, other] = [pairing.ids.indexOf(first), pairing.ids.indexOf(second)];
    const thread = leaderOf(node).threads[position];
    const next =
      second !== NO_THREAD
        ? exchange(node, pairing, position, other)
        : opOf(thread) === Op.output
          ? output(node, pairing, position)
          : input(node, pairing, position);
    const movers = other < 0 ? [pairing.lineages[position]] : [pairing.lineages[position], pairing.lineages[other]];
    next.log({ kind: "movers", movers });
    return this.settle(
      next,
      {
        classes: without(pairing.classes, position, other),
        ids: without(pairing.ids, position, other),
        lineages: without(pairing.lineages, position, other),
        nextId: pairing.nextId,
      },
      movers,
    );
  }

  /** Members hold the threads of `pairing`, and then what the threads that moved have become. */
  private settle(start: Node, pairing: Pairing, parents: readonly Ancestry[]): Position[] {
    const nodes = start.refine((node) => {
      saturate(node);
      for (const group of node.groups) resolveNewborn(node, group, pairing.ids.length);
    });
    return nodes.map((node) => this.align(node, pairing, parents));
  }

  /** Drops the followers whose new threads differ from the leader's, and gives the new threads their classes. */
  private align(node: Node, old: Pairing, parents: readonly Ancestry[]): Position {
    const { terms, threads: maker } = node.context;
    const kept = old.ids.length;
    const leader = leaderOf(node);
    const pairing = withNewborn(old, leader.threads, parents, maker.nil);
    const model = sortNewborn(leader.threads, kept, maker.nil);
    const merges = this.mergeMembers && node.size > 2;
    if (this.mergeMembers) joinGroups(node);
    let misfit: readonly Term[] = [];
    let lost = false;
    for (const group of node.groups) {
      const seen = merges && group.members.length > 1 ? new ListMap<true>() : null;
      const members: Member[] = [];
      for (const candidate of group.members) {
        const sorted = candidate === leader ? model : sortNewborn(candidate.threads, kept, maker.nil);
        if (!offersMatch(sorted, model, kept, maker.nil)) {
          misfit = sorted.slice(kept).filter((thread) => thread !== maker.nil);
          lost = true;
          continue;
        }
        const threads = parents.length === 2 ? without(sorted, sorted.indexOf(maker.nil, kept), -1) : sorted;
        let next =
          threads === candidate.threads
            ? candidate
            : member(threads, candidate.sides, candidate.hidden, Stage.resolved);
        if (merges && candidate !== leader) next = canonical(terms, next, pairing.classes, Stage.resolved);
        if (!seen?.claim(next.threads, next.sides, true)) members.push(next);
      }
      group.members = members;
    }
    if (lost) {
      node.log({ kind: "loss" });
      node.groups = node.groups.filter((group) => group.members.length > 0);
    }
    return { node, pairing, misfit };
  }
}

/** Resolves what the threads that moved have become. The offspring of two threads have `0` between them. */
function resolveNewborn(node: Node, group: Group, kept: number): void {
  const resolution = new Resolution(node, group);
  const { members } = group;
  node.context.checkpoint();
  for (let i = 0; i < members.length; i++) {
    const { threads, sides, hidden, stage } = members[i];
    if (stage !== Stage.loose) continue;
    const resolved = threads.slice(0, kept);
    resolution.hidden = hidden;
    for (let parent = kept; parent < threads.length; parent++) {
      if (parent > kept) resolved.push(node.context.threads.nil);
      resolution.run(threads[parent], resolved);
    }
    members[i] = member(resolved, sides, resolution.hidden, Stage.resolved);
  }
}

/** Sorts each parent's offspring by their offers, keeping the source's order among equal ones. */
function sortNewborn(threads: readonly Term[], kept: number, divider: Term): readonly Term[] {
  let sorted: Term[] | null = null;
  for (let i = kept + 1; i < threads.length; i++) {
    const thread = threads[i];
    if (thread === divider) continue;
    let j = i;
    for (
      ;
      j > kept && (sorted ?? threads)[j - 1] !== divider && offer((sorted ?? threads)[j - 1]) > offer(thread);
      j--
    ) {
      sorted ??= threads.slice();
      sorted[j] = sorted[j - 1];
    }
    if (sorted) sorted[j] = thread;
  }
  return sorted ?? threads;
}

function offersMatch(threads: readonly Term[], model: readonly Term[], kept: number, divider: Term): boolean {
  if (threads.length !== model.length) return false;
  for (let i = kept; i < model.length; i++) {
    const [mine, theirs] = [threads[i], model[i]];
    if (mine !== theirs && (mine === divider || theirs === divider || offer(mine) !== offer(theirs))) return false;
  }
  return true;
}

/** The pairing with the leader's new threads, in the order that `sortNewborn` gives them. */
function withNewborn(old: Pairing, threads: readonly Term[], parents: readonly Ancestry[], divider: Term): Pairing {
  const kept = old.ids.length;
  if (threads.length === kept) return old;
  const [classes, ids, lineages] = [old.classes.slice(), old.ids.slice(), old.lineages.slice()];
  let nextId = old.nextId;
  const cut = parents.length === 2 ? threads.indexOf(divider, kept) : threads.length;
  for (let family = 0; family < Math.max(1, parents.length); family++) {
    const born = family === 0 ? threads.slice(kept, cut) : threads.slice(cut + 1);
    const order = born.map((_, i) => i);
    if (order.length > 1) order.sort((i, j) => offer(born[i]) - offer(born[j]));
    for (const [place, i] of order.entries()) {
      classes.push(
        place > 0 && offer(born[i]) === offer(born[order[place - 1]]) ? classes[classes.length - 1] : nextId,
      );
      lineages.push({ rank: i, parent: parents[family] ?? null });
      ids.push(nextId++);
    }
  }
  return { classes, ids, lineages, nextId };
}

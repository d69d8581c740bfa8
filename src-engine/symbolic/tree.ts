/** The partition tree: the symbolic semantics (paper 3.4) on whole nodes. */
import type { Semantics } from "../language/model.ts";
import type { Term } from "../terms/term.ts";
import { Evaluation, recipeFor } from "./column.ts";
import { eventsOf, solvedBy } from "./history.ts";
import { forgetDeadVariables } from "./liveness.ts";
import { canonical, joinGroups, ListMap, member, Outputs } from "./member.ts";
import { copyGroup, type Group, type Member, type Node, Stage } from "./node.ts";
import { channelOf, Op, opOf } from "./process.ts";
import { Resolution } from "./resolve.ts";
import { areEqual, deduction } from "./sat.ts";
import { saturate } from "./saturate.ts";

/** A visible action, with the recipe of its channel. */
export interface Label {
  readonly kind: "in" | "out" | "eav";
  readonly channel: Term;
}

export interface TreeOptions {
  readonly semantics: Semantics;
  /** Make one member of those that are equal up to renaming, even from different sides. */
  readonly mergeMembers: boolean;
  /** Keep the disequations that can no longer matter, for display. */
  readonly keepConstraints?: boolean;
}

export class PartitionTree {
  private readonly options: TreeOptions;

  constructor(options: TreeOptions) {
    this.options = options;
  }

  /** Completes a node that has just been made: its cases, each saturated and closed under silent steps. */
  settle(start: Node): Node[] {
    const nodes = start.refine((node) => {
      saturate(node);
      for (const group of node.groups) this.close(node, group);
    });
    for (const node of nodes) {
      if (this.options.mergeMembers) mergeMembers(node);
      if (!this.options.keepConstraints) forgetDeadVariables(node);
    }
    return nodes;
  }

  /** The actions that some member can take, among the members that `matters` accepts. Outputs come first. */
  labels(node: Node, matters: (member: Member) => boolean = () => true): Label[] {
    const { terms } = node.context;
    const reference = new Evaluation(terms, node.groups[0].column);
    const found = { out: new Map<Term, Term>(), eav: new Map<Term, Term>(), in: new Map<Term, Term>() };
    for (const { column, members } of node.groups) {
      for (const { threads } of members.filter(matters)) {
        for (const thread of threads) {
          const channel = recipeFor(terms, column, channelOf(thread), node.rows);
          if (channel === null) continue;
          const sends = opOf(thread) === Op.output;
          found[sends ? "out" : "in"].set(reference.of(channel), channel);
          if (sends && this.options.semantics === "eavesdrop") found.eav.set(reference.of(channel), channel);
        }
      }
    }
    return (["out", "eav", "in"] as const).flatMap((kind) =>
      [...found[kind].values()].map((channel) => ({ kind, channel })),
    );
  }

  children(parent: Node, label: Label): Node[] {
    return casesOfChannel(parent, label.channel).flatMap(({ node, channel }) => {
      const next = step(node, { kind: label.kind, channel });
      return next.groups.length === 0 ? [] : this.settle(next);
    });
  }

  /** Adds every member that the group's members reach silently. A choice is made at once: waiting adds no trace. */
  private close(node: Node, group: Group): void {
    const { members } = group;
    const seen = new ListMap<true>();
    const resolution = new Resolution(node, group);
    for (const { threads, sides, stage } of members) if (stage !== Stage.loose) seen.claim(threads, sides, true);
    for (let i = 0; i < members.length; ) {
      node.context.checkpoint();
      const current = members[i];
      if (current.stage === Stage.closed) i++;
      else if (current.stage === Stage.resolved) {
        members.push(...silentSteps(node, group, current, this.options.semantics));
        members[i] = member(current.threads, current.sides, current.hidden, Stage.closed);
      } else {
        const resolved = this.resolve(node, resolution, current);
        const choice = resolved.threads.findIndex((thread) => opOf(thread) === Op.choice);
        const repeated = seen.claim(resolved.threads, resolved.sides, true);
        if (!repeated && choice >= 0) members.push(...choose(resolved, choice));
        members[i] = repeated || choice >= 0 ? members[members.length - 1] : resolved;
        if (repeated || choice >= 0) members.pop();
      }
    }
  }

  private resolve(node: Node, resolution: Resolution, loose: Member): Member {
    const threads: Term[] = [];
    resolution.hidden = loose.hidden;
    for (const thread of loose.threads) resolution.run(thread, threads);
    const resolved = member(threads, loose.sides, resolution.hidden, Stage.resolved);
    return this.options.mergeMembers ? canonical(node.context.terms, resolved, null, Stage.resolved) : resolved;
  }
}

export function choose({ threads, sides, hidden }: Member, position: number): Member[] {
  return threads[position].args.map((branch) => member(threads.with(position, branch), sides, hidden));
}

/** Calls `visit` with each output and input of a member that could meet, but once only for identical neighbours. */
function forEachPair(threads: readonly Term[], visit: (sender: number, receiver: number) => void): void {
  const is = (op: number, i: number) => opOf(threads[i]) === op && (i === 0 || threads[i] !== threads[i - 1]);
  for (let sender = 0; sender < threads.length; sender++) {
    if (!is(Op.output, sender)) continue;
    for (let receiver = 0; receiver < threads.length; receiver++) if (is(Op.input, receiver)) visit(sender, receiver);
  }
}

function exchange(node: Node, { threads, sides, hidden }: Member, sender: number, receiver: number): Member {
  const after = threads.with(sender, threads[sender].args[2]);
  after[receiver] = node.context.threads.enter(threads[receiver], threads[sender].args[1]);
  return member(after, sides, hidden);
}

/** The exchanges that the attacker does not see. It also settles, for each channel, whether he can deduce it. */
export function silentSteps(node: Node, group: Group, from: Member, semantics: Semantics): Member[] {
  const { threads } = from;
  const silent = threads.map(
    (thread) =>
      opOf(thread) !== Op.choice && (deduction(node, group, channelOf(thread)) === null || semantics === "classic"),
  );
  const results: Member[] = [];
  if (!silent.includes(true)) return results;
  forEachPair(threads, (sender, receiver) => {
    if (
      silent[sender] &&
      silent[receiver] &&
      areEqual(node, group, channelOf(threads[sender]), channelOf(threads[receiver]))
    ) {
      results.push(exchange(node, from, sender, receiver));
    }
  });
  return results;
}

/** Cases in each of which a thread listens or speaks on the channel in all instances or none, with its recipe there. */
export function casesOfChannel(parent: Node, recipe: Term): { node: Node; channel: Term }[] {
  const { terms } = parent.context;
  const channelIn = (node: Node) => solvedBy(terms, eventsOf(node.history, parent.history), [recipe])[0];
  const cases = parent.with(parent.groups).refine((node) => {
    const channel = channelIn(node);
    for (const group of node.groups) {
      const value = new Evaluation(terms, group.column).of(channel);
      for (const { threads } of group.members) {
        for (const thread of threads) if (opOf(thread) !== Op.choice) areEqual(node, group, channelOf(thread), value);
      }
    }
  });
  return cases.map((node) => ({ node, channel: channelIn(node) }));
}

/** Every way for a member to take the action, as one node that has still to be settled. It may have no group. */
export function step(parent: Node, { kind, channel }: Label): Node {
  const { terms } = parent.context;
  const outputs = new Outputs(parent);
  const received = parent.with([]);
  const message = received.newVariable();
  for (const group of parent.groups) {
    const value = new Evaluation(terms, group.column).of(channel);
    const receivers: Member[] = [];
    for (const from of group.members) {
      const { threads, sides, hidden } = from;
      const on = (i: number) => channelOf(threads[i]) === value;
      if (kind === "eav") {
        forEachPair(threads, (sender, receiver) => {
          if (on(sender) && on(receiver))
            outputs.add(group, exchange(parent, from, sender, receiver), threads[sender].args[1]);
        });
        continue;
      }
      for (let i = 0; i < threads.length; i++) {
        const thread = threads[i];
        if (opOf(thread) !== (kind === "in" ? Op.input : Op.output) || !on(i) || (i > 0 && thread === threads[i - 1]))
          continue;
        if (kind === "out") outputs.add(group, member(threads.with(i, thread.args[2]), sides, hidden), thread.args[1]);
        else receivers.push(member(threads.with(i, parent.context.threads.enter(thread, message)), sides, hidden));
      }
    }
    if (receivers.length > 0) received.groups.push(copyGroup(group, receivers));
  }
  if (kind !== "in") return outputs.node(kind, channel);
  received.log({ kind, channel, message });
  return received;
}

/** A state that both processes reach becomes one member, on both sides. */
function mergeMembers(node: Node): void {
  joinGroups(node);
  for (const group of node.groups) {
    const positions = new ListMap<number>();
    const merged: Member[] = [];
    for (const next of group.members) {
      const twin = positions.claim(next.threads, 0, merged.length);
      if (twin === undefined) merged.push(next);
      else merged[twin] = member(next.threads, next.sides | merged[twin].sides, next.hidden, next.stage);
    }
    group.members = merged;
  }
}

/** One move of the leader, with every way in which each follower can answer it. The results have still to be settled. */
import { member, Outputs } from "../symbolic/member.ts";
import { copyGroup, type Member, type Node } from "../symbolic/node.ts";
import { channelOf } from "../symbolic/process.ts";
import type { Term } from "../terms/term.ts";
import { classOf, leaderOf, type Pairing, partners, without } from "./pairing.ts";

function after({ threads, sides, hidden }: Member, first: number, second: number, ...offspring: Term[]): Member {
  const rest = without(threads, first, second);
  rest.push(...offspring);
  return member(rest, sides, hidden);
}

export function output(node: Node, pairing: Pairing, position: number): Node {
  const range = classOf(pairing, position);
  const outputs = new Outputs(node);
  for (const group of node.groups) {
    for (const from of group.members) {
      for (const i of partners(node, from, range, position)) {
        const { args } = from.threads[i];
        outputs.add(group, after(from, i, -1, args[2]), args[1]);
      }
    }
  }
  return outputs.node("out", channelOf(leaderOf(node).threads[position]));
}

export function input(node: Node, pairing: Pairing, position: number): Node {
  const { context } = node;
  const range = classOf(pairing, position);
  const next = node.with([]);
  const message = next.newVariable();
  for (const group of node.groups) {
    const members: Member[] = [];
    for (const from of group.members) {
      for (const i of partners(node, from, range, position))
        members.push(after(from, i, -1, context.threads.enter(from.threads[i], message)));
    }
    next.groups.push(copyGroup(group, members));
  }
  next.log({ kind: "in", channel: channelOf(leaderOf(node).threads[position]), message });
  return next;
}

export function exchange(node: Node, pairing: Pairing, sender: number, receiver: number): Node {
  const [senders, receivers] = [classOf(pairing, sender), classOf(pairing, receiver)];
  const next = node.with([]);
  let lost = false;
  for (const group of node.groups) {
    const members: Member[] = [];
    for (const from of group.members) {
      const listeners = partners(node, from, receivers, receiver);
      for (const i of partners(node, from, senders, sender)) {
        const [channel, message, continuation] = from.threads[i].args;
        for (const j of listeners) {
          if (channelOf(from.threads[j]) !== channel) lost = true;
          else members.push(after(from, i, j, continuation, node.context.threads.enter(from.threads[j], message)));
        }
      }
    }
    if (members.length > 0) next.groups.push(copyGroup(group, members));
  }
  if (lost) next.log({ kind: "loss" });
  next.log({ kind: "exchange" });
  return next;
}

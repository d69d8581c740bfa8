/** Proofs by traces: the members are all the states that the processes can be in after one trace. */
import { compute, recipeFor } from "./deduction.ts";
import {
  auditEnd,
  becomes,
  type Gap,
  type Goal,
  gaps,
  type Label,
  type Member,
  needFreedom,
  needRest,
  owes,
  type Result,
  rowsOf,
  testGaps,
  withMembers,
} from "./goal.ts";
import { need, spend, within } from "./limits.ts";
import { allEqual, equal, mix, type Term, variable } from "./terms.ts";
import { afterInput, afterOutput, channelOf, run } from "./threads.ts";
import { unify } from "./unify.ts";

/** The places of each output and each input. */
function meetings(threads: readonly Term[]): [sender: number, receiver: number][] {
  const places = (kind: string) => [...threads.keys()].filter((i) => threads[i].head.kind === kind);
  const receivers = places("input");
  return places("output").flatMap((sender) => receivers.map((receiver): [number, number] => [sender, receiver]));
}

function exchange(threads: readonly Term[], sender: number, receiver: number): Term[] {
  const after = threads.with(sender, afterOutput(threads[sender]));
  return after.with(receiver, afterInput(threads[receiver], threads[sender].args[1]));
}

/** Says whether a member is new, apart from the order of its threads. */
function novelty(): (member: Member) => boolean {
  const seen = new Map<number, Member[]>();
  const count = (thread: Term, threads: readonly Term[]) => threads.filter((other) => equal(other, thread)).length;
  return (member) => {
    const { sides, column, threads } = member;
    const hash = [...column, ...threads].reduce((sum, term) => (sum + mix(term.hash, 0)) >> 0, 0);
    const alike = seen.get(hash) ?? [];
    const isSame = (old: Member) =>
      old.sides === sides &&
      allEqual(old.column, column) &&
      old.threads.length === threads.length &&
      threads.every((thread) => count(thread, threads) === count(thread, old.threads));
    if (alike.some(isSame)) return false;
    seen.set(hash, [...alike, member]);
    return true;
  };
}

/** The instances in which the attacker can deduce a channel that he cannot as things stand. */
function secretChannelGaps(goal: Goal, member: Member): Gap[] {
  const channels = member.threads.map(channelOf).filter((channel) => !recipeFor(member.column, channel, goal.settled));
  const problem = "A channel that is taken to be secret can be deduced.";
  return channels.flatMap((hidden) => gaps(goal, member, problem, null, [hidden]));
}

function differenceGaps(goal: Goal, member: Member, a: Term, b: Term): Gap[] {
  return gaps(goal, member, "Two channels that are taken to differ can be equal.", unify(a, b, null));
}

/** Replaces the members by all those that they reach silently. A choice is made at once: waiting adds no trace. */
export function runTraces(goal: Goal): Result {
  need(
    goal.loose > 0 && goal.settled === rowsOf(goal),
    "Threads are run once after an action, when the table is saturated.",
  );
  const [waiting, members, isNew] = [[...goal.members], [] as Member[], novelty()];
  const audits: (() => Gap[])[] = [];
  for (const loose of waiting) {
    spend();
    within("members", waiting.length / 10, "The number of members of a goal");
    const failed: Term[] = [];
    const threads = loose.threads.flatMap((thread) => run(thread, failed));
    const member = becomes(loose, threads);
    audits.push(() => testGaps(goal, member, failed));
    if (!isNew(member)) continue;
    const choice = threads.findIndex(({ head }) => head.kind === "choice");
    if (choice >= 0) {
      for (const branch of threads[choice].args) waiting.push(becomes(member, threads.with(choice, branch)));
      continue;
    }
    members.push(member);
    const isHidden = threads.map((thread) => recipeFor(member.column, channelOf(thread), goal.settled) === null);
    audits.push(() => secretChannelGaps(goal, member));
    for (const [sender, receiver] of meetings(threads)) {
      if (goal.claim.semantics !== "classic" && !(isHidden[sender] && isHidden[receiver])) continue;
      const [a, b] = [channelOf(threads[sender]), channelOf(threads[receiver])];
      if (equal(a, b)) waiting.push(becomes(member, exchange(threads, sender, receiver)));
      else audits.push(() => differenceGaps(goal, member, a, b));
    }
  }
  return { goals: withMembers({ ...goal, loose: 0 }, members), audit: () => audits.flatMap((audit) => audit()) };
}

/** One goal for each action that a member who owes can take. */
export function actions(goal: Goal): Result {
  needFreedom(goal);
  needRest(goal);
  const labels: Label[] = [];
  const debtors = goal.members.filter((member) => owes(goal, member));
  for (const { column, threads } of debtors) {
    for (const thread of threads) {
      const channel = recipeFor(column, channelOf(thread), goal.settled);
      if (channel === null) continue;
      const kinds: Label["kind"][] = thread.head.kind === "input" ? ["in"] : ["out"];
      if (thread.head.kind === "output" && goal.claim.semantics === "eavesdrop") kinds.push("eav");
      for (const kind of kinds) {
        const isListed = labels.some(
          (old) => old.kind === kind && equal(compute(column, old.channel), channelOf(thread)),
        );
        if (!isListed) labels.push({ kind, channel });
      }
    }
  }
  const audit = () => [...auditEnd(goal), ...debtors.flatMap((member) => secretChannelGaps(goal, member))];
  return { goals: labels.map((label) => ({ ...goal, label })), audit };
}

/** Every way for a member to take the chosen action. */
export function playLabel(goal: Goal, { kind, channel }: Label): Result {
  const message = variable(goal.nextVariable, goal.settled);
  const audits: (() => Gap[])[] = [];
  const members = goal.members.flatMap((member): Member[] => {
    const { column, threads } = member;
    const value = compute(column, channel);
    const isOn = threads.map((thread) => equal(channelOf(thread), value));
    const sends = (i: number, after: readonly Term[]) => becomes(member, after, [...column, threads[i].args[1]]);
    if (kind === "eav") {
      // Each output has a label of its own, but an input could come to listen on its channel.
      for (const other of threads.filter(({ head }, i) => head.kind === "input" && !isOn[i]).map(channelOf))
        audits.push(() => differenceGaps(goal, member, other, value));
      return meetings(threads).flatMap(([i, j]) => (isOn[i] && isOn[j] ? [sends(i, exchange(threads, i, j))] : []));
    }
    return threads.flatMap((thread, i): Member[] => {
      if (!isOn[i] || thread.head.kind !== (kind === "in" ? "input" : "output")) return [];
      if (kind === "out") return [sends(i, threads.with(i, afterOutput(thread)))];
      return [becomes(member, threads.with(i, afterInput(thread, message)))];
    });
  });
  const next = { ...goal, label: null, loose: 1, nextVariable: goal.nextVariable + 1 };
  return { goals: withMembers(next, members), audit: () => audits.flatMap((audit) => audit()) };
}

/**
 * Proofs by session, for fixed channels: one run of the leader, and runs of the other process that match it thread for
 * thread. All members have threads of the same class at each place. docs/certificates.md has the arguments.
 */
import { compute } from "./deduction.ts";
import { factsOf } from "./future.ts";
import {
  auditEnd,
  becomes,
  FIRST,
  type Goal,
  isRecipeOf,
  type Member,
  needFreedom,
  needRest,
  type Result,
  type Turn,
  testGaps,
  withMembers,
} from "./goal.ts";
import { need, within } from "./limits.ts";
import { equal, LATE, leavesOf, occursIn, type Term, UNKNOWNS, variable } from "./terms.ts";
import { upToNames } from "./text.ts";
import { afterInput, afterOutput, channelOf, run } from "./threads.ts";

export const leaderOf = (goal: Goal): Member => goal.members[0];
export const isPublic = (thread: Term, kind: "input" | "output"): boolean =>
  thread.head.kind === kind && channelOf(thread).head.isPublic;

/** What paired threads must agree on: the direction, and the channel if it is public. */
function offer(thread: Term): number {
  const { head } = channelOf(thread);
  return 2 * (head.isPublic ? head.id : 0) + (thread.head.kind === "output" ? 1 : 0);
}

const hasLate = (terms: readonly Term[]): boolean => leavesOf(terms, UNKNOWNS).some(({ level }) => level === LATE);

/** Runs what the threads that moved have become. A follower stays if its new threads pair with the leader's. */
export function runSessions(goal: Goal): Result {
  need(goal.loose > 0, "There is no thread to run.");
  const kept = goal.classes.length;
  const runs = goal.members.map((member) => {
    const failed: Term[] = [];
    const born: Term[] = [];
    const offers: number[] = [];
    for (const [parent, loose] of member.threads.slice(kept).entries()) {
      for (const thread of run(loose, failed).sort((a, b) => offer(a) - offer(b))) {
        born.push(thread);
        offers.push(offer(thread) * goal.loose + parent);
      }
    }
    return { member, failed, born, offers };
  });
  const [{ born, offers }] = runs;
  const paired = runs.filter(
    (other) => other.offers.length === offers.length && other.offers.every((own, i) => own === offers[i]),
  );
  const firstClass = goal.classes.reduce((next, old) => Math.max(next, old + 1), 0);
  const classes = [...goal.classes, ...offers.map((own) => firstClass + offers.indexOf(own))];

  // A block goes on while its thread only waits for another public input.
  const goesOn = goal.turn !== null && born.length === 1 && isPublic(born[0], "input");
  const turn = goal.turn && goesOn ? { movers: [kept], timing: goal.turn.timing } : null;
  let { disequations } = goal;
  if (goal.turn?.timing === "late" && !goesOn) {
    need(!paired.some((other) => hasLate(other.born)), "A late block leaves a thread that holds a part of its inputs.");
    disequations = disequations.filter(({ left, right }) => !hasLate([...left, ...right]));
  }
  const members = paired.map(({ member, born }) =>
    becomes(member, member.threads.slice(0, kept).concat(born), member.column, goesOn ? member.future : null),
  );
  const block = paired.length === runs.length ? goal.block : null;
  return {
    goals: withMembers({ ...goal, loose: 0, classes, turn, disequations, block }, members),
    audit: () => paired.flatMap(({ member, failed }) => testGaps(goal, member, failed)),
  };
}

/**
 * The leader moves the threads at some places, and each follower answers with any threads of the same classes. `step`
 * is given a member without those threads. It adds what they become, or says that they cannot move.
 */
function answer(goal: Goal, places: readonly number[], step: (rest: Member, movers: Term[]) => Member | null): Goal[] {
  const { classes } = goal;
  const stays = (_: unknown, place: number) => !places.includes(place);
  const members: Member[] = [];
  let { block } = goal;
  const choose = (member: Member, threads: readonly Term[], movers: Term[]): void => {
    const place = places[movers.length];
    if (place === undefined) {
      const next = step(becomes(member, threads.filter(stays)), movers);
      if (next) within("members", members.push(next), "The number of members of a goal");
      else block = null;
      return;
    }
    for (let i = 0; i < classes.length; i++) {
      const isPartner = member.sides === FIRST ? i === place : classes[i] === classes[place];
      if (isPartner) choose(member, threads.with(i, threads[place]), [...movers, threads[i]]);
    }
  };
  for (const member of goal.members) choose(member, member.threads, []);
  return withMembers({ ...goal, loose: places.length, classes: classes.filter(stays), block }, members);
}

/** A public output may be made before anything else. */
export function output(goal: Goal, place: number): Result {
  needFreedom(goal);
  const thread = leaderOf(goal).threads[place];
  need(goal.loose === 0 && thread && isPublic(thread, "output"), "The step names no public output of the leader.");
  const goals = answer(goal, [place], (rest, [sender]) =>
    becomes(rest, [...rest.threads, afterOutput(sender)], [...rest.column, sender.args[1]]),
  );
  return { goals };
}

/** Plays the chosen move. A thread that the attack never moves may be given any recipe; others get a variable. */
export function playTurn(goal: Goal, { movers, timing }: Turn, recipe: Term | null): Result {
  needRest(goal);
  need(
    (recipe !== null) === (timing === "never"),
    "An input has a recipe of its own just when the attack does not need it.",
  );
  if (movers.length === 2) {
    const goals = answer({ ...goal, turn: null }, movers, (rest, [sender, receiver]) => {
      if (!equal(channelOf(sender), channelOf(receiver))) return null;
      return becomes(rest, [...rest.threads, afterOutput(sender), afterInput(receiver, sender.args[1])]);
    });
    return { goals };
  }
  need(
    recipe === null || isRecipeOf(goal, recipe, goal.settled),
    "A recipe uses a row or a variable that the goal does not have.",
  );
  const message = recipe ?? variable(goal.nextVariable, timing === "late" ? LATE : goal.settled);
  const goals = answer({ ...goal, nextVariable: goal.nextVariable + 1 }, movers, (rest, [receiver]) => {
    let facts: readonly Term[] | undefined;
    const future = timing === "late" ? (rest.future ?? (() => (facts ??= factsOf(goal, rest)))) : null;
    return becomes(rest, [...rest.threads, afterInput(receiver, compute(rest.column, message))], rest.column, future);
  });
  return { goals };
}

/** The leader's public inputs and private exchanges. It must have nothing else to do. */
export function movesOf(goal: Goal): number[][] {
  needFreedom(goal);
  needRest(goal);
  const { threads } = leaderOf(goal);
  need(!threads.some((thread) => isPublic(thread, "output")), "A public output has still to be made.");
  return threads.flatMap((thread, i) => {
    if (thread.head.kind === "input") return isPublic(thread, "input") ? [[i]] : [];
    const hears = (j: number) => threads[j].head.kind === "input" && equal(channelOf(threads[j]), channelOf(thread));
    return [...threads.keys()].filter(hears).map((j) => [i, j]);
  });
}

function begin(goal: Goal, movers: readonly number[], timing: Turn["timing"], mayBeVoid: boolean): Goal {
  const block = mayBeVoid ? { rows: goal.settled, threads: goal.classes.length - movers.length } : null;
  return { ...goal, turn: { movers, timing }, block };
}

/** Whether exchanging two threads of one class only renames the leader's names. */
export function areTwins(goal: Goal, i: number, j: number): boolean {
  const { column, threads } = leaderOf(goal);
  if (goal.classes[i] !== goal.classes[j]) return false;
  return upToNames(column, threads) === upToNames(column, threads.with(i, threads[j]).with(j, threads[i]));
}

/** One goal for each move, but for those of a thread that has a twin at an earlier place. */
export function moves(goal: Goal, twins: readonly (readonly number[])[]): Result {
  need(
    twins.every(([i, j]) => j < i && i < goal.classes.length),
    "A twin must be at an earlier place.",
  );
  const kept = movesOf(goal).filter((movers) => !twins.some(([i]) => movers.includes(i)));
  const audit = () => {
    need(
      twins.every(([i, j]) => areTwins(goal, i, j)),
      "Two threads that are taken to be twins differ.",
    );
    return auditEnd(goal);
  };
  return { goals: kept.map((movers) => begin(goal, movers, "first", true)), audit };
}

/** Whether no other thread of the leader mentions the channel of an exchange. */
export function hasNoRival(goal: Goal, movers: readonly number[]): boolean {
  const { threads } = leaderOf(goal);
  return !occursIn(
    channelOf(threads[movers[0]]),
    threads.filter((_, i) => !movers.includes(i)),
  );
}

/** One move in place of all. An input gives two goals: the attack plays it, however late, or it does not. */
export function early(goal: Goal, movers: readonly number[]): Result {
  need(
    movesOf(goal).some((move) => `${move}` === `${movers}`),
    "The step names no move of the leader.",
  );
  if (movers.length === 1) return { goals: [begin(goal, movers, "late", true), begin(goal, movers, "never", false)] };
  need(hasNoRival(goal, movers), "Another thread mentions the channel of an early exchange.");
  return { goals: [begin(goal, movers, "first", false)] };
}

/** A block that has left no row and no thread, and has lost no follower, can be taken out of an attack. */
export function isVoid(goal: Goal): boolean {
  const { column, threads } = leaderOf(goal);
  return goal.loose === 0 && goal.block?.rows === column.length && goal.block.threads === threads.length;
}

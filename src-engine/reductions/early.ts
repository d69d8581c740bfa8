/**
 * Early moves: one block that stands for all the others at a position. Knowledge only grows and threads only help the
 * attacker, so a block loses nothing by being played at once, unless it could be played differently later.
 * Lemmas "Early exchanges" and "Early inputs" of docs/reductions.md.
 */
import { eventsOf, solvedBy } from "../symbolic/history.ts";
import { constrains, liveVariables } from "../symbolic/liveness.ts";
import type { Node } from "../symbolic/node.ts";
import { channelOf } from "../symbolic/process.ts";
import { leavesOf, occursIn } from "../terms/rewrite.ts";
import { Leaf, type Term } from "../terms/term.ts";
import { isVoid } from "./blocks.ts";
import type { Lookahead } from "./lookahead.ts";
import { classOf, leaderOf, type Move, type Position, partners, without } from "./pairing.ts";

/** Whether nothing else can ever use the channel of this exchange. */
export function hasNoRival({ node, pairing: { ids } }: Position, { first, second }: Move): boolean {
  const { threads } = leaderOf(node);
  const others = without(threads, ids.indexOf(first), ids.indexOf(second));
  return !occursIn(node.context.terms, channelOf(threads[ids.indexOf(first)]), others);
}

/** Of all the `cases` of an input block, those that can stand for every move. Null if the block cannot go early. */
export function earlyCases(
  from: Position,
  move: Move,
  cases: readonly Position[],
  lookahead: Lookahead,
): readonly Position[] | null {
  const useful = cases.filter((to) => !isVoid(from, to));
  if (useful.length === 0) return null;
  const old = liveVariables(from.node);
  if (useful.some(({ node }) => keepsInput(from.node, old, node)) || mayRace(from, move, lookahead)) return null;
  // An attack that does not need the thread must still have a case to go on from.
  return useful.some(({ node }) => isAlwaysReachable(from.node, old, node)) ? useful : cases;
}

/** Whether a part of the block's inputs that was the attacker's free choice is still held by a row or a thread. */
function keepsInput(parent: Node, old: readonly Term[], child: Node): boolean {
  const images = solvedBy(parent.context.terms, eventsOf(child.history, parent.history), old);
  const inherited = leavesOf(images, Leaf.variable);
  return liveVariables(child).some((variable) => !inherited.includes(variable));
}

/** Whether, in some member, what the other threads can still send may give the block a new way to pass a test. */
function mayRace({ node, pairing }: Position, move: Move, lookahead: Lookahead): boolean {
  const position = pairing.ids.indexOf(move.first);
  const range = classOf(pairing, position);
  return node.groups.some(({ column, members }) =>
    members.some((member) =>
      partners(node, member, range, position).some((i) =>
        lookahead.mayRace(column, member.threads[i], without(member.threads, i, -1)),
      ),
    ),
  );
}

/** Whether the attacker can reach `child` from every instance of `parent`, whose live variables are `old`. */
function isAlwaysReachable(parent: Node, old: readonly Term[], child: Node): boolean {
  const narrows = eventsOf(child.history, parent.history).some(
    (event) => event.kind === "solution" && event.solution.variables.some((variable) => old.includes(variable)),
  );
  return (
    !narrows && !child.disequations.slice(parent.disequations.length).some((added) => constrains(child, added, old))
  );
}

/** Inclusion by session: for its own sake, as a proof of trace inclusion, and as trace equivalence of determinate processes. */
import { refutes } from "../concrete/confirm.ts";
import type { Claim, SessionClaim, Side, TraceClaim } from "../concrete/witness.ts";
import type { Process } from "../language/model.ts";
import type { Channels } from "../reductions/channels.ts";
import { Keys } from "../reductions/key.ts";
import { LedTree } from "../reductions/led.ts";
import { isPublic, leaderOf, type Position } from "../reductions/pairing.ts";
import { mayLackFollowers } from "../reductions/policies.ts";
import { compile } from "../symbolic/compile.ts";
import { Reading } from "../symbolic/history.ts";
import { Node } from "../symbolic/node.ts";
import { channelOf, Op, opOf } from "../symbolic/process.ts";
import type { Action } from "../terms/syntax.ts";
import type { Reduction, Task } from "./job.ts";
import { sequentially } from "./reorder.ts";
import { Restart, type Search, type Vertex } from "./search.ts";

/** Unless `isSure`, an unmatched position may owe that to haste, and is only a candidate. */
export type Judge = (position: Position, unmatched: boolean, isSure: boolean) => Claim | "abandon" | null;

/** The one hint: no follower may be dropped in haste. */
const WITHOUT_HASTE = [1];

/** The work, in concrete states, that a replay may take when a later candidate or another search can do without it. */
const EFFORT = 20_000;

/**
 * The first process leads, and the second, if there is one, follows. With `depth`, it stops after that many blocks and
 * proves nothing; it then plays none early, since an early block is seldom part of a short attack.
 */
export function ledSearch(
  task: Task,
  processes: readonly Process[],
  channels: Channels,
  salt: number,
  judge: Judge,
  depth = Number.POSITIVE_INFINITY,
): Search {
  const uses = (reduction: Reduction) => task.reductions.includes(reduction);
  const isWhole = depth === Number.POSITIVE_INFINITY;
  const keys = new Keys(salt);

  return (context, hints) => {
    const haste = isWhole && uses("merge") && hints?.length === 0;
    const tree = new LedTree(context, {
      blocks: uses("partial-order"),
      early: isWhole && uses("partial-order") && uses("early-moves"),
      twins: uses("symmetry"),
      merge: uses("merge"),
      opacity: uses("merge"),
      haste,
      needsFollowers: processes.length > 1,
    });

    const verdict = (position: Position) => {
      const unmatched = tree.isAttack(position);
      const isSure = !(unmatched && haste && mayLackFollowers(position.node));
      const found = judge(position, unmatched, isSure);
      if (found === "abandon" && !isSure) throw new Restart(WITHOUT_HASTE);
      return found;
    };
    const vertex = (position: Position, left: number): Vertex => {
      const weight = 3 * position.node.size;
      return {
        weight,
        verdict: () => verdict(position),
        key: uses("merge") && isWhole ? () => keys.of(position.node, position.pairing) : undefined,
        children: () =>
          (left > 0 ? tree.branches(position) : []).map((branch) => ({
            weight,
            children: () => branch().map((next) => vertex(next, left - 1)),
          })),
      };
    };

    const options = { simplify: uses("simplify"), channels: channels.names };
    const threads = processes.map((process) => compile(context.signature, context.threads, process, options));
    return tree.start(Node.root(context, threads)).map((position) => vertex(position, depth));
  };
}

export function sessionAttack(task: Task, leader: Side, channels: Channels): Judge {
  return ({ node }, unmatched, isSure) => {
    if (!unmatched) return null;
    const [part, whole = part] = sequentially(new Reading(node.history, channels.names).steps()).map(
      (steps): SessionClaim => ({ kind: "session", process: leader, steps }),
    );
    if (part.steps.length < whole.steps.length && refutes(task, part, EFFORT)) return part;
    return isSure || refutes(task, whole, EFFORT) ? whole : "abandon";
  };
}

/**
 * A run without a pairing is only a candidate for a trace attack by one of `sides`: in some order, and perhaps with one
 * more action that the last threads disagree on. Between determinate processes one of these always succeeds.
 */
export function traceAttack(task: Task, sides: readonly Side[], channels: Channels, exact: boolean): Judge {
  return ({ node, misfit }, unmatched, isSure) => {
    if (!unmatched) return null;
    const mustReplay = exact && isSure;
    const reading = new Reading(node.history, channels.names);
    const steps = reading.steps();
    const offers = [...leaderOf(node).threads, ...misfit].filter(isPublic).map((thread): Action => {
      const channel = reading.recipe(channelOf(thread));
      return opOf(thread) === Op.output ? { kind: "out", channel } : { kind: "in", channel, message: channel };
    });
    const endings = [[], ...new Map(offers.map((offer) => [JSON.stringify(offer), [offer]])).values()];
    for (const run of [...sequentially(steps), steps]) {
      const actions = run.flatMap(({ movers: _, ...step }) => (step.kind === "exchange" ? [] : [step]));
      for (const ending of endings) {
        const claims = sides.map((process): TraceClaim => ({ kind: "trace", process, trace: [...actions, ...ending] }));
        const claim = claims.find((candidate) =>
          refutes(task, candidate, mustReplay ? Number.POSITIVE_INFINITY : EFFORT),
        );
        if (claim) return claim;
      }
    }
    if (mustReplay) throw new Error("the concrete semantics does not confirm an attack between determinate processes");
    return "abandon";
  };
}

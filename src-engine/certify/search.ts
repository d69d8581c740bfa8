/** A depth-first search for a proof, on the checker's own goals. It writes each step as it takes it. */
import { compute } from "../../src-checker/deduction.ts";
import { auditEnd, BOTH, type Goal, gaps, type Label, rowsOf } from "../../src-checker/goal.ts";
import { LIMITS, metered } from "../../src-checker/limits.ts";
import { OVERHEAD } from "../../src-checker/proof.ts";
import { asLemma, textOfGoal } from "../../src-checker/renaming.ts";
import { areTwins, hasNoRival, isPublic, isVoid, leaderOf, movesOf, runSessions } from "../../src-checker/sessions.ts";
import { applyStep } from "../../src-checker/steps.ts";
import type { Term } from "../../src-checker/terms.ts";
import { channelOf } from "../../src-checker/threads.ts";
import { runTraces } from "../../src-checker/traces.ts";
import { unify } from "../../src-checker/unify.ts";
import { Arranger } from "./arrange.ts";
import { mattering } from "./disequations.ts";
import { tryEarly } from "./early.ts";
import type { Liberties } from "./liberties.ts";
import { closing, DeadEnd, type Plan, type Step, testsOf, written } from "./plan.ts";
import { saturate } from "./saturate.ts";

interface Open {
  readonly goal: Goal;
  readonly plan?: NonNullable<Plan["next"]>[number];
}

/** Lies under the goals of its proof. */
interface Lemma {
  readonly id: number;
  readonly text: string;
}

/** The steps in a row, and then `last`. */
function sequence(steps: readonly Step[], goal: Goal, last: (goal: Goal) => Plan): Plan {
  return steps.length === 0 ? last(goal) : { step: steps[0], next: [(next) => sequence(steps.slice(1), next, last)] };
}

export class Search {
  private readonly liberties: Liberties;
  private readonly arranger = new Arranger();
  private readonly stack: (Open | Lemma)[];
  /** The oldest first. */
  private readonly lemmas = new Map<string, number>();
  private lemmaLength = 0;
  private nextLemma = 0;
  /** What is left to feed the thread of the latest goal that does not need it. */
  private inputs: Term[] = [];

  constructor(goals: readonly Goal[], liberties: Liberties) {
    this.stack = goals.map((goal) => ({ goal })).reverse();
    this.liberties = liberties;
  }

  /** Throws `DeadEnd` at a goal that is false, and `Refusal` at a limit. */
  *steps(checkpoint?: () => void): Generator<Step, void, void> {
    for (let top = this.stack.pop(); top; top = this.stack.pop()) {
      if ("goal" in top) {
        const open = top;
        yield metered(LIMITS.work, () => this.advance(open), checkpoint);
        continue;
      }
      this.lemmas.set(top.text, top.id);
      this.lemmaLength += top.text.length + OVERHEAD;
      // A certificate has no step after its last goal.
      if (this.lemmaLength < LIMITS.lemmas / 2 || !this.stack.some((entry) => "goal" in entry)) continue;
      for (const [text, id] of this.lemmas) {
        if (this.lemmaLength < LIMITS.lemmas / 4) break;
        this.lemmas.delete(text);
        this.lemmaLength -= text.length + OVERHEAD;
        yield ["release", id];
      }
    }
  }

  private advance({ goal, plan }: Open): Step {
    const { step, next = [] } = typeof plan === "function" ? plan(goal) : (plan ?? this.decide(goal));
    const goals = step[0] === "use" ? [] : step[0] === "lemma" ? [asLemma(goal)] : applyStep(goal, step).goals;
    for (let i = goals.length - 1; i >= 0; i--) this.stack.push({ goal: goals[i], plan: next[i] });
    return step;
  }

  private decide(goal: Goal): Plan {
    if (goal.claim.secret === null && goal.members.reduce((sides, member) => sides | member.sides, 0) !== BOTH)
      throw new DeadEnd();
    return goal.claim.by === "traces" ? this.byTraces(goal) : this.bySessions(goal);
  }

  private byTraces(goal: Goal): Plan {
    if (goal.settled < rowsOf(goal)) return saturate(goal, this.liberties);
    if (goal.loose > 0) return closing(goal, runTraces(goal).audit?.() ?? [], ["run"]);
    if (goal.label) return closing(goal, channelGaps(goal, goal.label), ["play"]);
    return this.atRest(goal, () => ({ step: ["actions"] }));
  }

  private bySessions(goal: Goal): Plan {
    if (goal.loose > 0)
      return closing(goal, this.liberties.haste ? (runSessions(goal).audit?.() ?? []) : testsOf(goal), ["run"]);
    if (goal.turn?.timing === "never")
      return { step: ["feed", written(this.inputs.shift() ?? goal.claim.theory.name(0, true))] };
    if (goal.turn) return { step: ["play"] };
    if (isVoid(goal)) return { step: ["void"] };
    const place = leaderOf(goal).threads.findIndex((thread) => isPublic(thread, "output"));
    // Outputs are saturated together, unless there are followers to lose before they multiply.
    if (goal.settled < rowsOf(goal) && (place < 0 || goal.members.length > 2)) return saturate(goal, this.liberties);
    if (place < 0) return this.atRest(goal, (rested) => this.move(rested));
    return sequence(goal.members.length > 2 ? this.arranger.merges(goal) : [], goal, (merged) => ({
      step: ["output", leaderOf(merged).threads.findIndex((thread) => isPublic(thread, "output"))],
    }));
  }

  /** Tidies the goal, and then uses a lemma or proves one. */
  private atRest(start: Goal, expand: (goal: Goal) => Plan): Plan {
    const conclude = (goal: Goal): Plan => {
      const text = textOfGoal(goal);
      const known = this.lemmas.get(text);
      if (known !== undefined) return { step: ["use", known] };
      if (auditEnd(goal).length > 0) throw new DeadEnd();
      this.stack.push({ id: this.nextLemma, text });
      return { step: ["lemma", this.nextLemma++], next: [expand] };
    };
    return sequence(this.arranger.merges(start), start, (merged) => {
      const kept = merged.disequations.length === 0 ? [] : mattering(merged);
      return sequence(kept.length < merged.disequations.length ? [["retain", kept]] : [], merged, (goal) =>
        sequence(this.arranger.canonical(goal), goal, conclude),
      );
    });
  }

  private move(goal: Goal): Plan {
    const moves = movesOf(goal);
    const exchange = moves.find((movers) => movers.length === 2 && hasNoRival(goal, movers));
    if (exchange) return { step: ["early", exchange] };
    const { threads } = leaderOf(goal);
    const twins = threads.flatMap((thread, i) => {
      const twin = threads.findIndex((other, j) => j < i && other.size === thread.size && areTwins(goal, i, j));
      return twin < 0 ? [] : [[i, twin]];
    });
    for (const [place, receiver] of this.liberties.early && moves.length > 1 ? moves : []) {
      const trial = receiver === undefined && !twins.some(([i]) => i === place) ? tryEarly(goal, place) : null;
      if (!trial) continue;
      const feed = (unneeded: Goal) => {
        this.inputs = [...trial.inputs];
        return this.decide(unneeded);
      };
      return { step: ["early", [place]], next: [trial.plan, feed] };
    }
    return { step: ["moves", twins] };
  }
}

/** The instances in which another thread would be on the channel of the action. */
function channelGaps(goal: Goal, { channel }: Label) {
  return goal.members.flatMap((member) =>
    member.threads.flatMap((thread) => {
      const start = unify(channelOf(thread), compute(member.column, channel), null);
      return start ? gaps(goal, member, "", start) : [];
    }),
  );
}

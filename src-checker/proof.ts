/**
 * One certificate being checked: a stack of goals, of which each step takes the first and gives those that replace it.
 * Every share makes all the goals. Each audit and each lemma belongs to exactly one share.
 */
import type { Goal } from "./goal.ts";
import { need, within } from "./limits.ts";
import { asLemma, textOfGoal } from "./renaming.ts";
import { applyStep, list, number } from "./steps.ts";

export interface Share {
  /** From 0. */
  readonly index: number;
  readonly count: number;
}

/** It lies under the goals of its own proof, and so becomes usable only when they have all been proved. */
interface Lemma {
  readonly id: number;
  readonly text: string;
}

export class Proof {
  private readonly share: Share;
  /** The first goal is last. */
  private readonly stack: (Goal | Lemma)[];
  private readonly lemmas = new Map<number, string>();
  private lemmaLength = 0;
  private audits = 0;

  constructor(goals: readonly Goal[], share: Share) {
    this.stack = goals.toReversed();
    this.share = share;
  }

  get isComplete(): boolean {
    return this.stack.length === 0;
  }

  step(step: readonly unknown[]): void {
    if (step[0] === "lemma" || step[0] === "use" || step[0] === "release")
      this.lemmaStep(step[0], number(list(step, 2)[1]));
    else {
      const { goals, audit } = applyStep(this.stack.pop() as Goal, step);
      if (audit && this.owns(this.audits++)) for (const gap of audit()) need(false, gap.problem);
      for (const goal of goals.toReversed()) this.stack.push(goal);
    }
    within("goals", this.stack.length, "The number of open goals");
    for (let top = this.stack.at(-1); top && "text" in top; top = this.stack.at(-1)) {
      this.release(top.id);
      this.lemmas.set(top.id, top.text);
      this.stack.pop();
    }
  }

  private owns(item: number): boolean {
    return item % this.share.count === this.share.index;
  }

  private lemmaStep(kind: "lemma" | "use" | "release", id: number): void {
    if (kind === "release") {
      this.release(id);
      return;
    }
    const goal = asLemma(this.stack.pop() as Goal);
    if (this.owns(id)) {
      const text = textOfGoal(goal);
      if (kind === "use") {
        need(this.lemmas.has(id), "The step uses a lemma that has not been proved.");
        need(this.lemmas.get(id) === text, "The goal is not a renaming of the lemma that it uses.");
      } else {
        this.lemmaLength += text.length + OVERHEAD;
        within("lemmas", this.lemmaLength, "The length of the lemmas held");
        this.stack.push({ id, text });
      }
    }
    if (kind === "lemma") this.stack.push(goal);
  }

  private release(id: number): void {
    const text = this.lemmas.get(id);
    if (text !== undefined) this.lemmaLength -= text.length + OVERHEAD;
    this.lemmas.delete(id);
  }
}

/** What holding a lemma costs beside its text, in characters. */
export const OVERHEAD = 100;

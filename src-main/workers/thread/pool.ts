import { availableParallelism } from "node:os";
import type { Job } from "../../../src-engine/decide/job.ts";
import { now } from "../../system/waiting.ts";
import { MemoryBudget } from "../memory.ts";
import type { Proved, Subject } from "./messages.ts";
import { Thread } from "./thread.ts";

/**
 * For about this long, V8 keeps a core busy optimising the engine, and does so again for each thread. A thread started
 * on that core would slow a short run down, and gain little for a long one.
 */
const COMPILING_SECONDS = 1.5;

/** This machine's engine threads. They outlive queries, so that compiled code is reused. */
export class Pool {
  static readonly defaultSize = availableParallelism();
  readonly budget: MemoryBudget;
  readonly threads: readonly Thread[];
  onProved: ((proved: Proved) => void) | undefined;
  private readonly sparesCoreUntil: number;

  /** With no size given there is a thread for each core, the last of which is held back at first. */
  constructor(wanted?: number, megabytes?: number) {
    const size = wanted ?? Pool.defaultSize;
    this.sparesCoreUntil = wanted === undefined && size > 1 ? now() + COMPILING_SECONDS : 0;
    this.budget = new MemoryBudget(megabytes);
    this.threads = Array.from(
      { length: size },
      () => new Thread(this.budget, size, (proved) => this.onProved?.(proved)),
    );
    // The others would only take cores from it and from the parser, and most queries end before they are needed.
    this.threads[0].start();
  }

  /** How many threads to use now. */
  get size(): number {
    return this.threads.length - (now() < this.sparesCoreUntil ? 1 : 0);
  }

  get idle(): Thread[] {
    return this.threads.filter((thread) => !thread.isBusy);
  }

  /** The idle threads that are up, and the first in any case. */
  get ready(): Thread[] {
    return this.idle.filter((thread) => thread.isStarted || thread === this.threads[0]);
  }

  wake(count: number): void {
    for (const thread of this.threads.slice(0, Math.min(count, this.size))) thread.wake();
  }

  /** An idle thread, if possible the one that stopped where this job starts. */
  threadFor(subject: Subject, job: Job): Thread | undefined {
    const { ready } = this;
    return ready.find((thread) => thread.continues(subject, job)) ?? ready[0] ?? this.idle[0];
  }

  async halt(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.halt()));
  }

  /** Gives the threads' memory back. The pool can still be used. */
  async end(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.end()));
  }
}

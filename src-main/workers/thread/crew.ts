import type { Job, JobResult } from "../../../src-engine/decide/job.ts";
import { now } from "../../system/waiting.ts";
import type { Crew } from "../crew.ts";
import type { Subject } from "./messages.ts";
import type { Pool } from "./pool.ts";

/** A query gets two threads at once, and all of them if it lasts this long. */
const ALL_THREADS_SECONDS = 0.05;

export class ThreadCrew implements Crew {
  readonly sliceSeconds = 0.25;
  private readonly pool: Pool;
  private readonly subject: Subject;
  private readonly started = now();

  constructor(pool: Pool, subject: Subject) {
    this.pool = pool;
    this.subject = subject;
  }

  get size(): number {
    return this.pool.size;
  }

  get free(): number {
    return this.pool.ready.length;
  }

  run(job: Job, seconds: number, pieces: number): Promise<JobResult> {
    const thread = this.pool.threadFor(this.subject, job);
    if (!thread) throw new Error("a job was dealt to a pool with no idle thread");
    const result = thread.run(this.subject, job, { seconds, pieces });
    this.pool.wake(now() - this.started < ALL_THREADS_SECONDS ? 2 : this.size);
    return result;
  }

  recall(pieces: number): void {
    for (const thread of this.pool.threads) thread.recall(pieces);
  }

  dismiss(): Promise<void> {
    for (const thread of this.pool.threads) thread.forget(this.subject.id);
    return this.pool.halt();
  }
}

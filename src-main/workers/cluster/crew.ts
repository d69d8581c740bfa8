/**
 * The workers of a queue, as the crew of one query. Redis is trusted to deliver, never to remember: each job sent is
 * watched until its result is here, and is otherwise lost, which returns it to the ledger.
 */
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Job, JobResult } from "../../../src-engine/decide/job.ts";
import type { WorkerInfo } from "../../protocol/result.ts";
import { now, settlesWithin } from "../../system/waiting.ts";
import { type Crew, LOST } from "../crew.ts";
import { messageOf, Stopped } from "../errors.ts";
import type { Subject } from "../thread/messages.ts";
import { ignore } from "./connection.ts";
import { type Order, replySchema, taskKey } from "./messages.ts";
import type { Signals } from "./signals.ts";
import { encodeTask } from "./task.ts";

const ATTEMPTS = 5;
/** How long the workers go on after their coordinator has died. */
const TASK_SECONDS = 10;
/** A job that waits this long, behind other users' jobs, is taken back for this machine's threads. */
const WAIT_SECONDS = 10;
/** How long a query with no threads of its own waits for the queue to come back. */
const OUTAGE_SECONDS = 60;
/** A worker that has only just joined is not on the list yet. */
const PATIENCE_SECONDS = 1.5;
const RECALL_SECONDS = 0.05;
const FAREWELL_SECONDS = 0.3;

export interface Link {
  readonly redis: Redis;
  readonly queue: Queue;
  readonly signals: Signals;
  readonly shown: string;
  readonly workers: readonly WorkerInfo[];
  /** For how many seconds the queue has been out of reach, or 0. */
  readonly silence: number;
}

export interface CrewOptions {
  /** This machine runs no jobs itself. */
  readonly isAlone: boolean;
  readonly onNotice: (text: string) => void;
}

interface Sent {
  readonly job: Job;
  readonly at: number;
  readonly resolve: (result: JobResult | typeof LOST) => void;
  readonly reject: (error: Stopped) => void;
  /** A finished job vanishes a moment before its result arrives, so it takes two audits to condemn one. */
  suspicion?: string;
}

export class QueueCrew implements Crew {
  readonly sliceSeconds = 1;
  readonly broken: Promise<never>;
  readonly notify: (text: string) => void;
  private readonly link: Link;
  private readonly isAlone: boolean;
  private readonly query: string;
  private readonly task: string;
  private readonly sent = new Map<string, Sent>();
  private readonly failures = new Map<string, number>();
  private readonly started = now();
  private serial = 0;
  private recalled = 0;
  private trouble: "outage" | "no workers" | undefined;
  private dismissal: Promise<void> | undefined;
  private giveUp!: (why: Stopped) => void;

  constructor(link: Link, { id, task }: Subject, { isAlone, onNotice }: CrewOptions) {
    this.link = link;
    this.query = id;
    this.isAlone = isAlone;
    this.notify = onNotice;
    this.task = encodeTask(task);
    this.broken = new Promise((_, reject) => {
      this.giveUp = reject;
    });
    this.publishTask().catch(ignore);
  }

  get size(): number {
    return this.link.workers.reduce((sum, worker) => sum + (worker.refused ? 0 : worker.threads), 0);
  }

  /** No job waits in the queue for long, so the worker that hands one back is usually given its own continuation. */
  get free(): number {
    return Math.max(0, this.size - this.sent.size);
  }

  run(job: Job, seconds: number, pieces: number): Promise<JobResult | typeof LOST> {
    const jobId = `${this.query}-${++this.serial}`;
    const order: Order = { query: this.query, job, seconds, pieces };
    return new Promise((resolve, reject) => {
      this.sent.set(jobId, { job, at: now(), resolve, reject });
      this.link.queue.add("search", order, { jobId }).then(
        () => this.sent.has(jobId) || this.remove(jobId),
        (error) => this.failed(jobId, messageOf(error)),
      );
    });
  }

  recall(pieces: number): void {
    if (this.sent.size === 0 || now() - this.recalled < RECALL_SECONDS) return;
    this.recalled = now();
    void this.link.signals.send({ kind: "recall", query: this.query, pieces });
  }

  dismiss(): Promise<void> {
    this.dismissal ??= this.clearUp();
    return this.dismissal;
  }

  completed(jobId: string, value: unknown): void {
    if (!this.sent.has(jobId)) return;
    const reply = replySchema.safeParse(value);
    if (!reply.success) this.failed(jobId, "a worker's answer was malformed");
    else if (reply.data === "dropped")
      this.publishTask()
        .catch(ignore)
        .then(() => this.take(jobId)?.resolve(LOST));
    else this.take(jobId)?.resolve(reply.data);
  }

  failed(jobId: string, reason: string): void {
    const sent = this.take(jobId);
    if (!sent) return;
    const key = JSON.stringify(sent.job);
    const failures = (this.failures.get(key) ?? 0) + 1;
    this.failures.set(key, failures);
    const why = String(reason).replace(/\p{C}/gu, " ").slice(0, 300);
    if (failures >= ATTEMPTS) sent.reject(new Stopped("fault", `a job failed ${failures} times on the queue: ${why}`));
    else {
      this.notify(`A job is done again: ${why}.`);
      sent.resolve(LOST);
    }
  }

  /** Needs no answer from the queue. */
  checkContact(): void {
    if (this.dismissal) return;
    const { silence, shown } = this.link;
    const isDeserted = this.isAlone && this.size === 0 && now() - this.started > PATIENCE_SECONDS;
    const trouble = silence > 0 ? "outage" : isDeserted ? "no workers" : undefined;
    if (trouble !== this.trouble) {
      if (this.trouble === "outage") this.notify(`The queue at ${shown} is back.`);
      if (trouble === "outage") this.notify(`The queue at ${shown} does not answer. Its jobs will be done again.`);
      if (trouble === "no workers") this.notify(`Waiting for a worker to join the queue at ${shown}.`);
      this.trouble = trouble;
    }
    if (silence > 0) for (const jobId of [...this.sent.keys()]) void this.withdraw(jobId);
    if (this.isAlone && silence > OUTAGE_SECONDS) {
      this.giveUp(new Stopped("fault", `the queue at ${shown} has not answered for ${OUTAGE_SECONDS} s`));
    }
  }

  /** Keeps the task alive, and finds the jobs that will never be answered. */
  async audit(): Promise<void> {
    if (this.dismissal) return;
    if ((await this.link.redis.expire(taskKey(this.query), TASK_SECONDS)) === 0) await this.publishTask();
    const overdue = [...this.sent].filter(([, { at }]) => now() - at > 1.5 * this.sliceSeconds);
    await Promise.all(overdue.map(([jobId, sent]) => this.inspect(jobId, sent)));
  }

  private async inspect(jobId: string, sent: Sent): Promise<void> {
    const stored = await this.link.queue.getJob(jobId);
    const worker = stored?.processedBy;
    if (stored && !worker) {
      if (this.size === 0 || (!this.isAlone && now() - sent.at > WAIT_SECONDS)) await this.withdraw(jobId);
      return;
    }
    const isInHand = this.link.workers.some(({ id }) => id === worker);
    const suspicion = !stored ? "the queue lost it" : isInHand ? undefined : "its worker stopped answering";
    if (suspicion && suspicion === sent.suspicion) {
      this.failed(jobId, suspicion);
      await this.remove(jobId);
    }
    sent.suspicion = suspicion;
  }

  private take(jobId: string): Sent | undefined {
    const sent = this.sent.get(jobId);
    this.sent.delete(jobId);
    return sent;
  }

  private withdraw(jobId: string): Promise<unknown> {
    this.take(jobId)?.resolve(LOST);
    return this.remove(jobId);
  }

  /** BullMQ keeps a job for as long as a worker holds its lock, even a frozen worker. */
  private remove(jobId: string): Promise<unknown> {
    const { redis, queue } = this.link;
    return Promise.all([redis.del(`${queue.toKey(jobId)}:lock`), queue.remove(jobId)]).catch(ignore);
  }

  private async clearUp(): Promise<void> {
    const ended = [
      this.link.redis.del(taskKey(this.query)),
      this.link.signals.send({ kind: "end", query: this.query }),
    ];
    const removed = [...this.sent.keys()].map((jobId) => this.withdraw(jobId));
    await settlesWithin(Promise.all([...ended, ...removed]), FAREWELL_SECONDS);
  }

  private async publishTask(): Promise<void> {
    if (!this.dismissal) await this.link.redis.set(taskKey(this.query), this.task, "EX", TASK_SECONDS);
  }
}

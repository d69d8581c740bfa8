/** `tellapart worker`: runs the jobs of a queue on a pool of threads, for whoever sends them. */
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { release } from "../../built.ts";
import { settlesWithin } from "../../system/waiting.ts";
import type { Subject } from "../thread/messages.ts";
import { Pool } from "../thread/pool.ts";
import type { Thread } from "../thread/thread.ts";
import { parseAddress } from "./address.ts";
import { connect, firstUse, ignore } from "./connection.ts";
import { HEARTBEAT_SECONDS, leave, newMember, rollCall, SILENCE_SECONDS, versionOf } from "./members.ts";
import { type Member, orderSchema, PREFIX, queueName, type Reply, type Signal } from "./messages.ts";
import { Signals } from "./signals.ts";
import { Subjects } from "./subjects.ts";

const MEMORY_WATCH_SECONDS = 0.1;
const FAREWELL_SECONDS = 1;

export interface WorkerOptions {
  readonly queue: string;
  readonly threads?: number;
  /** Megabytes for all the jobs under way. */
  readonly memory?: number;
  readonly onNotice: (text: string) => void;
}

export class QueueWorker {
  readonly self: Member;
  private readonly redis: Redis;
  private readonly signals: Signals;
  private readonly pool: Pool;
  private readonly subjects: Subjects;
  private readonly bull: Worker;
  private readonly notify: (text: string) => void;
  private readonly timers: NodeJS.Timeout[];
  private readonly working = new Map<Thread, Subject>();
  private readonly strangers = new Set<string>();
  private isBeating = false;
  private isLeaving = false;
  private shedding: Promise<void> | undefined;

  static async join(options: WorkerOptions): Promise<QueueWorker> {
    const address = parseAddress(options.queue);
    const redis = await connect(address);
    const worker = new QueueWorker(redis, options);
    try {
      await firstUse(redis, address, worker.introduce());
    } catch (error) {
      await worker.leave();
      throw error;
    }
    return worker;
  }

  private constructor(redis: Redis, { threads = Pool.defaultSize, memory, onNotice }: WorkerOptions) {
    const self = newMember("worker", threads);
    this.redis = redis;
    this.self = self;
    this.notify = onNotice;
    this.signals = new Signals(redis);
    this.pool = new Pool(threads, memory);
    this.pool.onProved = (proved) => this.signals.sendProved(proved);
    this.subjects = new Subjects(redis, this.pool.budget);
    this.bull = new Worker(queueName(), (job) => this.work(job.data), {
      connection: redis,
      prefix: PREFIX,
      name: self.id,
      concurrency: self.threads,
      lockDuration: SILENCE_SECONDS * 1000,
      lockRenewTime: 2000,
      stalledInterval: SILENCE_SECONDS * 1000,
      // The coordinator decides what is tried again, and counts the tries.
      maxStalledCount: 0,
      runRetryDelay: 500,
    }).on("error", ignore);
    this.timers = [
      setInterval(() => void this.beat(), HEARTBEAT_SECONDS * 1000),
      setInterval(() => this.watchMemory(), MEMORY_WATCH_SECONDS * 1000),
    ];
    this.reportOutages();
  }

  /** Hands back what is left of its jobs, so that no work is lost. */
  async leave(): Promise<void> {
    this.isLeaving = true;
    for (const timer of this.timers) clearInterval(timer);
    const closed = Promise.all([this.bull.close(), this.pool.halt()]);
    await settlesWithin(closed, FAREWELL_SECONDS);
    await settlesWithin(leave(this.redis, this.self), FAREWELL_SECONDS);
    await this.pool.end();
    this.signals.close();
    this.redis.disconnect();
  }

  private async introduce(): Promise<void> {
    await this.signals.listen(
      (query) => this.subjects.find(query),
      (signal) => this.hear(signal),
    );
    await this.bull.waitUntilReady();
    await rollCall(this.redis, this.self);
  }

  private async work(data: unknown): Promise<Reply> {
    const order = orderSchema.safeParse(data);
    if (!order.success) throw new Error("the job is malformed");
    const { query, job, seconds, pieces } = order.data;
    const subject = await this.subjects.fetch(query);
    await this.shedding;
    if (!subject || !this.isWanted(subject)) return "dropped";

    const thread = this.pool.threadFor(subject, job);
    if (!thread) return "dropped";
    this.working.set(thread, subject);
    try {
      return await thread.run(subject, job, { seconds, pieces });
    } catch (error) {
      if (!this.isWanted(subject)) return "dropped";
      throw this.shedding ? new Error(`on ${this.self.host}, ${this.pool.budget.exceeded}`) : error;
    } finally {
      this.working.delete(thread);
    }
  }

  private isWanted(subject: Subject): boolean {
    return !this.isLeaving && this.subjects.find(subject.id) === subject;
  }

  private hear(signal: Signal): void {
    if (signal.kind === "end") this.drop(signal.query);
    if (signal.kind === "recall") for (const thread of this.threadsOn(signal.query)) thread.recall(signal.pieces);
  }

  private threadsOn(query: string): Thread[] {
    return [...this.working].filter(([, subject]) => subject.id === query).map(([thread]) => thread);
  }

  private drop(query: string): void {
    this.subjects.drop(query);
    for (const thread of this.pool.threads) thread.forget(query);
    for (const thread of this.threadsOn(query)) void thread.halt();
  }

  private async beat(): Promise<void> {
    if (this.isBeating) return;
    this.isBeating = true;
    try {
      for (const member of await rollCall(this.redis, this.self)) this.meet(member);
      for (const query of await this.subjects.orphans()) this.drop(query);
    } catch {
      // The next beat tries again. Meanwhile coordinators take this worker for dead, and redo its jobs.
    } finally {
      this.isBeating = false;
    }
  }

  private meet(member: Member): void {
    if (member.role !== "coordinator" || member.engine === release().engine || this.strangers.has(member.id)) return;
    this.strangers.add(member.id);
    this.notify(
      `A run on ${member.host} refuses this worker: it is version ${versionOf(member)}, and this is ${versionOf()}.`,
    );
  }

  /** Ending the threads is the one sure way to give memory back: when over the limit, and after a large query. */
  private watchMemory(): void {
    const { budget } = this.pool;
    const isOver = this.working.size > 0 ? budget.used > budget.limit : this.subjects.isEmpty && budget.isWorthFreeing;
    if (!isOver || this.shedding) return;
    this.shedding = this.pool.end().then(() => {
      this.shedding = undefined;
    });
  }

  private reportOutages(): void {
    let isAway = false;
    this.redis.on("reconnecting", () => {
      if (!isAway) this.notify("The queue does not answer. Waiting for it.");
      isAway = true;
    });
    this.redis.on("ready", () => {
      if (isAway) this.notify("The queue is back.");
      isAway = false;
    });
  }
}

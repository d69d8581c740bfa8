/** One user's link to a queue, for a series of queries. */
import { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import type { WorkerInfo } from "../../protocol/result.ts";
import { settlesWithin } from "../../system/waiting.ts";
import type { Crew } from "../crew.ts";
import type { Subject } from "../thread/messages.ts";
import type { Pool } from "../thread/pool.ts";
import { parseAddress } from "./address.ts";
import { connect, firstUse, ignore } from "./connection.ts";
import { type CrewOptions, type Link, QueueCrew } from "./crew.ts";
import { HEARTBEAT_SECONDS, leave, newMember, rollCall, versionOf, workersAmong } from "./members.ts";
import { type Member, PREFIX, queueName } from "./messages.ts";
import { Signals } from "./signals.ts";

/** After this much silence, the queue's workers are not counted on. */
const CONTACT_SECONDS = 3;
const FAREWELL_SECONDS = 0.3;

export class Coordinator implements Link {
  readonly redis: Redis;
  readonly queue: Queue;
  readonly signals: Signals;
  readonly shown: string;
  private readonly self: Member;
  private events: QueueEvents;
  private readonly heartbeat: NodeJS.Timeout;
  private readonly refused = new Set<string>();
  private members: readonly Member[];
  /** Counted, not timed: it is not the queue that is silent while this machine sleeps. */
  private unansweredBeats = 0;
  private isBeating = false;
  private crew: QueueCrew | undefined;
  private subject: Subject | undefined;

  static async connect(text: string): Promise<Coordinator> {
    const address = parseAddress(text);
    const redis = await connect(address);
    const self = newMember("coordinator", 0);
    const [members, [seconds]] = await firstUse(redis, address, Promise.all([rollCall(redis, self), redis.time()]));
    const coordinator = new Coordinator(redis, address.shown, self, members, Number(seconds));
    try {
      await firstUse(
        redis,
        address,
        Promise.all([coordinator.queue.waitUntilReady(), coordinator.events.waitUntilReady()]),
      );
    } catch (error) {
      await coordinator.close();
      throw error;
    }
    return coordinator;
  }

  private constructor(redis: Redis, shown: string, self: Member, members: Member[], serverSeconds: number) {
    this.redis = redis;
    this.signals = new Signals(redis);
    this.shown = shown;
    this.self = self;
    this.members = members;
    const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
    this.queue = new Queue(queueName(), { connection: redis, prefix: PREFIX, defaultJobOptions }).on("error", ignore);
    // Reading from a moment ago, and not from "now", loses no result that comes before the reader is connected.
    const lastEventId = `${(serverSeconds - 1) * 1000}-0`;
    this.events = this.readResults(lastEventId);
    // A reader that meets an outage at the wrong moment never recovers, so each return of the queue gets a new one.
    redis.on("ready", () => {
      this.events.close().catch(ignore);
      this.events = this.readResults(lastEventId);
    });
    this.heartbeat = setInterval(() => void this.beat(), HEARTBEAT_SECONDS * 1000);
  }

  get silence(): number {
    const seconds = this.unansweredBeats * HEARTBEAT_SECONDS;
    return seconds > CONTACT_SECONDS ? seconds : 0;
  }

  get workers(): WorkerInfo[] {
    return this.silence > 0 ? [] : workersAmong(this.members);
  }

  /** Has these threads and the queue's workers tell each other what they have proved. */
  include(pool: Pool): void {
    pool.onProved = (proved) => this.signals.sendProved(proved);
    this.signals.listen((query) => (query === this.subject?.id ? this.subject : undefined)).catch(ignore);
  }

  crewFor(subject: Subject, options: CrewOptions): Crew {
    this.subject = subject;
    this.crew = new QueueCrew(this, subject, options);
    this.reportRefused();
    return this.crew;
  }

  async close(): Promise<void> {
    clearInterval(this.heartbeat);
    const farewell = Promise.all([leave(this.redis, this.self), this.events.close(), this.queue.close()]);
    await settlesWithin(farewell, FAREWELL_SECONDS);
    this.signals.close();
    this.redis.disconnect();
  }

  private readResults(lastEventId: string): QueueEvents {
    return new QueueEvents(queueName(), { connection: this.redis, prefix: PREFIX, lastEventId })
      .on("error", ignore)
      .on("completed", ({ jobId, returnvalue }) => this.crew?.completed(jobId, returnvalue))
      .on("failed", ({ jobId, failedReason }) => this.crew?.failed(jobId, failedReason));
  }

  private async beat(): Promise<void> {
    this.unansweredBeats++;
    this.crew?.checkContact();
    // While the queue is away, commands wait for it. One round of them is enough.
    if (this.isBeating) return;
    this.isBeating = true;
    try {
      this.members = await rollCall(this.redis, this.self);
      this.unansweredBeats = 0;
      this.reportRefused();
      await this.crew?.audit();
    } catch {
      // If this lasts, it shows as silence.
    } finally {
      this.isBeating = false;
    }
  }

  private reportRefused(): void {
    for (const { id, host, version, refused } of this.workers) {
      if (!refused || this.refused.has(id) || !this.crew) continue;
      this.refused.add(id);
      this.crew.notify(`A worker on ${host} is refused: it runs version ${version}, and this is ${versionOf()}.`);
    }
  }
}

import { Piscina } from "piscina";
import type { Finding, Job, JobResult, Slice, Task } from "../../../src-engine/decide/job.ts";
import type { Outcome } from "../../../src-engine/decide/outcome.ts";
import { builtFile } from "../../built.ts";
import { settlesWithin } from "../../system/waiting.ts";
import { asStopped, messageOf, Stopped } from "../errors.ts";
import type { MemoryBudget } from "../memory.ts";
import type { Proved, Requests, Subject, ThreadData } from "./messages.ts";

/** A recalled thread that takes longer than this is inside one huge node, and is cheaper to replace than to wait for. */
const GRACE_SECONDS = 0.2;

/** How many queries a thread keeps its terms and stack for. Only a queue's worker sees several at once. */
const QUERIES_KEPT = 3;

function placeOf({ id }: Subject, { path }: Job): string {
  return `${id} ${path}`;
}

/**
 * One engine thread, started again when it is needed after its end. It is a Piscina pool of one, because a job should
 * go to the thread that holds its stack, and one thread must be ended without the others.
 */
export class Thread {
  private readonly budget: MemoryBudget;
  private readonly siblings: number;
  private readonly onProved: (proved: Proved) => void;
  private readonly recallCell = new Int32Array(new SharedArrayBuffer(4));
  private piscina: Piscina | undefined;
  private request: Promise<unknown> | undefined;
  private exit: Promise<unknown> = Promise.resolve();
  /** The queries that the thread knows, the latest first. */
  private held: string[] = [];
  /** Where it stands in each search. It goes on from there without finding its way back down the tree. */
  private readonly places: string[] = [];

  constructor(budget: MemoryBudget, siblings: number, onProved: (proved: Proved) => void) {
    this.onProved = onProved;
    this.budget = budget;
    this.siblings = siblings;
  }

  get isBusy(): boolean {
    return this.request !== undefined;
  }

  get isStarted(): boolean {
    return this.piscina !== undefined;
  }

  /** Starts the thread, which counts as busy until it is up. A job given to it before would only wait. */
  wake(): void {
    if (!this.isStarted && !this.isBusy) this.ask("wake", undefined).catch(() => {});
  }

  start(): Piscina {
    this.piscina ??= new Piscina({
      filename: builtFile("engine-thread.js"),
      minThreads: 1,
      maxThreads: 1,
      atomics: "disabled",
      recordTiming: false,
      trackUnmanagedFds: false,
      execArgv: [],
      resourceLimits: this.budget.threadLimits(this.siblings),
      workerData: { recall: this.recallCell } satisfies ThreadData,
    })
      .on("message", this.onProved)
      // A thread that fails while idle is ended here, and the next request meets the failure if it lasts.
      .on("error", () => void this.end());
    return this.piscina;
  }

  continues(subject: Subject, job: Job): boolean {
    return this.places[job.track] === placeOf(subject, job);
  }

  async run(subject: Subject, job: Job, slice: Slice): Promise<JobResult> {
    const { id } = subject;
    const isNew = !this.held.includes(id);
    this.held = [id, ...this.held.filter((other) => other !== id)].slice(0, QUERIES_KEPT);
    Atomics.store(this.recallCell, 0, 0);
    const result = await this.ask("run", { id, subject: isNew ? subject : undefined, keep: this.held, job, slice });
    this.places[job.track] = placeOf(subject, result.rest[0] ?? job);
    return result;
  }

  conclude(task: Task, finding: Finding): Promise<Outcome> {
    this.held = [];
    return this.ask("conclude", { task, finding });
  }

  produce(begin: Parameters<Requests["produce"]>[0]) {
    this.held = [];
    return this.ask("produce", begin);
  }

  check(request: Parameters<Requests["check"]>[0]) {
    this.held = [];
    return this.ask("check", request);
  }

  /** Has the job under way handed back, in this many pieces. */
  recall(pieces: number): void {
    Atomics.store(this.recallCell, 0, pieces);
  }

  /** The thread frees the query's tables on its next request. */
  forget(id: string): void {
    this.held = this.held.filter((other) => other !== id);
  }

  /** Resolves once the thread does nothing, and so writes to no table. */
  async halt(): Promise<void> {
    this.recall(1);
    if (this.request && !(await settlesWithin(this.request, GRACE_SECONDS))) await this.end();
    await this.exit;
  }

  end(): Promise<unknown> {
    if (this.piscina) this.exit = Promise.all([this.exit, this.piscina.destroy()]);
    this.piscina = undefined;
    this.held = [];
    return this.exit;
  }

  private async ask<Name extends keyof Requests>(
    name: Name,
    input: Parameters<Requests[Name]>[0],
  ): Promise<ReturnType<Requests[Name]>> {
    const piscina = this.start();
    const request = piscina.run(input, { name });
    this.request = request;
    try {
      return await request;
    } catch (error) {
      // Whatever went wrong, the engine's state in that thread can no longer be trusted.
      if (this.piscina === piscina) void this.end();
      throw this.explain(error);
    } finally {
      if (this.request === request) this.request = undefined;
    }
  }

  private explain(error: unknown): Stopped {
    const message = messageOf(error);
    if ((error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY") {
      return new Stopped("memory", this.budget.exceeded);
    }
    if (/allocation failed/i.test(message)) return new Stopped("memory", "the machine ran out of memory");
    if (/^(worker exited|Terminating worker)/.test(message)) return new Stopped("fault", `a worker died (${message})`);
    return asStopped(error);
  }
}

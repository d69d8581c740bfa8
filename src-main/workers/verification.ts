/** One query, from its first job to its result: limits, progress, saving, and the replay of an attack. */
import type { Finding, Task } from "../../src-engine/decide/job.ts";
import { Ledger } from "../../src-engine/decide/ledger.ts";
import type { Outcome } from "../../src-engine/decide/outcome.ts";
import type { Progress, QueryResult, VerifierOptions, WorkerInfo } from "../protocol/result.ts";
import { now, unlessAborted } from "../system/waiting.ts";
import type { Saved } from "./checkpoints.ts";
import type { Crew } from "./crew.ts";
import { asStopped, Stopped } from "./errors.ts";
import type { Saver } from "./saver.ts";
import { Search } from "./search.ts";
import type { Pool } from "./thread/pool.ts";

/** A thread can allocate some tens of megabytes between two looks at the memory. */
export const WATCH_SECONDS = 0.05;
export const PROGRESS_SECONDS = 0.2;

export interface Setting {
  readonly task: Task;
  readonly options: VerifierOptions;
  readonly pool: Pool;
  readonly crews: readonly Crew[];
  readonly threads: number;
  readonly workers: () => readonly WorkerInfo[];
  readonly saver?: Saver;
  readonly resumed?: Saved;
  readonly onProgress?: (progress: Progress) => void;
}

export class Verification {
  /** Resolves once nobody works on the query, which may be a moment after its result is known. */
  quiet: Promise<unknown> = Promise.resolve();
  private readonly setting: Setting;
  private readonly stopper = new AbortController();
  private readonly started = now();
  private reported = now();
  private ledger: Ledger | undefined;
  private search: Search | undefined;
  private finding: Finding | undefined;

  constructor(setting: Setting) {
    this.setting = setting;
  }

  async run(): Promise<QueryResult> {
    const watch = setInterval(() => this.watch(), WATCH_SECONDS * 1000);
    try {
      const outcome = await unlessAborted(this.decide(), this.stopper.signal);
      if (outcome.verdict === "unknown") throw new Stopped("internal", outcome.reason);
      clearInterval(watch);
      const result = { ...outcome, ...this.effort() };
      // A later query of the same run may be interrupted. This one is then not searched again.
      if (this.setting.saver?.hasSaved) await this.save();
      return result;
    } catch (error) {
      clearInterval(watch);
      return await this.giveUp(asStopped(error));
    }
  }

  stop(why: Stopped): void {
    this.stopper.abort(why);
  }

  private async decide(): Promise<Outcome> {
    const { task, resumed, crews, options, pool } = this.setting;
    if (resumed && "finding" in resumed) this.finding = resumed.finding;
    else {
      this.ledger = new Ledger(task, resumed?.ledger);
      this.search = new Search(this.ledger, crews, options);
      this.finding = await this.search.finding;
      this.quiet = this.search.end();
    }
    if (!this.finding.claim) return { verdict: "holds", method: this.finding.method };

    if (pool.idle.length === 0) await this.quiet;
    this.stopper.signal.throwIfAborted();
    return (pool.ready[0] ?? pool.idle[0]).conclude(task, this.finding);
  }

  private async giveUp(why: Stopped): Promise<QueryResult> {
    const { pool } = this.setting;
    this.stop(why);
    this.quiet = Promise.all([this.search?.end(), why.stop === "memory" ? pool.end() : pool.halt()]);
    await this.quiet;
    // A bug would strike again at the same place.
    const resumable = why.stop !== "internal" && (await this.save());
    return { verdict: "unknown", reason: why.message, stopped: why.stop, resumable, ...this.effort() };
  }

  private watch(): void {
    const { options, pool, saver, onProgress, threads, workers } = this.setting;
    const memory = pool.budget.used;
    if (options.timeout !== undefined && now() - this.started >= options.timeout) {
      this.stop(new Stopped("timeout", `timeout of ${options.timeout} s reached`));
    } else if (memory > pool.budget.limit) this.stop(new Stopped("memory", pool.budget.exceeded));
    if (this.stopper.signal.aborted) return;

    this.search?.deal();
    if (saver?.isDue) void this.save();
    if (now() - this.reported < PROGRESS_SECONDS) return;
    this.reported = now();
    const { seconds, nodes } = this.effort();
    const jobs = this.ledger && !this.finding ? this.ledger.waiting + this.ledger.running : 0;
    const phase = this.finding ? "confirming" : "searching";
    onProgress?.({ phase, seconds, nodes, jobs, memory: Math.round(memory), threads, workers: workers() });
  }

  private async save(): Promise<boolean> {
    const { saver } = this.setting;
    const { seconds, nodes } = this.effort();
    const finding = this.finding ?? this.ledger?.finding;
    const state = finding ? { finding } : this.ledger && { ledger: this.ledger.state() };
    return saver !== undefined && state !== undefined && saver.save({ seconds, nodes, ...state });
  }

  private effort(): Pick<QueryResult, "kind" | "seconds" | "nodes"> {
    const { task, resumed } = this.setting;
    return {
      kind: task.query.kind,
      seconds: Math.round(1000 * (now() - this.started + (resumed?.seconds ?? 0))) / 1000,
      nodes: this.ledger?.nodes ?? resumed?.nodes ?? 0,
    };
  }
}

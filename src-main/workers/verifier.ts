/** The one way to run queries: on threads, on a queue, or on both. */
import type { Task } from "../../src-engine/decide/job.ts";
import type { Certified, Progress, QueryResult, VerifierOptions } from "../protocol/result.ts";
import { now, unlessAborted } from "../system/waiting.ts";
import type { Proof } from "./certificates/certification.ts";
import type { Coordinator } from "./cluster/coordinator.ts";
import type { Crew } from "./crew.ts";
import { Stopped, UsageError } from "./errors.ts";
import { Saver } from "./saver.ts";
import { ThreadCrew } from "./thread/crew.ts";
import { Pool } from "./thread/pool.ts";
import { Verification } from "./verification.ts";

export interface VerifyOptions {
  /** On abort the result is `unknown`, with `stopped: "cancelled"`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Something that the user should know, such as a refused worker. */
  readonly onNotice?: (text: string) => void;
  /** Where the query comes from, such as `path#index`. Given this, its pending jobs are saved every few seconds. */
  readonly origin?: string;
  /** Carry on from the saved jobs of this task, if there are any. */
  readonly resume?: boolean;
  /** After a `holds`, makes a certificate and checks it, on this machine and in what is left of the query's time. */
  readonly certify?: Pick<Proof, "query" | "file">;
}

export interface Verifying {
  verify(task: Task, options?: Omit<VerifyOptions, "certify">): Promise<QueryResult>;
  certify(proof: Omit<Proof, "file">, signal?: AbortSignal): Promise<Certified>;
  close(): Promise<void>;
}

/** Where a host's verifiers run. */
export interface Engine {
  open(options: VerifierOptions): Verifying;
  /** An engine of the same kind, to work beside this one. The caller closes it. */
  another(): Engine;
  close(): Promise<void>;
}

/** Below this many nodes a query has touched so little of its table that a new one is cheaper than wiping it. */
const NODES_WORTH_WIPING = 500;

const CANCELLED = new Stopped("cancelled", "cancelled");

export class Verifier {
  private readonly options: VerifierOptions;
  private readonly threads: number;
  private readonly pool: Pool;
  private readonly closing = new AbortController();
  private coordinator: Coordinator | undefined;
  private linking: Promise<void> | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private quiet: Promise<unknown> = Promise.resolve();
  private usedTable: SharedArrayBuffer | undefined;
  private queries = 0;

  constructor(options: VerifierOptions = {}) {
    this.options = options;
    this.threads = options.threads ?? Pool.defaultSize;
    if (this.threads === 0 && options.queue === undefined) {
      throw new UsageError("With no local workers, a queue is needed to do the work.");
    }
    // Attacks are replayed here, whoever found them, so there is always a thread.
    this.pool = new Pool(options.threads === 0 ? 1 : options.threads, options.memory);
  }

  /** Reaches the queue, if there is one, or rejects with a `UsageError`. The first query does this anyway. */
  async connect(): Promise<void> {
    if (this.options.queue === undefined) return;
    this.linking ??= this.link(this.options.queue).catch((error) => {
      this.linking = undefined;
      throw error;
    });
    await this.linking;
  }

  /** Queries run one after the other. Rejects only with a `UsageError`: no queue there, or a save that does not fit. */
  verify(task: Task, options: VerifyOptions = {}): Promise<QueryResult> {
    return this.inTurn(options.signal, (signal) => this.verifyNow(task, options, signal));
  }

  /** For a `holds` that was reached earlier. The limits start again. Never rejects. */
  certify(proof: Proof, signal?: AbortSignal): Promise<Certified> {
    return this.inTurn(signal, (stopped) => this.check(proof, now(), stopped));
  }

  /** Cancels what is under way, which saves its progress, and ends the threads. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.turn;
    await Promise.all([this.pool.end(), this.quiet.then(() => this.coordinator?.close())]);
  }

  /** `work` gets a signal that also fires when the verifier closes. */
  private inTurn<T>(given: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const result = this.turn.then(() => {
      const stopper = new AbortController();
      const cancel = () => stopper.abort(CANCELLED);
      const signals = [this.closing.signal, ...(given ? [given] : [])];
      for (const signal of signals) signal.addEventListener("abort", cancel);
      if (signals.some((signal) => signal.aborted)) cancel();
      return work(stopper.signal).finally(() => {
        for (const signal of signals) signal.removeEventListener("abort", cancel);
      });
    });
    this.turn = result.catch(() => {});
    return result;
  }

  private async verifyNow(task: Task, options: VerifyOptions, signal: AbortSignal): Promise<QueryResult> {
    try {
      signal.throwIfAborted();
      return await this.run(task, options, signal);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      const { stop: stopped, message: reason } = error;
      return { verdict: "unknown", reason, stopped, resumable: false, kind: task.query.kind, seconds: 0, nodes: 0 };
    }
  }

  private async run(task: Task, given: VerifyOptions, signal: AbortSignal): Promise<QueryResult> {
    const { options, pool, threads } = this;
    const { origin, resume, certify, onProgress, onNotice = () => {} } = given;
    const saver = origin === undefined ? undefined : new Saver(task, origin, onNotice);
    const resumed = resume ? await saver?.load() : undefined;
    await this.quiet;
    if (this.queries > 0 && pool.budget.isWorthFreeing) await pool.end();
    await unlessAborted(this.connect(), signal);
    const { coordinator } = this;

    this.queries++;
    const id = coordinator ? crypto.randomUUID() : `${this.queries}`;
    const subject = { id, task, table: this.emptyTable(), isSpread: coordinator !== undefined };
    const crews: Crew[] = threads > 0 ? [new ThreadCrew(pool, subject)] : [];
    if (coordinator) crews.push(coordinator.crewFor(subject, { isAlone: threads === 0, onNotice }));
    const workers = () => coordinator?.workers ?? [];

    const started = now();
    const verification = new Verification({ task, options, pool, crews, threads, workers, saver, resumed, onProgress });
    signal.addEventListener("abort", () => verification.stop(signal.reason));
    const result = await verification.run();
    this.quiet = Promise.all([verification.quiet, ...crews.map((crew) => crew.dismiss())]);
    this.usedTable = result.nodes >= NODES_WORTH_WIPING ? subject.table : undefined;
    if (!certify || result.verdict !== "holds") return result;

    const { kind, seconds, nodes, method } = result;
    const found = now();
    const { stop, ...checking } = await this.check({ task, method, ...certify }, started, signal, (figures) =>
      onProgress?.({ phase: "checking", seconds: seconds + now() - found, nodes, jobs: 0, workers: [], ...figures }),
    );
    if (stop === "internal") {
      await saver?.forget();
      const reason = checking.uncheckedBecause as string;
      return { verdict: "unknown", reason, stopped: stop, resumable: false, kind, seconds, nodes };
    }
    // A long search is saved with its verdict, so a resumed query goes straight to the check.
    return { ...result, ...checking, ...(stop && (saver?.hasSaved || resumed) && { resumable: true }) };
  }

  private async check(
    proof: Proof,
    started: number,
    signal: AbortSignal,
    onProgress?: (figures: Pick<Progress, "certificateBytes" | "threads" | "memory">) => void,
  ): Promise<Certified> {
    const { pool, options } = this;
    const { certifyProof } = await import("./certificates/certification.ts");
    await this.quiet;
    if (pool.budget.isWorthFreeing) await pool.end();
    return certifyProof(proof, { pool, timeout: options.timeout, started, signal }, (certificateBytes, threads) =>
      onProgress?.({ certificateBytes, threads, memory: Math.round(pool.budget.used) }),
    );
  }

  /** A shared buffer is freed only once every thread has collected it, which may be never. So a large one is reused. */
  private emptyTable(): SharedArrayBuffer {
    if (!this.usedTable) return new SharedArrayBuffer(this.pool.budget.tableBytes);
    new Int32Array(this.usedTable).fill(0);
    return this.usedTable;
  }

  private async link(queue: string): Promise<void> {
    const coordinator = await (await import("./cluster/coordinator.ts")).Coordinator.connect(queue);
    if (this.closing.signal.aborted) await coordinator.close();
    else {
      if (this.threads > 0) coordinator.include(this.pool);
      this.coordinator = coordinator;
    }
  }
}

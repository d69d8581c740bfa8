/**
 * Deals a ledger's jobs to crews until the query is settled. The ledger alone says when that is: a job leaves it only
 * through a result, so no fault here or in a crew can turn unexplored work into a proof.
 */
import type { Finding, Job } from "../../src-engine/decide/job.ts";
import type { Ledger } from "../../src-engine/decide/ledger.ts";
import type { VerifierOptions } from "../protocol/result.ts";
import { now } from "../system/waiting.ts";
import { type Crew, LOST } from "./crew.ts";

/** Slices start short, so that a quick query's searches each get a turn, and grow with the time already spent. */
const SHORTEST_SLICE_SECONDS = 0.01;
const SLICE_SHARE_OF_ELAPSED = 1 / 8;

export class Search {
  /** Rejects if a crew fails. */
  readonly finding: Promise<Finding>;
  private readonly ledger: Ledger;
  private readonly crews: readonly Crew[];
  private readonly options: VerifierOptions;
  private readonly started = now();
  private isOver = false;
  private settle!: (finding: Finding) => void;
  private fail!: (error: unknown) => void;

  constructor(ledger: Ledger, crews: readonly Crew[], options: VerifierOptions) {
    this.ledger = ledger;
    this.crews = crews;
    this.options = options;
    this.finding = new Promise((resolve, reject) => {
      this.settle = resolve;
      this.fail = reject;
    });
    for (const crew of crews) crew.broken?.catch(this.fail);
    this.deal();
  }

  /** Gives each crew all the jobs that it would take. Call it again when one has grown. */
  deal(): void {
    if (this.isOver) return;
    if (this.ledger.finding) {
      this.isOver = true;
      this.settle(this.ledger.finding);
      return;
    }
    if (!this.crews.every((crew) => this.fill(crew))) this.rebalance();
  }

  /** Resolves once nobody works on the query. The ledger then has all the results that came in time. */
  async end(): Promise<void> {
    this.isOver = true;
    await Promise.all(this.crews.map((crew) => crew.dismiss()));
  }

  /** Whether there were jobs enough. */
  private fill(crew: Crew): boolean {
    while (crew.free > 0) {
      const job = this.ledger.take();
      if (!job) return false;
      void this.run(crew, job);
    }
    return true;
  }

  private async run(crew: Crew, job: Job): Promise<void> {
    try {
      const result = await crew.run(job, this.sliceSeconds(crew), this.pieces());
      if (this.ledger.finding) return;
      if (result === LOST) this.ledger.release(job);
      else this.ledger.complete(job, result);
      this.deal();
    } catch (error) {
      this.isOver = true;
      this.fail(error);
    }
  }

  /** Someone is idle and no job waits. A job that has only just begun is left alone: most queries are over by then. */
  private rebalance(): void {
    if (now() - this.started < SHORTEST_SLICE_SECONDS) return;
    const pieces = this.pieces();
    for (const crew of this.crews) crew.recall(pieces);
  }

  private sliceSeconds(crew: Crew): number {
    const grown = Math.max(SHORTEST_SLICE_SECONDS, (now() - this.started) * SLICE_SHARE_OF_ELAPSED);
    return Math.min(grown, crew.sliceSeconds, this.options.roundSeconds ?? Number.POSITIVE_INFINITY);
  }

  /** Enough to keep a job in reserve for each worker. A lone worker keeps its job whole, and so its order of search. */
  private pieces(): number {
    const size = this.crews.reduce((sum, crew) => sum + crew.size, 0);
    if (size === 1) return 1;
    const wanted = Math.max(2 * size, this.options.jobs ?? 0);
    const missing = wanted - this.ledger.waiting - this.ledger.running;
    return 1 + Math.max(0, Math.ceil(missing / Math.max(1, this.ledger.running)));
  }
}

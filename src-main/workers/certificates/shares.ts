/** Feeds one certificate to the shares of a check, each on its own thread. Nothing is accepted unless all accept. */
import { type Checked, combine } from "../../../src-checker/checker.ts";
import type { Claim } from "../thread/messages.ts";
import type { Thread } from "../thread/thread.ts";

/** How many pieces the source may be ahead of the slowest share. */
const PIECES_AHEAD = 32;

export class Shares {
  private readonly threads: readonly Thread[];
  private readonly claim: Claim;
  private readonly signal: AbortSignal;
  /** The last request to each thread. */
  private readonly lanes: Promise<void>[];
  private readonly unchecked: Promise<unknown>[] = [];
  private readonly answers: Checked[] = [];
  private pieces = 0;
  /** No share reads past the piece in which one failed. Each reads that far, for the earliest failure to be found. */
  private lastPiece = Number.POSITIVE_INFINITY;
  private onFailure: (() => void) | undefined;

  constructor(threads: readonly Thread[], claim: Claim, signal: AbortSignal) {
    this.threads = threads;
    this.claim = claim;
    this.signal = signal;
    this.lanes = threads.map(() => Promise.resolve());
  }

  /** Whether to go on. Resolves once there is room for another piece. */
  async feed(bytes: Uint8Array): Promise<boolean> {
    this.unchecked.push(this.send(bytes));
    if (this.unchecked.length > PIECES_AHEAD) await this.unchecked.shift();
    return !this.hasFailed;
  }

  private get hasFailed(): boolean {
    return this.lastPiece !== Number.POSITIVE_INFINITY;
  }

  /** For a source that may stall: its next piece, or nothing as soon as the check has failed. */
  unlessFailed<T>(next: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      this.onFailure = () => resolve(undefined);
      if (this.hasFailed) resolve(undefined);
      next.then(resolve, reject);
    });
  }

  /** The earliest failure in what has been fed, if there is one. */
  async failure(): Promise<Checked | undefined> {
    await Promise.all(this.lanes);
    return this.hasFailed ? combine(this.answers) : undefined;
  }

  async finish(): Promise<Checked> {
    await this.send(undefined);
    const checked = combine(this.answers);
    if (checked.kind === "accepted" && this.answers.length !== this.threads.length) {
      throw new Error("a share of the check gave no answer");
    }
    return checked;
  }

  private send(bytes: Uint8Array | undefined): Promise<unknown> {
    const piece = this.pieces++;
    for (const index of this.lanes.keys()) {
      this.lanes[index] = this.lanes[index].then(() => this.ask(index, piece, bytes));
    }
    const sent = Promise.all(this.lanes);
    // The error stays in its lane, where `finish` meets it.
    sent.catch(() => this.stopAfter(-1));
    return sent;
  }

  private async ask(index: number, piece: number, bytes: Uint8Array | undefined): Promise<void> {
    this.signal.throwIfAborted();
    if (piece > this.lastPiece) return;
    const begin = piece === 0 ? { claim: this.claim, share: { index, count: this.threads.length } } : undefined;
    const answer = await this.threads[index].check({ begin, bytes });
    if (!answer) return;
    this.answers.push(answer);
    if (answer.kind !== "accepted") this.stopAfter(piece);
  }

  private stopAfter(piece: number): void {
    this.lastPiece = Math.min(this.lastPiece, piece);
    this.onFailure?.();
  }
}

/** Checks proofs beside the searches, on engines of its own, with one thread each. */
import type { Certified } from "../../protocol/result.ts";
import { unlessAborted } from "../../system/waiting.ts";
import { messageOf } from "../errors.ts";
import { MemoryBudget } from "../memory.ts";
import type { Engine, Verifying } from "../verifier.ts";
import type { Proof } from "./certification.ts";

/** A check that needs longer starts again in a second line, so that the many short ones never wait for it. */
const SHORT_SECONDS = 3;

/** Of the automatic memory limit. The search has first claim on the machine. */
const SHARE_OF_MEMORY = 1 / 2;

export interface BackgroundLimits {
  /** Seconds, counted from the check's own start. */
  readonly timeout?: number;
  readonly memory?: number;
}

export class BackgroundChecker {
  private readonly short: Lane;
  private readonly long: Lane;

  constructor(engine: Engine) {
    this.short = new Lane(engine.another());
    this.long = new Lane(engine.another());
  }

  /** Never rejects. */
  async check(proof: Proof, limits: BackgroundLimits, signal: AbortSignal): Promise<Certified> {
    const { timeout, memory = Math.floor(SHARE_OF_MEMORY * new MemoryBudget().limit) } = limits;
    if (timeout !== undefined && timeout <= SHORT_SECONDS) return this.short.check(proof, { timeout, memory }, signal);
    const tried = await this.short.check(proof, { timeout: SHORT_SECONDS, memory }, signal);
    return tried.stop === "timeout" ? this.long.check(proof, { timeout, memory }, signal) : tried;
  }

  /** Cancel the checks first. */
  async close(): Promise<void> {
    await Promise.all([this.short.close(), this.long.close()]);
  }
}

/** One check at a time. Its thread stays warm while checks wait, and gives its memory back when none does. */
class Lane {
  private readonly engine: Engine;
  private opened: { readonly limits: string; readonly verifier: Verifying } | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  check(proof: Proof, limits: BackgroundLimits, signal: AbortSignal): Promise<Certified> {
    this.waiting++;
    const certified = this.turn.then(() => this.checkNow(proof, limits, signal));
    this.turn = certified.catch(() => {}).then(() => (--this.waiting === 0 ? this.release() : undefined));
    // A check that is cancelled while it waits ends at once.
    return unlessAborted(certified, signal).catch((error) => {
      const [stop, uncheckedBecause] = signal.aborted
        ? ["cancelled" as const, "cancelled"]
        : ["fault" as const, messageOf(error)];
      return { checked: false, uncheckedBecause, checkSeconds: 0, stop };
    });
  }

  async close(): Promise<void> {
    await this.turn;
    await this.engine.close();
  }

  private async checkNow(proof: Proof, limits: BackgroundLimits, signal: AbortSignal): Promise<Certified> {
    signal.throwIfAborted();
    if (this.opened?.limits !== JSON.stringify(limits)) await this.release();
    this.opened ??= { limits: JSON.stringify(limits), verifier: this.engine.open({ threads: 1, ...limits }) };
    return this.opened.verifier.certify(proof, signal);
  }

  private async release(): Promise<void> {
    const { opened } = this;
    this.opened = undefined;
    await opened?.verifier.close();
  }
}

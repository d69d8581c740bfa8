import { now, unlessAborted } from "../../system/waiting.ts";
import { asStopped, Stopped } from "../errors.ts";
import type { Pool } from "../thread/pool.ts";
import { PROGRESS_SECONDS, WATCH_SECONDS } from "../verification.ts";

export interface Limits {
  readonly pool: Pool;
  /** Seconds since `started`, which is on the clock of `now`. */
  readonly timeout?: number;
  readonly started: number;
  readonly signal?: AbortSignal;
  /** A few times a second. */
  readonly onTick?: () => void;
}

/**
 * Rejects with a `Stopped`. The threads are then ended, wherever they are, so `work` must ask nothing more of them once
 * its signal has fired.
 */
export async function withinLimits<T>(limits: Limits, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const { pool, timeout, started, signal, onTick } = limits;
  const stopper = new AbortController();
  const cancel = () => stopper.abort(new Stopped("cancelled", "cancelled"));
  let ticked = now();
  const watch = setInterval(() => {
    if (timeout !== undefined && now() - started >= timeout) {
      stopper.abort(new Stopped("timeout", `timeout of ${timeout} s reached`));
    } else if (pool.budget.used > pool.budget.limit) stopper.abort(new Stopped("memory", pool.budget.exceeded));
    else if (now() - ticked >= PROGRESS_SECONDS) {
      ticked = now();
      onTick?.();
    }
  }, WATCH_SECONDS * 1000);
  signal?.addEventListener("abort", cancel);
  if (signal?.aborted) cancel();
  try {
    stopper.signal.throwIfAborted();
    return await unlessAborted(work(stopper.signal), stopper.signal);
  } catch (error) {
    stopper.abort();
    await pool.end();
    throw asStopped(error);
  } finally {
    clearInterval(watch);
    signal?.removeEventListener("abort", cancel);
  }
}

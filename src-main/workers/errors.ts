import type { Stop } from "../protocol/result.ts";

/** A fault in what the user asked for or set up. Its message is complete, and is shown without a stack trace. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Ends a query without a verdict. The message is the reason that the user reads. */
export class Stopped extends Error {
  override readonly name = "Stopped";
  readonly stop: Stop;

  constructor(stop: Stop, reason: string) {
    super(reason);
    this.stop = stop;
  }
}

/** Any other error on the way to a verdict is a bug of ours. */
export function asStopped(error: unknown): Stopped {
  return error instanceof Stopped ? error : new Stopped("internal", `internal error: ${messageOf(error)}`);
}

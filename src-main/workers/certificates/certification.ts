/** Makes and checks the certificate of one `holds`. Only the checker's acceptance gives `checked: true`. */
import type { Failure } from "../../../src-checker/checker.ts";
import type { Production } from "../../../src-engine/certify/certify.ts";
import type { Method, Task } from "../../../src-engine/decide/job.ts";
import type { Certified } from "../../protocol/result.ts";
import { now } from "../../system/waiting.ts";
import { asStopped, Stopped } from "../errors.ts";
import type { Piece } from "../thread/messages.ts";
import type { Pool } from "../thread/pool.ts";
import type { Thread } from "../thread/thread.ts";
import type { CertificateFile } from "./file.ts";
import { type Limits, withinLimits } from "./limits.ts";
import { Shares } from "./shares.ts";

/** One thread produces, and more shares than this would only wait for it. */
const MOST_SHARES = 3;

const ACCEPTED = Symbol("accepted");

export interface Proof {
  readonly task: Task;
  readonly method: Method;
  /** The query's index in its model. */
  readonly query: number;
  readonly file?: CertificateFile;
}

/** Never rejects. `onProgress` gets the certificate's size so far, and how many threads are at work. */
export async function certifyProof(
  proof: Proof,
  limits: Limits,
  onProgress?: (bytes: number, threads: number) => void,
): Promise<Certified> {
  const started = now();
  const made = { bytes: 0, threads: 1 };
  const onTick = () => onProgress?.(made.bytes, made.threads);
  const checkSeconds = () => Math.round(1000 * (now() - started)) / 1000;
  try {
    const answer = await withinLimits({ ...limits, onTick }, (signal) => stream(proof, limits.pool, made, signal));
    if (answer !== ACCEPTED) return { checked: false, uncheckedBecause: answer, checkSeconds: checkSeconds() };
    proof.file?.keep();
    return { checked: true, checkSeconds: checkSeconds(), certificateBytes: made.bytes };
  } catch (error) {
    const { stop, message } = asStopped(error);
    return { checked: false, uncheckedBecause: message, checkSeconds: checkSeconds(), stop };
  }
}

/** The checker's acceptance, or why the proof cannot be checked. */
async function stream(
  { task, method, query, file }: Proof,
  pool: Pool,
  made: { bytes: number; threads: number },
  signal: AbortSignal,
): Promise<typeof ACCEPTED | string> {
  const [producer] = pool.threads;
  let piece: Piece | undefined = await producer.produce({ task, method, query });
  if (piece.end && piece.end.kind !== "complete") return excuse(piece.end);

  const checkers = piece.end ? [producer] : checkersOf(pool);
  made.threads = new Set([producer, ...checkers]).size;
  const shares = new Shares(checkers, { problem: task, query }, signal);
  while (piece) {
    signal.throwIfAborted();
    if (piece.isStart) {
      made.bytes = 0;
      file?.rewind();
    }
    made.bytes += piece.bytes.length;
    const [goesOn] = await Promise.all([shares.feed(piece.bytes), file?.write(piece.bytes)]);
    if (piece.end || !goesOn) break;
    signal.throwIfAborted();
    piece = await shares.unlessFailed(producer.produce(undefined));
  }

  const why = piece?.end && piece.end.kind !== "complete" ? excuse(piece.end) : undefined;
  // A certificate that was given up cannot be whole, but each of its lines must be right.
  const checked = await (why === undefined ? shares.finish() : shares.failure());
  if (checked?.kind === "accepted") return ACCEPTED;
  const because = checked ? excuseFailure(checked) : (why as string);
  // The threads are still in the middle of the proof.
  signal.throwIfAborted();
  await pool.end();
  return because;
}

/** A proof of one piece stays on the warm thread that made it. A longer one is checked beside its making, if possible. */
function checkersOf({ threads }: Pool): readonly Thread[] {
  return threads.length > 1 ? threads.slice(1, 1 + MOST_SHARES) : threads;
}

function excuse({ kind, reason }: Exclude<Production, { kind: "complete" }>): string {
  if (kind === "refuted") throw new Stopped("internal", `internal error: the query seemed to hold, but ${reason}`);
  return reason;
}

function excuseFailure({ kind, line, message }: Failure): string {
  const clause = message[0].toLowerCase() + message.slice(1).replace(/\.$/, "");
  if (kind === "limit") return `the certificate is beyond the checker: ${clause}`;
  throw new Stopped("internal", `internal error: the checker rejected the proof at line ${line}: ${clause}`);
}

/** Checks a certificate that comes from outside against a model, on all the threads. Nothing is searched. */
import { constants, createReadStream, openSync } from "node:fs";
import { stat } from "node:fs/promises";
import { Socket } from "node:net";
import { addAbortSignal, type Readable } from "node:stream";
import type { Checked } from "../../../src-checker/checker.ts";
import type { Model } from "../../../src-engine/language/model.ts";
import type { CertificateSource, CheckOptions, CheckResult } from "../../protocol/check.ts";
import { explain } from "../../storage/explain.ts";
import { now } from "../../system/waiting.ts";
import { asStopped } from "../errors.ts";
import type { Claim } from "../thread/messages.ts";
import { Pool } from "../thread/pool.ts";
import { withinLimits } from "./limits.ts";
import { Shares } from "./shares.ts";

const PIECE_BYTES = 2 ** 16;
/** Up to this size, a second thread would still be starting when the first is done. */
const SMALL_BYTES = 2 ** 14;

interface Read {
  bytes: number;
  /** Known for a file, and for bytes. */
  total?: number;
  error?: unknown;
}

/** Never rejects. */
export async function checkCertificate(
  source: CertificateSource,
  model: Model,
  { semantics, threads, timeout, memory, signal, onProgress }: CheckOptions = {},
): Promise<CheckResult> {
  const started = now();
  const pool = new Pool(threads, memory);
  const read: Read = { bytes: 0 };
  const over = new AbortController();
  const effort = () => ({ seconds: Math.round(1000 * (now() - started)) / 1000, bytes: read.bytes });
  const onTick = () => onProgress?.({ ...effort(), total: read.total, memory: Math.round(pool.budget.used) });
  try {
    const checked = await withinLimits({ pool, timeout, started, signal, onTick }, (signal) =>
      feed(piecesOf(source, read, over.signal), { model, semantics }, pool, read, signal),
    );
    if (checked.kind === "accepted") return { outcome: "accepted", proved: checked.proved, ...effort() };
    const { kind: outcome, ...failure } = checked;
    return { outcome, ...failure, ...effort() };
  } catch (error) {
    if (read.error !== undefined) {
      const { message } = explain(read.error, "read", typeof source === "string" ? source : "the certificate");
      return { outcome: "unreadable", message, ...effort() };
    }
    const { stop: stopped, message } = asStopped(error);
    return { outcome: "stopped", stopped, message, ...effort() };
  } finally {
    over.abort();
    await pool.end();
  }
}

async function feed(
  pieces: AsyncGenerator<Uint8Array, void>,
  claim: Claim,
  pool: Pool,
  read: Read,
  signal: AbortSignal,
): Promise<Checked> {
  try {
    let next: IteratorResult<Uint8Array, void> | undefined = await pieces.next();
    const isSmall = read.total !== undefined && read.total <= SMALL_BYTES;
    const shares = new Shares(isSmall ? pool.threads.slice(0, 1) : pool.threads, claim, signal);
    while (next && !next.done && (await shares.feed(next.value))) {
      read.bytes += next.value.length;
      next = await shares.unlessFailed(pieces.next());
    }
    return await shares.finish();
  } finally {
    // Not awaited: a stream's next piece may never come.
    pieces.return().catch(() => {});
  }
}

async function* piecesOf(source: CertificateSource, read: Read, signal: AbortSignal): AsyncGenerator<Uint8Array, void> {
  try {
    if (source instanceof Uint8Array) read.total = source.length;
    const chunks = typeof source === "string" ? await streamOf(source, read, signal) : source;
    for await (const chunk of chunks instanceof Uint8Array ? [chunks] : chunks) {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      if (!(bytes instanceof Uint8Array)) throw new TypeError("it is not a stream of bytes or text");
      // Copies, as a view would take its whole buffer to each thread.
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield new Uint8Array(bytes.subarray(at, at + PIECE_BYTES));
    }
  } catch (error) {
    read.error = error;
    throw error;
  }
}

/** A pipe is read as a socket is: a plain read that waits for its writer would keep the process from ever ending. */
async function streamOf(path: string, read: Read, signal: AbortSignal): Promise<Readable> {
  const stats = await stat(path);
  if (stats.isFile()) read.total = stats.size;
  const stream = stats.isFIFO()
    ? new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false })
    : createReadStream(path, { highWaterMark: PIECE_BYTES });
  return addAbortSignal(signal, stream);
}

/** The file that takes a model's certificates as they are made. */
import { type FileHandle, open, realpath, stat } from "node:fs/promises";
import { Replacement } from "../../storage/atomic.ts";
import { explain } from "../../storage/explain.ts";
import { UsageError } from "../errors.ts";

/**
 * A file is replaced whole or not at all, and holds only certificates that the checker accepted. A pipe or a device is
 * simply written to, so it also gets the unfinished ones. A failed write stops no proof: `commit` reports it.
 */
export class CertificateFile {
  private readonly path: string;
  private readonly handle: FileHandle;
  private readonly replacement: Replacement | undefined;
  private last: Promise<void> = Promise.resolve();
  private failure: UsageError | undefined;
  private length = 0;
  private kept = 0;

  private constructor(path: string, target: Replacement | FileHandle) {
    this.path = path;
    this.replacement = target instanceof Replacement ? target : undefined;
    this.handle = target instanceof Replacement ? target.file : target;
  }

  /** Throws a `UsageError` if it cannot be written, or is a model. */
  static async create(path: string): Promise<CertificateFile> {
    const real = await realpath(path).catch(() => path);
    if (/\.dps$/i.test(real)) throw new UsageError(`Cannot save ${path}: it is a model.`);
    try {
      const old = await stat(path).catch(() => undefined);
      return new CertificateFile(path, old && !old.isFile() ? await open(path, "w") : await Replacement.begin(real));
    } catch (error) {
      throw refusal(error, path);
    }
  }

  get isEmpty(): boolean {
    return this.kept === 0;
  }

  /** Resolves once the bytes are out. */
  write(bytes: Uint8Array): Promise<void> {
    const start = this.length;
    this.length += bytes.length;
    return this.inTurn(async () => {
      for (let done = 0; done < bytes.length; ) {
        const position = this.replacement ? start + done : null;
        done += (await this.handle.write(bytes, done, bytes.length - done, position)).bytesWritten;
      }
    });
  }

  /** All that was written so far is to stay. */
  keep(): void {
    this.kept = this.length;
  }

  /** Drops what was written since `keep`. */
  rewind(): void {
    const { kept } = this;
    if (this.replacement && this.length > kept) void this.inTurn(() => this.handle.truncate(kept));
    this.length = kept;
  }

  /** Puts the file in its place, unless it is empty. Throws a `UsageError` if any write has failed. */
  async commit(): Promise<void> {
    this.rewind();
    if (!this.isEmpty) await this.inTurn(() => this.replacement?.commit() ?? this.handle.close());
    await this.last;
    if (this.failure) throw this.failure;
  }

  /** Call it in any case. Without a `commit`, an earlier file stays as it was. */
  async close(): Promise<void> {
    if (this.replacement) await this.last.then(() => this.replacement?.discard());
    // Not awaited: a pipe that nobody reads never lets its last write end.
    else this.handle.close().catch(() => {});
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.last = this.last
      .then(() => (this.failure ? undefined : work()))
      .catch((error) => {
        this.failure = refusal(error, this.path);
      });
    return this.last;
  }
}

function refusal(error: unknown, path: string): UsageError {
  return new UsageError(explain(error, "save", path).message);
}

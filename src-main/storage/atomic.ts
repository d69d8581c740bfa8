import { randomBytes } from "node:crypto";
import { rmSync, type Stats } from "node:fs";
import { access, constants, type FileHandle, mkdir, open, realpath, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { inTurn } from "../protocol/turns.ts";
import { explain } from "./explain.ts";
import { renamePatiently } from "./rename.ts";

/**
 * Replaces a file whole or not at all, keeping its owner and permissions, and writing through a link. Writes to one
 * path land in the order they were asked for. `mode` is for a file that does not exist yet.
 *
 * write-file-atomic would do, but it takes a short write for success: on a full disk it installs a truncated file.
 */
export function writeAtomic(path: string, data: string | Uint8Array, mode = 0o666): Promise<void> {
  return inTurn(path, async () => {
    try {
      await replace(await realpath(path).catch(() => path), data, mode);
    } catch (error) {
      throw explain(error, "save", path);
    }
  });
}

async function replace(path: string, data: string | Uint8Array, mode: number): Promise<void> {
  const replacement = await Replacement.begin(path, mode);
  try {
    await replacement.file.writeFile(data);
    await replacement.commit();
  } finally {
    await replacement.discard();
  }
}

/** Windows refuses to make a drive's root, even though it is there. */
async function ensureFolder(folder: string): Promise<void> {
  if (folder !== dirname(folder)) await mkdir(folder, { recursive: true });
}

const unfinished = new Set<string>();

/** A second Ctrl-C exits at once, and what was written by then may be gigabytes. */
function removeUnfinished(): void {
  for (const temporary of unfinished) rmSync(temporary, { force: true });
}

/** A file's next contents, beside it until they are whole. */
export class Replacement {
  readonly file: FileHandle;
  readonly #path: string;
  readonly #temporary: string;
  readonly #old: Stats | undefined;

  private constructor(file: FileHandle, path: string, temporary: string, old: Stats | undefined) {
    this.file = file;
    this.#path = path;
    this.#temporary = temporary;
    this.#old = old;
    if (unfinished.size === 0) process.on("exit", removeUnfinished);
    unfinished.add(temporary);
  }

  /** `path` is not a link. */
  static async begin(path: string, mode = 0o666): Promise<Replacement> {
    const old = await stat(path).catch(() => undefined);
    if (old) {
      // A rename asks only the folder's permission, and would replace a file that its owner has protected.
      if ((old.mode & 0o222) === 0) throw Object.assign(new Error(), { code: "READ_ONLY" });
      await access(path, constants.W_OK);
    } else await ensureFolder(dirname(path));
    const temporary = join(dirname(path), `.tellapart-${randomBytes(6).toString("hex")}.tmp`);
    return new Replacement(await open(temporary, "wx", old?.mode ?? mode), path, temporary, old);
  }

  async commit(): Promise<void> {
    if (this.#old) {
      // Only root may give a file away, and some file systems have no permissions.
      await this.file.chown(this.#old.uid, this.#old.gid).catch(() => {});
      await this.file.chmod(this.#old.mode).catch(() => {});
    }
    await this.file.sync();
    await this.file.close();
    await renamePatiently(this.#temporary, this.#path);
    this.#settle();
  }

  /** Does nothing after a `commit` that succeeded. */
  async discard(): Promise<void> {
    if (!unfinished.has(this.#temporary)) return;
    await this.file.close().catch(() => {});
    await rm(this.#temporary, { force: true }).catch(() => {});
    this.#settle();
  }

  #settle(): void {
    unfinished.delete(this.#temporary);
    if (unfinished.size === 0) process.off("exit", removeUnfinished);
  }
}

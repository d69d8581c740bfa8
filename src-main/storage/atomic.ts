import { randomBytes } from "node:crypto";
import { access, constants, mkdir, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { inTurn } from "../protocol/turns.ts";
import { explain } from "./explain.ts";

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
  const old = await stat(path).catch(() => undefined);
  if (old) {
    // A rename asks only the folder's permission, and would replace a file that its owner has protected.
    if ((old.mode & 0o222) === 0) throw Object.assign(new Error(), { code: "READ_ONLY" });
    await access(path, constants.W_OK);
  } else await mkdir(dirname(path), { recursive: true });

  const temporary = join(dirname(path), `.tellapart-${randomBytes(6).toString("hex")}.tmp`);
  try {
    const file = await open(temporary, "wx", old?.mode ?? mode);
    try {
      await file.writeFile(data);
      if (old) {
        // Only root may give a file away, and some file systems have no permissions.
        await file.chown(old.uid, old.gid).catch(() => {});
        await file.chmod(old.mode).catch(() => {});
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
}

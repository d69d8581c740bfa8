import { type FileHandle, open, realpath, stat } from "node:fs/promises";
import { inTurn } from "../protocol/turns.ts";
import { Replacement, writeAtomic } from "./atomic.ts";
import { explain } from "./explain.ts";

/** For a user's own file. Replacing one that has hard links would leave its other names with the old text. */
export async function writeKeepingLinks(path: string, data: Uint8Array): Promise<void> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile() || stats.nlink < 2) return writeAtomic(path, data);
  await inTurn(path, async () => rewrite(await realpath(path), data)).catch((error) => {
    throw explain(error, "save", path);
  });
}

/** A whole copy is written first: it shows that there is room, and is what remains after a crash. */
async function rewrite(path: string, data: Uint8Array): Promise<void> {
  const spare = await Replacement.begin(path);
  let file: FileHandle | undefined;
  try {
    await spare.file.writeFile(data);
    await spare.file.sync();
    file = await open(path, "r+");
    const old = await file.readFile();
    try {
      await overwrite(file, data);
    } catch (error) {
      await overwrite(file, old);
      throw error;
    }
  } finally {
    await Promise.all([file?.close(), spare.discard()]);
  }
}

async function overwrite(file: FileHandle, data: Uint8Array): Promise<void> {
  for (let at = 0; at < data.length; ) at += (await file.write(data, at, data.length - at, at)).bytesWritten;
  await file.truncate(data.length);
  await file.sync();
}

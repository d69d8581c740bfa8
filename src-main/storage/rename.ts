import { rename } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { systemCode } from "./explain.ts";

const HELD = ["EPERM", "EACCES", "EBUSY"];
const WAITS_MS = [10, 20, 40, 80, 150, 300, 600, 1000];

/** Windows refuses a rename while a virus scanner, an indexer or a reader has either file open. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (const wait of process.platform === "win32" ? WAITS_MS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!HELD.includes(systemCode(error))) throw error;
      await sleep(wait);
    }
  }
  await rename(from, to);
}

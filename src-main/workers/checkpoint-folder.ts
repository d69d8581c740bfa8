/** Apart from checkpoints.ts, so that a quick run can see that there are none without loading it. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { dataFolder } from "../storage/home.ts";

export function checkpointFolder(): string {
  return join(dataFolder(), "checkpoints");
}

export function checkpointFiles(): string[] {
  try {
    const folder = checkpointFolder();
    return readdirSync(folder).flatMap((name) => (name.endsWith(".json") ? [join(folder, name)] : []));
  } catch {
    return [];
  }
}

import { basename } from "node:path";
import { HostError } from "../protocol/contract.ts";
import { isLive, type RunRecord, type RunStatus, runSchema } from "../protocol/record.ts";
import { readStored } from "../storage/stored.ts";
import { isAlive } from "./owner.ts";
import { runPath } from "./write.ts";

/** A run that says it is going, but whose process has gone, was interrupted. */
export function trueStatus(run: Pick<RunRecord, "status" | "owner">, path: string): RunStatus {
  return isLive(run) && !(run.owner && isAlive(run.owner, path)) ? "interrupted" : run.status;
}

/** A run goes by its file's name, so one that was copied or renamed by hand is a run of its own. */
export async function readRunFile(path: string): Promise<RunRecord> {
  const run = await readStored(path, runSchema);
  if (!run) throw new HostError("not-found", "This run is no longer in the history.");
  return { ...run, id: basename(path, ".json"), status: trueStatus(run, path) };
}

export function readRun(home: string, id: string): Promise<RunRecord> {
  return readRunFile(runPath(home, id));
}

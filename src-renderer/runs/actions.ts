/** Starting and stopping runs. */
import type { RunRecord } from "../../src-main/protocol/record.ts";
import type { Check } from "../../src-main/protocol/runs.ts";
import { showPanel } from "../documents/editor.ts";
import { baseName } from "../documents/paths.ts";
import { allDocuments, documentOf } from "../documents/store.ts";
import { host } from "../host/client.ts";
import { useSettings } from "../settings/store.ts";
import { link, markCancelling, useRuns } from "./store.ts";

/** Verifies the text as it is now, saved or not. `queries` are indexes from 0. Returns the run's id. */
export async function verifyDocument(id: string, queries?: number[]): Promise<string | undefined> {
  const document = documentOf(id);
  if (!document) return undefined;
  const { name, path, text: source } = document;
  showPanel("results");
  const { options } = useSettings.getState();
  const [runId] = await host.runs.start({ targets: [{ name, path, source, queries }], options });
  link(id, runId);
  return runId;
}

/** A file that is open is verified as it stands in its tab. Returns the runs' ids. */
export function verifyFiles(paths: readonly string[]): Promise<string[]> {
  const open = new Map(allDocuments().map(({ path, text }) => [path, text]));
  const targets = paths.map((path) => ({ name: baseName(path), path, source: open.get(path) }));
  return host.runs.start({ targets, options: useSettings.getState().options });
}

/** With the run's own model and options, but checked or not as the settings now say. Returns the new run's id. */
export async function rerun({ name, path, source, queries, options }: RunRecord): Promise<string> {
  const target = { name, path, source, queries: queries.map(({ index }) => index) };
  const { certify } = useSettings.getState().options;
  return (await host.runs.start({ targets: [target], options: { ...options, certify } }))[0];
}

export function cancelRuns(ids: readonly string[] = useRuns.getState().line): Promise<void> {
  markCancelling(ids, true);
  return host.runs.cancel({ ids: [...ids] }).catch((error) => {
    markCancelling(ids, false);
    throw error;
  });
}

/** Under the present limits. */
export function checkProof(check: Check): Promise<void> {
  return host.runs.check({ ...check, limits: useSettings.getState().options });
}

export function cancelChecks(chosen: Partial<Check> = {}): Promise<void> {
  return host.runs.cancelChecks(chosen);
}

/** Under the present limits: the run may have stopped because the old ones were too tight. */
export function resume({ id }: RunRecord): Promise<void> {
  return host.runs.resume({ id, limits: useSettings.getState().options });
}

/** Beside an editor, resuming must mean carrying on with the text and the options that the user now sees. */
export async function resumeInEditor(run: RunRecord, isStale: boolean): Promise<void> {
  const { semantics, reductions } = useSettings.getState().options;
  const isSame = semantics === run.options.semantics && String(reductions) === String(run.options.reductions);
  if (isStale || !isSame) {
    const cause = isStale ? "the model has changed" : "the semantics or the reductions have changed";
    throw new Error(`The run cannot be resumed here: ${cause}. Open it from the history to resume it as it was.`);
  }
  await resume(run);
}

/** A run's way into and out of the history. */
import type { RunRecord } from "../../src-main/protocol/record.ts";
import { stemOf } from "../documents/paths.ts";
import { host } from "../host/client.ts";
import { choose } from "../shell/ask.tsx";
import { attempt } from "../shell/notify.ts";
import { saveExport } from "../shell/saveExport.ts";
import { closeTabs, findTab, openView } from "../shell/tabs.ts";
import { forgetRun } from "./store.ts";
import { runView } from "./views.ts";

const LARGEST_RUN = 30 * 2 ** 20;

export function isRunFile(name: string): boolean {
  return /\.json$/i.test(name);
}

export async function exportRun({ id, name }: RunRecord): Promise<void> {
  await saveExport(`${stemOf(name)}.run.json`, await host.history.export({ id }));
}

export async function importRun(file: File): Promise<void> {
  if (file.size > LARGEST_RUN) throw new Error(`${file.name} is too large to be a run.`);
  const id = await host.history.import({ name: file.name, text: await file.text() });
  openView(runView, { id, name: (await host.history.get({ id })).name });
}

/** The page's own file chooser, because an export is downloaded to the browser's machine and not the host's. */
export function askForRunFile(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: ".json" });
  input.onchange = () => attempt(() => input.files?.[0] && importRun(input.files[0]));
  input.click();
}

export async function deleteRun({ id, name }: Pick<RunRecord, "id" | "name">): Promise<void> {
  const text = "Its verdicts and its copy of the model leave the history. The model’s own file stays.";
  if (!(await choose(`Delete this run of ${name}?`, text, ["Delete"]))) return;
  await host.runs.cancelChecks({ id });
  await host.history.delete({ id });
  const tab = findTab(runView, { id, name });
  if (tab) await closeTabs([tab]);
  forgetRun(id);
}

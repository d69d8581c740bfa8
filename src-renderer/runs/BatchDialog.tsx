import { useState } from "react";
import { useWorkspace } from "../documents/folder.ts";
import { relativeTo } from "../documents/paths.ts";
import { pickFiles } from "../documents/pickers.tsx";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { useSettings } from "../settings/store.ts";
import { describeOptions } from "../settings/words.ts";
import { ask } from "../shell/ask.tsx";
import { openView } from "../shell/tabs.ts";
import { Button, count, Dialog, moveFocus, Notice } from "../ui/index.ts";
import { verifyFiles } from "./actions.ts";
import { useRuns } from "./store.ts";
import { batchView, runView } from "./views.ts";

export async function askForBatch(folder = useWorkspace.getState().folder): Promise<void> {
  const paths = await (folder === undefined
    ? pickFiles()
    : ask<string[]>((answer) => <BatchDialog folder={folder} answer={answer} />));
  if (!paths?.length) return;
  const [id] = await verifyFiles(paths);
  const { batch, name } = useRuns.getState().records[id];
  if (batch) openView(batchView, { batch });
  else openView(runView, { id, name });
}

function BatchDialog({ folder, answer }: { readonly folder: string; answer(paths?: string[]): void }) {
  const { value, error } = useCall((signal) => host.files.findModels({ path: folder }, signal), [folder]);
  const options = useSettings((settings) => settings.options);
  const [filter, setFilter] = useState("");
  const [leftOut, setLeftOut] = useState<ReadonlySet<string>>(new Set());
  const shown =
    value?.paths.filter((path) => relativeTo(folder, path).toLowerCase().includes(filter.toLowerCase())) ?? [];
  const chosen = shown.filter((path) => !leftOut.has(path));
  const isAll = chosen.length === shown.length;
  const toggle = (path: string) =>
    setLeftOut(new Set(leftOut.has(path) ? [...leftOut].filter((other) => other !== path) : [...leftOut, path]));

  const actions = (
    <>
      <Button variant="ghost" onClick={() => setLeftOut(new Set(isAll ? shown : []))}>
        {isAll ? "Select none" : "Select all"}
      </Button>
      <span className="spacer" />
      <Button onClick={() => answer()}>Cancel</Button>
      <Button variant="primary" disabled={chosen.length === 0} onClick={() => answer(chosen)}>
        Verify {count(chosen.length, "file")}
      </Button>
    </>
  );
  return (
    <Dialog title="Verify many files" onClose={answer} actions={actions}>
      <input
        aria-label="Filter by path"
        placeholder="Filter by path"
        data-autofocus
        onChange={({ target }) => setFilter(target.value)}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || chosen.length === 0) return;
          event.preventDefault();
          answer(chosen);
        }}
      />
      <fieldset className="dialog-list" aria-label="Models" onKeyDown={(event) => moveFocus(event, "input")}>
        {shown.map((path, i) => (
          <label key={path} className="row">
            <input
              type="checkbox"
              checked={!leftOut.has(path)}
              tabIndex={i === 0 ? 0 : -1}
              onChange={() => toggle(path)}
            />
            <span className="truncate">{relativeTo(folder, path)}</span>
          </label>
        ))}
        {(value || error) && shown.length === 0 && <p className="empty">{error?.message ?? "No .dps file here."}</p>}
      </fieldset>
      {value?.isCut && <Notice tone="warning">The folder is too large to search whole. Open a smaller one.</Notice>}
      <p className="hint">With {describeOptions(options)}.</p>
    </Dialog>
  );
}

import { SearchX, Square } from "lucide-react";
import { memo } from "react";
import { useShallow } from "zustand/react/shallow";
import { summarise } from "../../src-main/protocol/history.ts";
import { isLive, type RunRecord } from "../../src-main/protocol/record.ts";
import { useWorkspace } from "../documents/folder.ts";
import { relativeTo } from "../documents/paths.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { describeOptions } from "../settings/words.ts";
import { attempt } from "../shell/notify.ts";
import { openView } from "../shell/tabs.ts";
import { Button, count, Empty, moment } from "../ui/index.ts";
import { cancelRuns } from "./actions.ts";
import { describeVerdicts } from "./meaning.ts";
import { RunTable } from "./RunTable.tsx";
import { fetchIfThere, useRuns } from "./store.ts";
import { runView } from "./views.ts";

const LARGEST_BATCH = 10_000;

async function fetchBatch(batch: string, signal: AbortSignal): Promise<void> {
  const { runs } = await host.history.list({ batch, limit: LARGEST_BATCH }, signal);
  await Promise.all(runs.map(({ id, status }) => fetchIfThere(id, status)));
}

export default function BatchView({ params: { batch } }: { readonly params: { readonly batch: string } }) {
  const changes = useRuns((runs) => runs.changes);
  const { loading } = useCall((signal) => fetchBatch(batch, signal), [batch, changes]);
  const runs = useRuns(useShallow(({ records }) => Object.values(records).filter((run) => run.batch === batch)));
  const ours = useRuns(useShallow(({ line, records }) => line.filter((id) => records[id].batch === batch)));
  if (runs.length === 0) return loading ? null : <Empty icon={SearchX}>This batch is no longer in the history.</Empty>;

  const summaries = runs.map(summarise);
  const left = runs.filter(isLive).length;
  const verdicts = describeVerdicts({
    status: left > 0 ? "running" : (runs.find(({ status }) => status !== "done")?.status ?? "done"),
    verdicts: summaries.flatMap((summary) => summary.verdicts),
    suspects: summaries.reduce((sum, { suspects }) => sum + suspects, 0),
    checked: summaries.reduce((sum, { checked }) => sum + checked, 0),
    errors: summaries.reduce((sum, { errors }) => sum + errors, 0),
  });
  return (
    <div className="page">
      <header className="page-header">
        <div className="spacer">
          <h1>Batch of {count(runs.length, "file")}</h1>
          <p className="muted">{[verdicts, moment(runs[0].startedAt), describeOptions(runs[0].options)].join(" · ")}</p>
        </div>
        {left > 0 && <progress aria-label="Files done" max={runs.length} value={runs.length - left} />}
        {ours.length > 0 && (
          <Button icon={Square} onClick={() => attempt(() => cancelRuns(ours))}>
            Cancel batch
          </Button>
        )}
      </header>
      {runs
        .toSorted((a, b) => (a.path ?? a.name).localeCompare(b.path ?? b.name, "en", { numeric: true }))
        .map((run) => (
          <BatchFile key={run.id} run={run} />
        ))}
    </div>
  );
}

const BatchFile = memo(function BatchFile({ run }: { readonly run: RunRecord }) {
  const { id, name, path } = run;
  const label = useWorkspace(({ folder }) => (path === undefined ? name : relativeTo(folder, path)));
  return (
    <section className="card batch-file">
      <header className="card-header">
        <h2 className="truncate spacer">{label}</h2>
        <Button variant="ghost" aria-label={`Open run of ${label}`} onClick={() => openView(runView, { id, name })}>
          Open run
        </Button>
      </header>
      <RunTable run={run} isUnfolded={false} />
    </section>
  );
});

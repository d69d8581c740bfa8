import { Download, FileText, ListChecks, RotateCw, SearchX, Square, Trash2 } from "lucide-react";
import { isLive, type RunRecord } from "../../src-main/protocol/record.ts";
import { openText } from "../documents/documents.ts";
import { useCall } from "../host/useCall.ts";
import { describeOptions } from "../settings/words.ts";
import { contributed } from "../shell/feature.ts";
import { attempt } from "../shell/notify.ts";
import { openView } from "../shell/tabs.ts";
import { Button, Empty, Menu, type MenuItem, moment, Notice } from "../ui/index.ts";
import { cancelRuns } from "./actions.ts";
import { describeRun } from "./meaning.ts";
import { RunTable, showRerun } from "./RunTable.tsx";
import { deleteRun, exportRun } from "./sharing.ts";
import { fetchRun, link, useRuns } from "./store.ts";
import { batchView } from "./views.ts";

const ORIGINS = { ide: "", cli: "from the command line", imported: "imported" };

export default function RunView({ params: { id } }: { readonly params: { readonly id: string } }) {
  const changes = useRuns((runs) => runs.changes);
  const { error } = useCall(() => fetchRun(id), [id, changes]);
  const run = useRuns(({ records }) => records[id]);
  if (!run) return error ? <Empty icon={SearchX}>{error.message}</Empty> : null;
  return (
    <div className="page">
      <header className="page-header">
        <div className="spacer">
          <h1>{run.title ? `${run.title}: ${run.name}` : run.name}</h1>
          <p className="muted">
            {[describeRun(run), moment(run.startedAt), ORIGINS[run.origin]].filter(Boolean).join(" · ")}
          </p>
        </div>
        <RunActions run={run} />
      </header>
      {run.origin === "imported" && (
        <Notice>These verdicts are as the file states them. Rerun to check them on this machine.</Notice>
      )}
      <section className="card">
        <RunTable run={run} />
      </section>
      <section className="card">
        <header className="card-header">
          <h2>The model as it was verified</h2>
          <span className="muted truncate spacer">{describeOptions(run.options)}</span>
          <Button variant="ghost" icon={FileText} onClick={() => openCopy(run)}>
            Open a copy
          </Button>
        </header>
        <pre className="run-source">{run.source}</pre>
      </section>
    </div>
  );
}

function openCopy({ id, name, source }: RunRecord): void {
  link(openText({ name, text: source, key: `run ${id}` }), id);
}

function RunActions({ run }: { readonly run: RunRecord }) {
  const { id, batch } = run;
  const isOurs = useRuns(({ line }) => line.includes(id));
  const items: MenuItem[] = [
    ...(batch ? [{ title: "Show its batch", icon: ListChecks, run: () => openView(batchView, { batch }) }] : []),
    { title: "Export run…", icon: Download, run: () => attempt(() => exportRun(run)) },
    { title: "Delete run…", icon: Trash2, disabled: isOurs, run: () => attempt(() => deleteRun(run)) },
  ];
  return (
    <>
      {isOurs ? (
        <Button icon={Square} onClick={() => attempt(() => cancelRuns([id]))}>
          Cancel
        </Button>
      ) : (
        <Button icon={RotateCw} onClick={() => attempt(() => showRerun(run))}>
          Rerun
        </Button>
      )}
      {contributed("runActions").map((action) => (
        <Button
          key={action.id}
          icon={action.icon}
          disabled={isLive(run)}
          onClick={() => attempt(() => action.run(run))}
        >
          {action.title}
        </Button>
      ))}
      <Menu label="More for this run" items={items} />
    </>
  );
}

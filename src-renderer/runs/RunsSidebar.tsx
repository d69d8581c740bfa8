import { History, Import, Trash2, X } from "lucide-react";
import { useEffect, useState } from "react";
import type { Listing, RunSummary } from "../../src-main/protocol/history.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { attempt } from "../shell/notify.ts";
import { activeParams, openView, useTabs } from "../shell/tabs.ts";
import { Button, count, Empty, IconButton, moment, moveFocus, Notice, VerdictIcon } from "../ui/index.ts";
import { cancelRuns } from "./actions.ts";
import { LiveProgress } from "./LiveProgress.tsx";
import { describeVerdicts, overallStanding } from "./meaning.ts";
import { askForRunFile, deleteRun } from "./sharing.ts";
import { historyChanged, isForeign, POLL_MS, useLine, useRuns } from "./store.ts";
import { runView } from "./views.ts";

const PAGE = 100;
const MOST_QUEUED_SHOWN = 5;

export function RunsSidebar() {
  return (
    <>
      <Queue />
      <Past />
    </>
  );
}

export function RunsActions() {
  return <IconButton icon={Import} label="Import run" onClick={askForRunFile} />;
}

function Queue() {
  const line = useLine();
  if (line.length === 0) return null;
  return (
    <section className="queue" aria-label="Queue">
      <h3 className="sidebar-heading">
        <span className="spacer">Queue</span>
        <Button variant="ghost" onClick={() => attempt(() => cancelRuns())}>
          Cancel all
        </Button>
      </h3>
      <ul className="sidebar-list">
        {line.slice(0, MOST_QUEUED_SHOWN).map(({ id, name, status }) => (
          <li key={id}>
            <div className="run-line">
              <button type="button" className="row" onClick={() => openView(runView, { id, name })}>
                <VerdictIcon verdict={status === "running" ? "running" : "queued"} />
                <span className="truncate">{name}</span>
              </button>
              <IconButton icon={X} label={`Cancel ${name}`} onClick={() => attempt(() => cancelRuns([id]))} />
            </div>
            {status === "running" && <LiveProgress id={id} />}
          </li>
        ))}
      </ul>
      {line.length > MOST_QUEUED_SHOWN && (
        <p className="hint sidebar-note">and {line.length - MOST_QUEUED_SHOWN} more</p>
      )}
    </section>
  );
}

function Past() {
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(PAGE);
  const changes = useRuns((runs) => runs.changes);
  const line = useRuns((runs) => runs.line);
  const { value, error } = useCall((signal) => host.history.list({ search, limit }, signal), [search, limit, changes]);
  const runs = value?.runs.filter(({ id }) => !line.includes(id));

  useEffect(() => {
    const timer = value?.runs.some(isForeign) ? setTimeout(historyChanged, POLL_MS) : undefined;
    return () => clearTimeout(timer);
  }, [value]);

  return (
    <section
      className="history"
      aria-label="History"
      onKeyDown={(event) => /^Arrow/.test(event.key) && moveFocus(event, "input, .row")}
    >
      <h3 className="sidebar-heading">History</h3>
      <input
        type="search"
        aria-label="Search the history"
        placeholder="Search names, models, verdicts"
        onChange={({ target }) => setSearch(target.value)}
      />
      {error && <Notice tone="error">{error.message}</Notice>}
      {value && <Damaged damaged={value.damaged} />}
      {runs?.length === 0 && (
        <Empty icon={History}>
          {search ? "No run matches." : "Every run is kept here, those of the command line too."}
        </Empty>
      )}
      <ul className="sidebar-list">
        {runs?.map((run, i) => (
          <PastRun key={run.id} run={run} isFirst={i === 0} />
        ))}
      </ul>
      {value && value.total > limit && (
        <Button variant="ghost" onClick={() => setLimit(limit + PAGE)}>
          Show older runs
        </Button>
      )}
    </section>
  );
}

function Damaged({ damaged }: Pick<Listing, "damaged">) {
  if (damaged.length === 0) return null;
  return (
    <Notice tone="warning">
      <details>
        <summary>{count(damaged.length, "damaged file")} skipped</summary>
        {damaged.map(({ file, problem }) => (
          <p key={file} title={file}>
            {problem}
          </p>
        ))}
      </details>
    </Notice>
  );
}

function PastRun({ run, isFirst }: { readonly run: RunSummary; readonly isFirst: boolean }) {
  const { id, name, title, origin } = run;
  const isCurrent = useTabs((tabs) => activeParams(runView, tabs)?.id === id);
  const remove = () => attempt(() => deleteRun(run));
  const from = origin === "cli" ? "command line" : origin === "imported" && origin;
  return (
    <li className="run-line">
      <button
        type="button"
        className="row past-run"
        aria-current={isCurrent}
        tabIndex={isFirst ? 0 : -1}
        title={run.path ?? name}
        onClick={() => openView(runView, { id, name })}
        onKeyDown={({ key }) => key === "Delete" && remove()}
      >
        <VerdictIcon verdict={overallStanding(run)} isChecked={run.checked === run.verdicts.length} />
        <span className="truncate">{title ? `${title}: ${name}` : name}</span>
        <span className="truncate hint">
          {[describeVerdicts(run), moment(run.startedAt), from].filter(Boolean).join(" · ")}
        </span>
      </button>
      <IconButton icon={Trash2} label={`Delete run of ${name}`} tabIndex={-1} onClick={remove} />
    </li>
  );
}

import { History } from "lucide-react";
import { activeDocument } from "../documents/documents.ts";
import { showPanel, useEditor } from "../documents/editor.ts";
import { useSettings } from "../settings/store.ts";
import { deferred } from "../shell/deferred.tsx";
import { type Command, contributed, drawn, type Feature } from "../shell/feature.ts";
import { setPanelOpen, useLayout } from "../shell/layout.ts";
import { activeParams } from "../shell/tabs.ts";
import { cancelChecks, cancelRuns, verifyDocument } from "./actions.ts";
import { askForBatch } from "./BatchDialog.tsx";
import { actionsFor } from "./queryActions.ts";
import { RunStatus } from "./RunStatus.tsx";
import { RunsActions, RunsSidebar } from "./RunsSidebar.tsx";
import { type Row, rowsOfDocument, rowsOfRun, runsOf } from "./rows.ts";
import { askForRunFile, exportRun } from "./sharing.ts";
import { useChecks, useRuns } from "./store.ts";
import { batchView, runView } from "./views.ts";
import "./runs.css";

const hasDocument = () => activeDocument() !== undefined;

function activeQueries() {
  const document = activeDocument();
  return (document && useEditor.getState().analyses[document.id]?.queries) ?? [];
}

/** The query that the cursor is in, or else the next one, or else the last. */
function verifyAtCursor(): unknown {
  const queries = activeQueries();
  const { line } = useEditor.getState().cursor;
  const next = queries.findIndex(({ span }) => span.endLine >= line);
  return verifyDocument(activeDocument()?.id ?? "", [next < 0 ? queries.length - 1 : next]);
}

function activeRun() {
  const document = activeDocument();
  return document ? runsOf(document).at(0) : useRuns.getState().records[activeParams(runView)?.id ?? ""];
}

function activeRows(): Row[] {
  const [document, run] = [activeDocument(), activeRun()];
  if (!document) return run ? rowsOfRun(run) : [];
  return rowsOfDocument(document, activeQueries(), runsOf(document), useSettings.getState().options.semantics);
}

function queryCommands(): Command[] {
  const rows = activeRows();
  return rows.flatMap((row) => {
    const { primary, others } = actionsFor(row);
    return (primary ? [primary, ...others] : others).map(({ id, title, run }) => ({
      id: `${id} ${row.index}`,
      title: rows.length > 1 ? `${title}: query ${row.index + 1}` : title,
      run: () => run(row.subject, row.kind),
    }));
  });
}

function runCommands(): Command[] {
  const record = activeRun();
  if (!record) return [];
  const actions = [...contributed("runActions"), { id: "run.export", title: "Export run…", run: exportRun }];
  return actions.map(({ id, title, run }) => ({ id, title, run: () => run(record) }));
}

export const runsFeature: Feature = {
  views: [
    drawn(runView, { component: deferred(() => import("./RunView.tsx")) }),
    drawn(batchView, { component: deferred(() => import("./BatchView.tsx")) }),
  ],
  sidebars: [
    { id: "runs", title: "Runs", icon: History, component: RunsSidebar, actions: RunsActions, keys: "Mod+Shift+H" },
  ],
  status: [{ id: "runs", component: RunStatus }],
  commandSources: [queryCommands, runCommands],
  commands: [
    {
      id: "run.file",
      title: "Verify file",
      keys: "Mod+Enter",
      menu: ["Run", 1],
      when: hasDocument,
      run: () => verifyDocument(activeDocument()?.id ?? ""),
    },
    {
      id: "run.query",
      title: "Verify query at cursor",
      keys: "Mod+Shift+Enter",
      menu: ["Run", 1],
      when: () => activeQueries().length > 0,
      run: verifyAtCursor,
    },
    { id: "run.batch", title: "Verify many files…", menu: ["Run", 1], run: () => askForBatch() },
    {
      id: "run.cancel",
      title: "Cancel all runs",
      keys: "Shift+F5",
      menu: ["Run", 2],
      when: () => useRuns.getState().line.length > 0,
      run: () => cancelRuns(),
    },
    {
      id: "run.cancelChecks",
      title: "Stop checking proofs",
      menu: ["Run", 2],
      when: () => useChecks.getState().checks.length > 0,
      run: () => cancelChecks(),
    },
    { id: "run.import", title: "Import run…", menu: ["Run", 3], run: askForRunFile },
    {
      id: "panel.toggle",
      title: "Toggle results",
      keys: "Mod+J",
      menu: ["View", 3],
      when: hasDocument,
      run: () => setPanelOpen(!useLayout.getState().isPanelOpen),
    },
    {
      id: "panel.problems",
      title: "Show problems",
      keys: "Mod+Shift+M",
      menu: ["View", 3],
      when: hasDocument,
      run: () => showPanel("problems"),
    },
  ],
};

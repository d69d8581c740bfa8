/** Brings the window back as it was, and from then on stores each change to it. */
import { z } from "zod";
import { create } from "zustand";
import type { Restored } from "../../src-main/protocol/session.ts";
import { checkDisk, watchDocuments } from "../documents/disk.ts";
import { loadFile, showDocument } from "../documents/documents.ts";
import { flushDrafts, hasUnkeptText, keepDrafts, restoreDraft, useDraftFailure } from "../documents/drafts.ts";
import { useWorkspace } from "../documents/folder.ts";
import { allDocuments, documentOf, useDocuments } from "../documents/store.ts";
import { documentView } from "../documents/view.ts";
import { host, isDesktop } from "../host/client.ts";
import { onReconnect } from "../host/transport.ts";
import { useRuns } from "../runs/store.ts";
import { layoutSchema, useLayout } from "../shell/layout.ts";
import { attempt, notify } from "../shell/notify.ts";
import { findTab, restoreTabs, tabsSchema, useTabs } from "../shell/tabs.ts";
import { openPaths } from "./opening.ts";

const DELAY_MS = 250;

const savedSchema = z.object({
  layout: layoutSchema,
  tabs: tabsSchema,
  expanded: z.array(z.string()),
  files: z.array(z.object({ id: z.string(), path: z.string() })),
  /** The runs of each document. */
  runs: z.record(z.string(), z.array(z.string())),
});
type Saved = z.infer<typeof savedSchema>;

const thisWindow = crypto.randomUUID();

export const useIsSuperseded = create(() => false);

export async function restoreSession(): Promise<void> {
  const restored = await host.session.restore({ window: thisWindow });
  const { root, folder, recent, version } = restored;
  const saved = savedSchema.safeParse(restored.layout).data;
  useWorkspace.setState({ root, folder, recent, version, expanded: saved?.expanded ?? [] });
  for (const problem of restored.problems) notify(problem, "warning");

  await restoreDocuments(restored, saved?.files ?? []);
  if (saved) {
    useLayout.setState(saved.layout);
    useRuns.setState({ byDocument: saved.runs });
    restoreTabs(saved.tabs, ({ kind, params }) => {
      return kind !== documentView.kind || documentOf(documentView.params.parse(params).id) !== undefined;
    });
  } else if (restored.toOpen.length === 0 && (await hasNothingToList(folder))) {
    useLayout.setState({ isSidebarOpen: false });
  }
  // A draft can be newer than the layout.
  for (const { id } of allDocuments()) if (!findTab(documentView, { id })) showDocument(id);
  await openPaths(restored.toOpen);

  watchDocuments();
  keepSession();
  if (isDesktop) openDialogsInFolder();
}

function openDialogsInFolder(): void {
  const tell = () => void attempt(() => host.desktop.setFolder({ folder: useWorkspace.getState().folder }));
  useWorkspace.subscribe((now, before) => now.folder !== before.folder && tell());
  tell();
}

async function hasNothingToList(folder: string | undefined): Promise<boolean> {
  return folder === undefined || (await host.files.list({ path: folder }).catch(() => [])).length === 0;
}

async function restoreDocuments({ drafts }: Restored, files: Saved["files"]): Promise<void> {
  for (const draft of drafts) restoreDraft(draft);
  await Promise.all([
    ...drafts.map(({ id }) => checkDisk(id)),
    ...files.filter(({ id }) => !documentOf(id)).map(({ id, path }) => attempt(() => loadFile(path, id))),
  ]);
}

function snapshot(): { folder?: string; layout: Saved } {
  const { folder, expanded } = useWorkspace.getState();
  const { byDocument } = useRuns.getState();
  const layout = {
    layout: layoutSchema.parse(useLayout.getState()),
    tabs: useTabs.getState(),
    expanded: [...expanded],
    files: allDocuments().flatMap(({ id, path }) => (path === undefined ? [] : { id, path })),
    runs: Object.fromEntries(allDocuments().map(({ id }) => [id, byDocument[id] ?? []])),
  };
  return { folder, layout };
}

function keepSession(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stored = "";

  async function store(): Promise<void> {
    timer = undefined;
    const now = snapshot();
    const text = JSON.stringify(now);
    if (text === stored || useIsSuperseded.getState()) return;
    stored = text;
    // A disk that refuses this refuses the drafts too, and that is reported.
    await host.session.save(now).catch(() => {
      stored = "";
    });
  }

  function schedule(): void {
    if (timer === undefined) timer = setTimeout(store, DELAY_MS);
  }

  const flush = () => Promise.all([store(), useIsSuperseded.getState() || flushDrafts()]);
  const stopDrafts = keepDrafts();
  for (const { subscribe } of [useLayout, useTabs, useWorkspace, useDocuments, useRuns]) subscribe(schedule);
  onReconnect(flush);
  schedule();

  host.session.on("claimed", ({ window }) => {
    if (window === thisWindow) return;
    stopDrafts();
    useIsSuperseded.setState(true, true);
  });
  host.desktop.on("closing", async () => {
    // A last key may arrive while the text before it is being stored.
    do await flush();
    while (hasUnkeptText() && useDraftFailure.getState() === undefined);
    await host.desktop.close({ isKept: !hasUnkeptText() });
  });
  window.addEventListener("beforeunload", (event) => {
    if (!isDesktop && hasUnkeptText()) event.preventDefault();
    void flush();
  });
}

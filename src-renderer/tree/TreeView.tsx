import { ChevronDown, Crosshair, Download, X } from "lucide-react";
import { type RefObject, useEffect, useRef, useState } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { useStore } from "zustand";
import { FONTS } from "../../src-engine/present/palette.ts";
import { hasReducedTree } from "../../src-engine/present/tree/data.ts";
import { dotOf } from "../../src-engine/present/tree/dot.ts";
import type { Subject } from "../../src-main/protocol/subject.ts";
import { exportName } from "../chart/files.ts";
import { SubjectBadge } from "../documents/SubjectBadge.tsx";
import { attempt, notify } from "../shell/notify.ts";
import { saveExport } from "../shell/saveExport.ts";
import { Button, count, Empty, IconButton, Menu, Notice, Segmented, Spinner, Toolbar } from "../ui/index.ts";
import type { TreeCanvas } from "./canvas.ts";
import { Graph } from "./Graph.tsx";
import { Inspector } from "./Inspector.tsx";
import { SOME_NODES } from "./keys.ts";
import { Legend } from "./Legend.tsx";
import { createTreeStore, type TreeStore } from "./store.ts";
import "../simulator/simulator.css";
import "./tree.css";

type Kind = "full" | "reduced";

/** A canvas does not draw its text again when a font arrives. */
const fonts = Promise.allSettled(Object.values(FONTS).map((family) => document.fonts.load(`12px ${family}`)));

export default function TreeView({ params: { subject } }: { readonly params: { readonly subject: Subject } }) {
  const [stores] = useState(() => ({ full: createTreeStore(subject, false), reduced: createTreeStore(subject, true) }));
  const [kind, setKind] = useState<Kind>("full");
  const store = stores[kind];
  const canvas = useRef<TreeCanvas>(undefined);
  const isLoaded = useStore(store, (state) => state.outline !== undefined);
  const starts = [useStore(stores.full, (state) => state.start), useStore(stores.reduced, (state) => state.start)];
  const start = starts[0] ?? starts[1];

  useEffect(() => {
    let isShown = true;
    if (!store.getState().outline) void fonts.then(() => (isShown ? store.getState().load() : undefined));
    return () => {
      isShown = false;
      store.getState().work?.abort();
    };
  }, [store]);

  const options = [
    { value: "full", label: "Full" },
    { value: "reduced", label: "Reduced", disabled: start && !hasReducedTree(start.kind) },
  ] as const;
  return (
    <div className="tree">
      <Toolbar className="tree-header">
        <SubjectBadge subject={subject} />
        <h2 className="truncate" title={start?.text}>
          <code>{start?.text ?? subject.name}</code>
        </h2>
        <span className="spacer" />
        <Segmented<Kind> label="Tree" value={kind} options={options} onChange={setKind} />
      </Toolbar>
      {isLoaded ? (
        <Group orientation="horizontal" className="tree-body">
          <Panel className="tree-main" minSize={380}>
            <Tools store={store} subject={subject} canvas={canvas} />
            <Progress store={store} />
            <Graph store={store} canvas={canvas} />
            <Legend store={store} />
          </Panel>
          <Separator className="sash sash-horizontal" aria-label="Resize the panel of the selected node" />
          <Panel defaultSize="23rem" minSize={220} groupResizeBehavior="preserve-pixel-size" collapsible>
            <Inspector key={kind} store={store} subject={subject} />
          </Panel>
        </Group>
      ) : (
        <Loading store={store} />
      )}
    </div>
  );
}

function Loading({ store }: { readonly store: TreeStore }) {
  const notice = useStore(store, (state) => state.notice);
  if (!notice) {
    return (
      <Empty>
        <Spinner />
      </Empty>
    );
  }
  return (
    <div className="tree-failed">
      <Notice tone="error" actions={<Button onClick={store.getState().load}>Try again</Button>}>
        {notice.text}
      </Notice>
    </div>
  );
}

/** Over the top of the graph, so that the graph does not move. */
function Progress({ store }: { readonly store: TreeStore }) {
  const work = useStore(store, (state) => state.work);
  const notice = useStore(store, (state) => state.notice);
  return (
    <div className="tree-progress">
      {work && (
        <div className="tree-working">
          <Spinner label="Computing" />
          Computing…
          <Button onClick={() => work.abort()}>Stop</Button>
        </div>
      )}
      {notice && (
        <Notice tone={notice.tone} actions={<IconButton icon={X} label="Dismiss" onClick={store.getState().dismiss} />}>
          {notice.text}
        </Notice>
      )}
    </div>
  );
}

interface ToolsProps {
  readonly store: TreeStore;
  readonly subject: Subject;
  readonly canvas: RefObject<TreeCanvas | undefined>;
}

function Tools({ store, subject, canvas }: ToolsProps) {
  const folds = useStore(store, (state) => state.folds);
  const { jumpToAttack, openMore, setFolds } = store.getState();
  const jump = async () =>
    (await jumpToAttack()) && canvas.current?.camera.bringIntoView(store.getState().selected, true);

  async function exportImage() {
    const image = await canvas.current?.image();
    if (!image) return;
    await saveExport(exportName(subject, "tree.png"), image.blob);
    if (image.isReduced)
      notify("This tree is too large to be read as an image. Close some nodes, or export it as DOT.", "warning");
  }

  function exportDot() {
    const { drawn, start } = store.getState();
    const title = [`${subject.name}: ${start?.text}`, store.which.reduced ? "Reduced tree" : "Partition tree"];
    return saveExport(exportName(subject, "tree.dot"), dotOf([{ title, tree: drawn[0], cutBy: "what was on screen" }]));
  }

  return (
    <Toolbar className="tree-tools">
      {subject.attack && (
        <Button icon={Crosshair} onClick={jump}>
          Jump to the attack
        </Button>
      )}
      <Menu
        label="Open more"
        trigger={
          <Button variant="ghost">
            Open more <ChevronDown />
          </Button>
        }
        items={[SOME_NODES, 500, 2000].map((limit) => ({
          title: `${count(limit, "node")} below the selected one`,
          run: () => openMore(limit),
        }))}
      />
      <span className="spacer" />
      <label className="sim-check">
        <input type="checkbox" checked={folds} onChange={(event) => setFolds(event.target.checked)} />
        Fold chains
      </label>
      <Menu
        label="Export the tree"
        icon={Download}
        items={[
          { title: "Export as PNG", run: () => attempt(exportImage) },
          { title: "Export as DOT", run: () => attempt(exportDot) },
        ]}
      />
    </Toolbar>
  );
}

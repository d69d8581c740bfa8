import type { ComponentType } from "react";
import { deferred } from "../shell/deferred.tsx";
import { Segmented, Toolbar } from "../ui/index.ts";
import { useScene, useSimulator } from "./scene.ts";

interface Pane {
  readonly label: string;
  /** It reads what to show with `useScene`. */
  readonly component: ComponentType;
  readonly needsProcesses?: boolean;
}

/** The first is shown at first. */
const PANES: readonly Pane[] = [
  // One a line.
  { label: "Chart", component: deferred(() => import("./ChartPane.tsx")), needsProcesses: true },
  { label: "Source", component: deferred(() => import("./Source.tsx")), needsProcesses: true },
  { label: "Knowledge", component: deferred(() => import("./Knowledge.tsx")) },
];

export function Panes() {
  const { position, store } = useScene();
  const chosen = useSimulator((state) => state.pane);
  const panes = PANES.filter(({ needsProcesses }) => !needsProcesses || position.kind !== "static_equiv");
  const pane = panes.find(({ label }) => label === chosen) ?? panes[0];
  const options = panes.map(({ label }) => ({ value: label, label }));
  return (
    <>
      <Toolbar>
        {options.length > 1 ? (
          <Segmented label="Side panel" value={pane.label} options={options} onChange={store.getState().showPane} />
        ) : (
          <strong>{pane.label}</strong>
        )}
      </Toolbar>
      <pane.component />
    </>
  );
}

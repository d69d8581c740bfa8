import { Footprints, ShieldAlert } from "lucide-react";
import { useStore } from "zustand";
import type { Subject } from "../../src-main/protocol/subject.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { openSimulator } from "../simulator/view.ts";
import { Button, classes, Notice } from "../ui/index.ts";
import { Sections } from "./Sections.tsx";
import { selectedOf, type TreeStore } from "./store.ts";
import { describeStanding } from "./words.ts";

/** The selected node. */
export function Inspector({ store, subject }: { readonly store: TreeStore; readonly subject: Subject }) {
  const drawn = useStore(store, selectedOf);
  const node = drawn?.node;
  const { value, error } = useCall(
    async (signal) => node && { node, details: await host.tree.details({ ...store.which, id: node.id }, signal) },
    [store, node?.id],
  );
  if (!drawn || !node) return null;
  const { twin } = drawn;
  const [headline, sentence] = describeStanding(node);
  const details = value?.node.id === node.id ? value.details : undefined;
  const simulate = () => openSimulator(subject, { mode: "play", trace: details?.trace, side: details?.side });
  return (
    <aside className="tree-inspector" aria-label="Selected node" aria-busy={!details && !error}>
      <header className={classes(node.standing === "attack" && "tone-attack")}>
        <h3>
          {node.standing === "attack" && <ShieldAlert />}
          {headline}
        </h3>
        <p>{sentence}</p>
        {details?.secret && (
          <p>
            The recipe is <code>{details.secret}</code>.
          </p>
        )}
        {twin && <p>Up to renaming it repeats another node, so the prover does not open it.</p>}
        <div className="tree-buttons">
          <Button variant="primary" icon={Footprints} disabled={!details} onClick={simulate}>
            Simulate to here
          </Button>
          {twin && <Button onClick={() => store.getState().select(twin)}>Go to that node</Button>}
        </div>
      </header>
      {error ? <Notice tone="error">{error.message}</Notice> : value && <Sections key={value.node.id} {...value} />}
    </aside>
  );
}

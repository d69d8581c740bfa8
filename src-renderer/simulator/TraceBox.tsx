import { type FormEvent, useState } from "react";
import { messageOf } from "../../src-main/protocol/contract.ts";
import { host } from "../host/client.ts";
import { Button } from "../ui/index.ts";
import { Problem } from "./Prose.tsx";
import { useScene } from "./scene.ts";

/** The whole trace as text, to copy, change or replace by one from elsewhere. */
export function TraceBox({ onDone }: { onDone(): void }) {
  const { position, model, store } = useScene();
  const [trace, setTrace] = useState(position.rounds.map(({ text }) => text).join(";"));
  const [error, setError] = useState<string>();
  const submit = async (event: FormEvent) => {
    event.preventDefault();
    const found = await host.simulator.locate({ model, trace }).catch((cause) => ({ error: messageOf(cause) }));
    if ("error" in found) return setError(found.error);
    store.getState().playFrom(found.side, found.moves);
    return onDone();
  };
  return (
    <form className="sim-form" onSubmit={submit}>
      <div className="sim-entry">
        <input
          aria-label="Trace"
          placeholder="out(c,ax_1);in(c,ax_1)"
          spellCheck={false}
          value={trace}
          onChange={(event) => setTrace(event.target.value)}
        />
        <Button type="submit">Play it</Button>
      </div>
      {error && <Problem text={error} />}
    </form>
  );
}

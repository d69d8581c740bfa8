import { type FormEvent, useState } from "react";
import { messageOf } from "../../src-main/protocol/contract.ts";
import type { WorkerInfo } from "../../src-main/protocol/settings.ts";
import { host } from "../host/client.ts";
import { attempt } from "../shell/notify.ts";
import { Button, count, Field, Notice, Spinner } from "../ui/index.ts";
import { setQueue, useSettings } from "./store.ts";
import { Workers } from "./Workers.tsx";

type Test = "waiting" | { readonly workers: readonly WorkerInfo[] } | { readonly error: string };

export function Cluster() {
  const queue = useSettings((settings) => settings.queue);
  const [address, setAddress] = useState(queue?.address ?? "");
  /** Untouched, it stands for the stored one. */
  const [password, setPassword] = useState<string>();
  const [test, setTest] = useState<Test>();
  const input = { address: address.trim(), password };
  const isInUse = queue?.address === input.address && password === undefined;

  async function runTest(): Promise<void> {
    setTest("waiting");
    try {
      setTest({ workers: await host.settings.testQueue(input) });
    } catch (error) {
      setTest({ error: messageOf(error) });
    }
  }

  async function use(event: FormEvent): Promise<void> {
    event.preventDefault();
    try {
      await setQueue(input);
      setAddress(useSettings.getState().queue?.address ?? "");
      setPassword(undefined);
    } catch (error) {
      setTest({ error: messageOf(error) });
    }
  }

  return (
    <form aria-label="Cluster" onSubmit={use} onChange={() => setTest(undefined)}>
      <h3>Cluster</h3>
      <Field label="Queue address">
        <input
          value={address}
          placeholder="redis://host:6379"
          spellCheck={false}
          autoComplete="off"
          onChange={({ target }) => setAddress(target.value)}
        />
      </Field>
      <Field label="Password">
        <input
          type="password"
          value={password ?? ""}
          placeholder={isInUse && queue.hasPassword ? "Stored" : "None"}
          autoComplete="off"
          onChange={({ target }) => setPassword(target.value)}
        />
      </Field>
      <div className="options-buttons">
        <Button disabled={input.address === ""} onClick={runTest}>
          {test === "waiting" && <Spinner label="Connecting" />}
          Test
        </Button>
        <Button type="submit" disabled={input.address === "" || isInUse}>
          Use queue
        </Button>
      </div>
      {typeof test === "object" && <TestResult {...test} />}
      <p className="hint">{queue ? `Runs are shared through ${queue.address}.` : "Runs use this machine only."}</p>
      {queue && <Button onClick={() => attempt(() => setQueue())}>Stop using the queue</Button>}
    </form>
  );
}

function TestResult({ workers = [], error }: { readonly workers?: readonly WorkerInfo[]; readonly error?: string }) {
  if (error !== undefined) return <Notice tone="error">{error}</Notice>;
  return (
    <>
      <Notice>
        Connected.{" "}
        {workers.length > 0 ? `${count(workers.length, "worker")} on the queue.` : "No worker has joined yet."}
      </Notice>
      <Workers workers={workers} />
    </>
  );
}

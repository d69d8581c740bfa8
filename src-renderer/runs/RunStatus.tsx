import { Cpu, Network, X } from "lucide-react";
import { useSettings } from "../settings/store.ts";
import { showSidebar } from "../shell/layout.ts";
import { attempt } from "../shell/notify.ts";
import { count, duration, Spinner } from "../ui/index.ts";
import { cancelChecks } from "./actions.ts";
import { useChecks, useLine, useProgress } from "./store.ts";

/** The status bar's part: what is running, and where. */
export function RunStatus() {
  const [first, ...waiting] = useLine();
  const progress = useProgress()?.progress;
  const checks = useChecks(({ checks }) => checks.length);
  const { queue, cores } = useSettings();
  const joined = progress?.workers.filter(({ refused }) => !refused).length;
  return (
    <>
      <button
        type="button"
        className="status-item"
        title={queue?.address ?? "Runs use this machine only"}
        onClick={() => showSidebar("options")}
      >
        {queue ? <Network /> : <Cpu />}
        {!queue ? count(cores, "core") : joined === undefined ? "Cluster" : `Cluster of ${count(joined, "worker")}`}
      </button>
      {first && (
        <button type="button" className="status-item" onClick={() => showSidebar("runs")}>
          <Spinner label="Running" />
          <span className="truncate">
            {first.isCancelling ? "Cancelling" : "Verifying"} {first.name}
          </span>
          {progress && `· ${duration(progress.seconds)}`}
          {waiting.length > 0 && ` · ${waiting.length} queued`}
        </button>
      )}
      {checks > 0 && (
        <button
          type="button"
          className="status-item"
          title="Stop checking"
          onClick={() => attempt(() => cancelChecks())}
        >
          <Spinner label="Checking" />
          Checking {count(checks, "proof")}
          <X />
        </button>
      )}
    </>
  );
}

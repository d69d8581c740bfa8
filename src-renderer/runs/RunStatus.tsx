import { Cpu, Network } from "lucide-react";
import { useSettings } from "../settings/store.ts";
import { showSidebar } from "../shell/layout.ts";
import { count, duration, Spinner } from "../ui/index.ts";
import { useLine, useProgress } from "./store.ts";

/** The status bar's part: what is running, and where. */
export function RunStatus() {
  const [first, ...waiting] = useLine();
  const progress = useProgress()?.progress;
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
    </>
  );
}

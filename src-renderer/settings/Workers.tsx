import { Server } from "lucide-react";
import type { WorkerInfo } from "../../src-main/protocol/settings.ts";
import { count } from "../ui/index.ts";

export function Workers({ workers }: { readonly workers: readonly WorkerInfo[] }) {
  if (workers.length === 0) return null;
  return (
    <ul className="workers" aria-label="Workers">
      {workers.map(({ id, host, threads, version, refused }) => (
        <li key={id}>
          <Server className={refused ? "tone-warning" : "muted"} />
          <span className="truncate">{host}</span>
          <span className="muted">{refused ? `refused: version ${version}` : count(threads, "thread")}</span>
        </li>
      ))}
    </ul>
  );
}

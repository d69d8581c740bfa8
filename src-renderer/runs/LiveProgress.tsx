import { Workers } from "../settings/Workers.tsx";
import { count, duration } from "../ui/index.ts";
import { useProgress } from "./store.ts";

/** The figures of a run's present query. */
export function LiveProgress({ id }: { readonly id: string }) {
  const progress = useProgress((current) => (current?.id === id ? current.progress : undefined));
  if (!progress) return <p className="progress">Searching…</p>;
  const { phase, seconds, nodes, jobs, memory, threads, workers } = progress;
  return (
    <>
      <p className="progress">
        <span>{duration(seconds)}</span>
        <span>{count(nodes, "node")}</span>
        <span>{phase === "confirming" ? "replaying an attack" : `${count(jobs, "job")} left`}</span>
        <span>{Math.round(memory)} MB</span>
        <span>{count(threads, "local thread")}</span>
      </p>
      <Workers workers={workers} />
    </>
  );
}

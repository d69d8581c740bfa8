/** Results in words. For DeepSec's queries the first sentence is DeepSec's, which users' scripts search for. */
import type { Method } from "../../src-engine/decide/job.ts";
import type { QueryKind } from "../../src-engine/language/model.ts";
import type { Progress, QueryResult } from "../protocol/result.ts";
import { counted, duration, size } from "../system/amounts.ts";

/** The words before the verdict, the verdict of a query that holds, and the words after it. */
const STATEMENTS: Record<QueryKind, readonly [string, string, string?]> = {
  trace_equiv: ["The two processes are", "trace equivalent"],
  session_equiv: ["The two processes are", "session equivalent"],
  session_incl: ["Process 1 is", "session included", " in process 2"],
  trace_incl: ["Process 1 is", "trace included", " in process 2"],
  sim_incl: ["Process 1 is", "simulated", " by process 2"],
  sim_equiv: ["The two processes are", "similar"],
  obs_equiv: ["The two processes are", "bisimilar"],
  static_equiv: ["The two frames are", "statically equivalent"],
  secret: ["The term is", "secret"],
};

const METHODS: Record<Method, string> = {
  "partition-tree": "the partition tree",
  "partial-order": "partial order reduction",
  "by-session": "the search by session",
  "guided-search": "a guided search",
  static: "static equivalence",
  game: "the game on the partition tree",
};

export type Highlight = (verdict: QueryResult["verdict"], text: string) => string;

export function resultLine(index: number, result: QueryResult, highlight: Highlight): string {
  const head = `Result query ${index + 1}:`;
  const effort = `${duration(result.seconds)} (${counted(result.nodes, "node")})`;
  if (result.verdict === "unknown") {
    return `${head} ${highlight("unknown", "Unknown")}: ${result.reason}. Stopped after ${effort}.`;
  }
  const [subject, verdict, object = ""] = STATEMENTS[result.kind];
  const words = highlight(result.verdict, result.verdict === "holds" ? verdict : `not ${verdict}`);
  const statement = `${head} ${subject} ${words}${object}. Verified by ${METHODS[result.method]} in ${effort}.`;
  const { checked, uncheckedBecause, checkSeconds = 0, certificateBytes = 0 } = result;
  if (checked === undefined) return statement;
  if (!checked) return `${statement} ${highlight("unknown", "Not checked")}: ${uncheckedBecause}.`;
  return `${statement} ${highlight("holds", "Checked")} in ${duration(checkSeconds)} (${size(certificateBytes)}).`;
}

export function progressLine(
  index: number,
  { phase, seconds, nodes, jobs, memory, threads, workers, certificateBytes = 0 }: Progress,
): string {
  const head = `Query ${index + 1}: ${duration(seconds)}`;
  if (phase === "confirming") return `${head}, attack found; shortening and replaying it`;
  if (phase === "checking") return `${head}, proof found; checking it, ${size(certificateBytes)} so far, ${memory} MB`;
  const distant = workers.reduce((sum, worker) => sum + (worker.refused ? 0 : worker.threads), 0);
  const crew = `${counted(threads, "thread")}${distant > 0 ? ` + ${distant} on the queue` : ""}`;
  return `${head}, ${counted(nodes, "node")}, ${counted(jobs, "job")} left, ${memory} MB, ${crew}`;
}

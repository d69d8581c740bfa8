/**
 * Writes a certificate for a query that holds. The search is its own, on the checker's goals, so it takes nothing from
 * the verdict but the method to try first. Nothing here is trusted: only the checker's word counts.
 */
import { FORMAT } from "../../src-checker/checker.ts";
import { analyseChannels, firstGoals } from "../../src-checker/claims.ts";
import type { Claim } from "../../src-checker/goal.ts";
import { LIMITS, metered, Refusal, within } from "../../src-checker/limits.ts";
import type { Method, Task } from "../decide/job.ts";
import type { Liberties } from "./liberties.ts";
import { DeadEnd } from "./plan.ts";
import { Search } from "./search.ts";

export interface CertifyOptions {
  /** The query's index in its model. */
  readonly query?: number;
  /** Called often, also within a step. An error that it throws passes through. */
  readonly checkpoint?: () => void;
}

export type Production =
  | { readonly kind: "complete" }
  | { readonly kind: "unsupported"; readonly reason: string }
  /** The last attempt, which is exact, met an attack. */
  | { readonly kind: "refuted"; readonly reason: string };

type Attempt = Liberties & { readonly by: Claim["by"] };

const BY_TRACES: Attempt = { by: "traces", haste: false, early: false };
const BY_SESSIONS: readonly Attempt[] = [
  { by: "sessions", haste: true, early: true },
  { by: "sessions", haste: false, early: true },
  { by: "sessions", haste: false, early: false },
];

function attempts({ symbols, query }: Task, method: Method): readonly Attempt[] {
  if (query.kind === "static_equiv") return [BY_TRACES];
  const channels = (query.kind === "secret" ? [query.process] : query.processes).map((process) =>
    analyseChannels(symbols, process),
  );
  const [areFixed, areDeterminate] = [!channels.includes("mobile"), channels.every((kind) => kind === "determinate")];
  switch (query.kind) {
    case "secret":
      return areFixed ? BY_SESSIONS.slice(1) : [BY_TRACES];
    case "session_equiv":
    case "session_incl":
      return BY_SESSIONS;
    case "trace_equiv":
    case "trace_incl":
      if (areDeterminate && query.kind === "trace_equiv") return BY_SESSIONS.slice(1);
      return areFixed && method !== "partition-tree" ? [...BY_SESSIONS, BY_TRACES] : [BY_TRACES];
    default:
      return areDeterminate ? BY_SESSIONS.slice(1) : [];
  }
}

/** Yields the lines of the certificate. An attempt that fails is abandoned by the first line of the next. */
export function* certify(
  task: Task,
  method: Method,
  { query = 0, checkpoint }: CertifyOptions = {},
): Generator<string, Production, void> {
  try {
    const planned = metered(LIMITS.work, () => attempts(task, method), checkpoint);
    for (const { by, ...liberties } of planned) {
      const search = new Search(
        metered(LIMITS.work, () => firstGoals(task, by), checkpoint),
        liberties,
      );
      yield JSON.stringify({ ...FORMAT, query, semantics: task.semantics, by });
      try {
        for (const step of search.steps(checkpoint)) {
          const line = JSON.stringify(step);
          within("lineLength", line.length, "The length of a line");
          yield line;
        }
        return { kind: "complete" };
      } catch (error) {
        if (!(error instanceof DeadEnd)) throw error;
      }
    }
    // A simulation may hold between determinate processes that are not equivalent.
    if (planned.length === 0 || task.query.kind === "sim_incl")
      return {
        kind: "unsupported",
        reason: "a game has a certificate only if its processes are determinate and equivalent",
      };
    return { kind: "refuted", reason: "the search for a certificate met an attack" };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      kind: "unsupported",
      reason: `no certificate could be made: ${error.message[0].toLowerCase()}${error.message.slice(1, -1)}`,
    };
  }
}

/** Stored verdicts that cannot be relied on, because the release that reached them had a fault. */
import type { Method } from "../../src-engine/decide/job.ts";
import type { QueryRecord } from "./record.ts";

/** By release, the methods that could miss an attack. An attack was replayed, so it stands whoever found it. */
const UNSOUND = new Map<string, readonly Method[]>([["0.1.0", ["partial-order", "by-session"]]]);

export function isSuspect({ result }: Pick<QueryRecord, "result">): boolean {
  return result?.verdict === "holds" && (UNSOUND.get(result.engine)?.includes(result.method) ?? false);
}

export const SUSPECT_WARNING =
  "An earlier version of Tellapart said that this holds, after a search that could miss attacks. It should be verified again.";

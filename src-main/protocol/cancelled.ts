import type { QueryRecord } from "./record.ts";

/** A cancelled query is stored as `unknown`, and shown as cancelled. */
export function wasCancelled({ result }: Pick<QueryRecord, "result">): boolean {
  return result?.verdict === "unknown" && result.reason === "cancelled";
}

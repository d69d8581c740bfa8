/** What a run says of the checks of its proofs. */
import type { QueryRecord } from "./record.ts";

/**
 * Why a proof is not checked, from the moment its check is asked for until it ends. "Checking" is never stored, so a
 * check whose process dies needs no repair.
 */
export const UNFINISHED = "the check has not finished";

type Recorded = Pick<QueryRecord, "result">;

export function isChecked({ result }: Recorded): boolean {
  return result?.verdict === "holds" && result.checked === true;
}

export function isUnfinished({ result }: Recorded): boolean {
  return result?.verdict === "holds" && result.uncheckedBecause === UNFINISHED;
}

/** Nothing if it is checked, or if no check was asked for. */
export function whyUnchecked({ result }: Recorded): string | undefined {
  if (result?.verdict !== "holds" || result.checked !== false) return undefined;
  return `Not checked: ${(result.uncheckedBecause ?? UNFINISHED).replace(/\.$/, "")}.`;
}

/** The query's result, with its proof marked as not checked for this reason. */
export function unchecked({ result }: Recorded, uncheckedBecause: string): QueryRecord["result"] {
  if (result?.verdict !== "holds") return result;
  return { ...result, checked: false, uncheckedBecause, checkSeconds: undefined, certificateBytes: undefined };
}

export const CHECKED_MEANING = "An independent checker has accepted the proof.";

/** To follow "3 hold". */
export function checkedAmong(holds: number, checked: number): string {
  return checked === 0 ? "" : checked === holds ? " (checked)" : ` (${checked} checked)`;
}

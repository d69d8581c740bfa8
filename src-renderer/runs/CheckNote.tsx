import { isChecked, whyUnchecked } from "../../src-main/protocol/checked.ts";
import type { QueryRecord, RunRecord } from "../../src-main/protocol/record.ts";
import { attempt } from "../shell/notify.ts";
import { Spinner } from "../ui/index.ts";
import { cancelChecks, checkProof } from "./actions.ts";
import { useIsChecking } from "./store.ts";

/** Under a `holds`: that its proof is being checked, or why it is not checked. */
export function CheckNote({ run, query }: { readonly run: RunRecord; readonly query: QueryRecord }) {
  const check = { id: run.id, query: query.index };
  const isChecking = useIsChecking(check);
  const why = whyUnchecked(query);
  if (isChecked(query) || !why) return null;
  return (
    <p className="check-note muted">
      {isChecking && <Spinner label="Checking" />}
      {isChecking ? "Checking the proof…" : why}{" "}
      {run.origin !== "imported" && (
        <button type="button" onClick={() => attempt(() => (isChecking ? cancelChecks(check) : checkProof(check)))}>
          {isChecking ? "Stop checking" : "Check again"}
        </button>
      )}
    </p>
  );
}

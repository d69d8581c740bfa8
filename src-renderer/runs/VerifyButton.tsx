import { Play, Square } from "lucide-react";
import { useShallow } from "zustand/react/shallow";
import { documentOf } from "../documents/store.ts";
import { shortcut } from "../shell/commands.ts";
import { attempt } from "../shell/notify.ts";
import { Button } from "../ui/index.ts";
import { cancelRuns, verifyDocument } from "./actions.ts";
import { runsOf } from "./rows.ts";
import { useRuns } from "./store.ts";

/** Becomes Cancel while the document has runs going. */
export function VerifyButton({ params: { id } }: { readonly params: { readonly id: string } }) {
  const live = useRuns(
    useShallow((runs) => {
      const document = documentOf(id);
      return document ? runsOf(document, runs).flatMap((run) => (runs.line.includes(run.id) ? run.id : [])) : [];
    }),
  );
  return live.length > 0 ? (
    // The second click of a double click was meant for Verify.
    <Button className="verify" icon={Square} onClick={({ detail }) => detail < 2 && attempt(() => cancelRuns(live))}>
      Cancel
    </Button>
  ) : (
    <Button
      className="verify"
      variant="primary"
      icon={Play}
      title={`Verify every query of this file (${shortcut("run.file")})`}
      onClick={({ detail }) => detail < 2 && attempt(() => verifyDocument(id))}
    >
      Verify
    </Button>
  );
}

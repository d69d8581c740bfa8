/** Troubles of the whole window. Each says what it means for unsaved text. */

import { useDraftFailure } from "../documents/drafts.ts";
import { allDocuments, isDirty, useDocuments } from "../documents/store.ts";
import { useConnection } from "../host/transport.ts";
import { saveExport } from "../shell/saveExport.ts";
import { Button, Dialog, Notice } from "../ui/index.ts";
import { useIsSuperseded } from "./session.ts";

async function downloadUnsaved(): Promise<void> {
  for (const { name, text } of allDocuments().filter(isDirty)) await saveExport(name, text);
}

export function WindowNotices() {
  const isLost = useConnection((connection) => connection.isLost);
  const isSuperseded = useIsSuperseded();
  const draftFailure = useDraftFailure();
  const hasUnsaved = useDocuments(({ documents }) => Object.values(documents).some(isDirty));

  if (isSuperseded) {
    const takeBack = (
      <Button variant="primary" data-autofocus onClick={() => location.reload()}>
        Use it here
      </Button>
    );
    return (
      <Dialog title="Tellapart is open in another window" onClose={() => {}} actions={takeBack}>
        <p className="muted">Your tabs and unsaved text have moved there.</p>
      </Dialog>
    );
  }
  if (isLost) {
    return (
      <Notice tone="error" actions={hasUnsaved && <Button onClick={downloadUnsaved}>Download unsaved text</Button>}>
        The connection to Tellapart is lost, so nothing typed from now on is kept. If the server has stopped, start it
        again and open the new address.
      </Notice>
    );
  }
  if (draftFailure === undefined) return null;
  return (
    <Notice tone="warning">
      Unsaved text would not survive a crash, because no copy of it can be kept: {draftFailure.replace(/^[^:]*: /, "")}
    </Notice>
  );
}

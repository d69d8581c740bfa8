/** Says when a document and its file have parted ways, and offers the ways back. */

import { adopt, keepEdits } from "../documents/disk.ts";
import { save, saveAs } from "../documents/saving.ts";
import type { ModelDocument, Snapshot } from "../documents/store.ts";
import { ask } from "../shell/ask.tsx";
import { deferred } from "../shell/deferred.tsx";
import { Guarded } from "../shell/Guarded.tsx";
import { attempt } from "../shell/notify.ts";
import { useTheme } from "../shell/theme.ts";
import { Button, Dialog, Notice } from "../ui/index.ts";

const Comparison = deferred(() => import("../editor/Comparison.tsx"));

export function DiskNotice({ document }: { readonly document: ModelDocument }) {
  const { id, name, onDisk, missing, saveError } = document;
  if (onDisk) {
    const actions = (
      <>
        <Button onClick={() => compare(document, onDisk)}>Compare</Button>
        <Choices id={id} onDisk={onDisk} />
      </>
    );
    return (
      <Notice tone="warning" actions={actions}>
        {saveError ?? `${name} has changed on disk, and you have edits.`}
      </Notice>
    );
  }
  if (saveError === undefined && missing === undefined) return null;
  const actions = (
    <>
      <Button onClick={() => attempt(() => save(id))}>{saveError ? "Try again" : "Save"}</Button>
      <Button onClick={() => attempt(() => saveAs(id))}>Save as…</Button>
    </>
  );
  return (
    <Notice tone={saveError ? "error" : "warning"} actions={actions}>
      {saveError ?? missing} Your text is kept here.
    </Notice>
  );
}

function Choices({ id, onDisk, then }: { readonly id: string; readonly onDisk: Snapshot; then?(): void }) {
  const settleBy = (settle: typeof adopt) => () => {
    settle(id, onDisk);
    then?.();
  };
  return (
    <>
      <Button onClick={settleBy(adopt)}>Reload from disk</Button>
      <Button onClick={settleBy(keepEdits)}>Keep mine</Button>
    </>
  );
}

function compare({ id, name, text }: ModelDocument, onDisk: Snapshot): Promise<unknown> {
  return ask((close) => (
    <Dialog
      title={`Compare ${name}`}
      isWide
      onClose={close}
      actions={
        <>
          <Button onClick={close} data-autofocus>
            Decide later
          </Button>
          <Choices id={id} onDisk={onDisk} then={close} />
        </>
      }
    >
      <div className="comparison-heads eyebrow">
        <span>On disk</span>
        <span>Mine</span>
      </div>
      <div className="comparison">
        <Guarded>
          <Comparison
            original={onDisk.text}
            modified={text}
            labels={["The text on disk", "My text"]}
            theme={useTheme.getState()}
          />
        </Guarded>
      </div>
    </Dialog>
  ));
}

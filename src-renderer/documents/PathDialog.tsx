import { CornerLeftUp, FileText, Folder } from "lucide-react";
import { type FormEvent, useId, useRef, useState } from "react";
import { hasCode, messageOf } from "../../src-main/protocol/contract.ts";
import type { Entry } from "../../src-main/protocol/files.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { choose, NameInput } from "../shell/ask.tsx";
import { Button, Dialog, Field, moveFocus } from "../ui/index.ts";
import { useWorkspace } from "./folder.ts";
import { baseName, childOf, parentOf, relativeTo } from "./paths.ts";

export interface PathQuestion {
  readonly title: string;
  readonly wants: "file" | "folder" | "name";
  readonly start?: string;
  readonly name?: string;
}

export function PathDialog({ title, wants, start, answer, ...given }: PathQuestion & { answer(path?: string): void }) {
  const root = useWorkspace((workspace) => workspace.root) ?? "";
  const [folder, setFolder] = useState(start ?? root);
  const [name, setName] = useState(given.name ?? "");
  const [refusal, setRefusal] = useState<string>();
  const listing = useCall((signal) => host.files.list({ path: folder }, signal), [folder]);
  const entries = listing.value?.filter(({ isFolder }) => isFolder || wants !== "folder");
  const list = useRef<HTMLFieldSetElement>(null);
  const form = useId();

  function enter(path: string): void {
    setFolder(path);
    list.current?.focus();
  }

  function activate(entry: Entry): void {
    if (entry.isFolder) enter(entry.path);
    else if (wants === "file") answer(entry.path);
    else setName(entry.name);
  }

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    const typed = name.trim();
    const path = childOf(folder, baseName(`/${typed}`).includes(".") ? typed : `${typed}.dps`);
    try {
      const there = await host.files.describe({ path });
      if (there.isFolder) enter(there.path);
      else if (await choose(`Replace ${there.name}?`, "Its present text will be lost.", ["Replace"]))
        answer(there.path);
    } catch (error) {
      if (hasCode(error, "not-found")) answer(path);
      else setRefusal(messageOf(error));
    }
  }

  const actions = (
    <>
      <Button onClick={() => answer()}>Cancel</Button>
      {wants === "folder" && (
        <Button variant="primary" onClick={() => answer(folder)}>
          Choose this folder
        </Button>
      )}
      {wants === "name" && (
        <Button variant="primary" type="submit" form={form} disabled={name.trim() === ""}>
          Save
        </Button>
      )}
    </>
  );

  return (
    <Dialog title={title} onClose={answer} actions={actions}>
      <p className="muted">{[baseName(root), relativeTo(root, folder)].filter(Boolean).join("/")}</p>
      <fieldset
        ref={list}
        className="dialog-list"
        aria-label="Files and folders"
        tabIndex={-1}
        data-autofocus={wants !== "name" || undefined}
        onKeyDown={(event) => moveFocus(event, "button")}
      >
        {folder !== root && (
          <button type="button" className="row" onClick={() => enter(parentOf(folder))}>
            <CornerLeftUp />
            Up one folder
          </button>
        )}
        {entries?.map((entry) => (
          <button key={entry.name} type="button" className="row" onClick={() => activate(entry)}>
            {entry.isFolder ? <Folder /> : <FileText />}
            <span className="truncate">{entry.name}</span>
          </button>
        ))}
        {(listing.error || entries?.length === 0) && (
          <p className="empty">{listing.error?.message ?? `No ${wants === "folder" ? "folders" : "files"} here.`}</p>
        )}
      </fieldset>
      {wants === "name" && (
        <form id={form} onSubmit={submit} onChange={() => setRefusal(undefined)}>
          <Field label="File name" error={refusal}>
            <NameInput value={name} onChange={setName} />
          </Field>
        </form>
      )}
    </Dialog>
  );
}

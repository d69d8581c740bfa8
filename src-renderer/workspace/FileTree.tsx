import { ChevronDown, ChevronRight, File, FileText } from "lucide-react";
import { type CSSProperties, type KeyboardEvent, useEffect, useState } from "react";
import type { Entry } from "../../src-main/protocol/files.ts";
import { setExpanded, useWorkspace } from "../documents/folder.ts";
import { isModel } from "../documents/paths.ts";
import { useDocuments } from "../documents/store.ts";
import { documentView } from "../documents/view.ts";
import { watchPath } from "../documents/watch.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { attempt } from "../shell/notify.ts";
import { activeParams, useTabs } from "../shell/tabs.ts";
import { ContextMenu, classes, moveFocus } from "../ui/index.ts";
import { deleteEntry, itemsFor, renameEntry } from "./entries.ts";
import { openPath } from "./opening.ts";

const ITEM = '[role="treeitem"]';

function useListing(path: string) {
  const [changes, setChanges] = useState(0);
  useEffect(() => watchPath(path, () => setChanges((n) => n + 1)), [path]);
  return useCall((signal) => host.files.list({ path }, signal), [path, changes]);
}

export function FileTree({ folder }: { readonly folder: string }) {
  const { value: entries, error } = useListing(folder);
  const id = useTabs((tabs) => activeParams(documentView, tabs)?.id);
  const current = useDocuments(({ documents }) => (id === undefined ? undefined : documents[id]?.path));
  if (error || entries?.length === 0) return <p className="hint sidebar-note">{error?.message ?? "No files yet."}</p>;
  return (
    entries && (
      <div className="sidebar-list" role="tree" aria-label="Files" onKeyDown={(event) => moveFocus(event, ITEM)}>
        {entries.map((entry, i) => (
          <Item key={entry.name} entry={entry} above={[folder]} current={current} isFirst={i === 0} />
        ))}
      </div>
    )
  );
}

interface ItemProps {
  readonly entry: Entry;
  /** The folders that it lies in. A link back to one of them is not unfolded again. */
  readonly above: readonly string[];
  readonly current?: string;
  /** The one stop of the Tab key. */
  readonly isFirst?: boolean;
}

function Item({ entry, above, current, isFirst }: ItemProps) {
  const { name, path, isFolder } = entry;
  const isExpanded = useWorkspace(({ expanded }) => isFolder && expanded.includes(path) && !above.includes(path));
  const activate = () => (isFolder ? setExpanded(path, !isExpanded) : attempt(() => openPath(path)));
  const parent = above[above.length - 1];
  const Icon = isFolder ? (isExpanded ? ChevronDown : ChevronRight) : isModel(name) ? FileText : File;

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === "Enter" || event.key === " ") void activate();
    else if (event.key === "ArrowRight" && isFolder) setExpanded(path, true);
    else if (event.key === "ArrowLeft" && isExpanded) setExpanded(path, false);
    else if (event.key === "ArrowLeft") focusParent(event.currentTarget, above.length);
    else if (event.key === "F2") void attempt(() => renameEntry(entry, parent));
    else if (event.key === "Delete") void attempt(() => deleteEntry(entry, parent));
    else return;
    event.preventDefault();
  }

  return (
    <>
      <ContextMenu items={() => itemsFor(entry, parent)}>
        <div
          className={classes("row", "tree-item", !isFolder && !isModel(name) && "muted")}
          style={{ "--depth": above.length - 1 } as CSSProperties}
          role="treeitem"
          aria-level={above.length}
          aria-expanded={isFolder ? isExpanded : undefined}
          aria-selected={path === current}
          tabIndex={isFirst ? 0 : -1}
          title={name}
          onClick={activate}
          onKeyDown={onKeyDown}
        >
          <Icon />
          <span className="truncate">{name}</span>
        </div>
      </ContextMenu>
      {isExpanded && <Children path={path} above={[...above, path]} current={current} />}
    </>
  );
}

function Children({ path, ...rest }: { readonly path: string } & Pick<ItemProps, "above" | "current">) {
  return useListing(path).value?.map((entry) => <Item key={entry.name} entry={entry} {...rest} />);
}

function focusParent(item: HTMLElement, level: number): void {
  let parent = item.previousElementSibling;
  while (parent && Number(parent.ariaLevel) >= level) parent = parent.previousElementSibling;
  if (parent instanceof HTMLElement) parent.focus();
}

import { Box, CircleHelp, Lock, type LucideIcon, PackageOpen, Tag, Workflow } from "lucide-react";
import { memo, useCallback, useEffect, useRef, useState } from "react";
import { reveal } from "../documents/editor.ts";
import { documentOf, useDocuments } from "../documents/store.ts";
import { documentView } from "../documents/view.ts";
import { ask } from "../editor/client.ts";
import type { OutlineItem } from "../editor/props.ts";
import { attempt } from "../shell/notify.ts";
import { activeParams, useTabs } from "../shell/tabs.ts";
import { moveFocus } from "../ui/index.ts";

const PAUSE_MS = 200;
const PAGE = 40;

const ICONS: Record<OutlineItem["kind"], LucideIcon> = {
  constructor: Box,
  destructor: PackageOpen,
  publicName: Tag,
  privateName: Lock,
  macro: Workflow,
  query: CircleHelp,
};

export function Outline() {
  const id = useTabs((tabs) => activeParams(documentView, tabs)?.id);
  return id !== undefined && <OutlineOf key={id} id={id} />;
}

/** It follows the text at each pause in the typing. */
function useOutline(id: string): readonly OutlineItem[] {
  const [outline, setOutline] = useState<readonly OutlineItem[]>([]);
  useEffect(() => {
    const refresh = () => attempt(async () => setOutline(await ask("outline", documentOf(id)?.text ?? "")));
    let timer = setTimeout(refresh);
    const stop = useDocuments.subscribe((now, before) => {
      if (now.documents[id]?.text === before.documents[id]?.text) return;
      clearTimeout(timer);
      timer = setTimeout(refresh, PAUSE_MS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [id]);
  return outline;
}

function OutlineOf({ id }: { readonly id: string }) {
  const outline = useOutline(id);
  const [shown, setShown] = useState(PAGE);
  const latest = useRef(outline);
  latest.current = outline;
  const onShow = useCallback((index: number) => reveal(latest.current[index].nameSpan), []);
  if (outline.length === 0) return null;
  return (
    <section className="explorer-outline" aria-label="Outline" onKeyDown={(event) => moveFocus(event, "button")}>
      <h3 className="sidebar-heading">Outline</h3>
      <div className="sidebar-list">
        {outline.slice(0, shown).map(({ name, kind, detail }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: names repeat and positions move with every edit.
          <Item key={index} {...{ name, kind, detail, index, onShow }} />
        ))}
        {outline.length > shown && (
          <More key={shown} count={outline.length - shown} onSeen={() => setShown(shown + PAGE)} />
        )}
      </div>
    </section>
  );
}

/** Rows are drawn as they are scrolled to: hundreds at once would hold the window up. */
function More({ count, onSeen }: { readonly count: number; onSeen(): void }) {
  function observe(note: HTMLElement | null) {
    if (!note) return undefined;
    const observer = new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && onSeen(), {
      root: note.parentElement,
      rootMargin: "200px",
    });
    observer.observe(note);
    return () => observer.disconnect();
  }
  return (
    <p ref={observe} className="hint sidebar-note">
      and {count} more
    </p>
  );
}

type ItemProps = Pick<OutlineItem, "name" | "kind" | "detail"> & {
  readonly index: number;
  onShow(index: number): void;
};

/** It does not know its position, so that a new line does not draw the whole outline again. */
const Item = memo(function Item({ name, kind, detail, index, onShow }: ItemProps) {
  const Icon = ICONS[kind];
  return (
    <button type="button" className="row" tabIndex={index === 0 ? 0 : -1} onClick={() => onShow(index)}>
      <Icon />
      <span className="truncate">
        {name} <span className="hint">{detail}</span>
      </span>
    </button>
  );
});

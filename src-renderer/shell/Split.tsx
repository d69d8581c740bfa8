import { createContext, type ReactNode, use, useState } from "react";
import { Group, Panel, Separator, usePanelRef } from "react-resizable-panels";
import { setSize, useLayout } from "./layout.ts";

const PARTS = {
  sidebar: { label: "Resize the sidebar", orientation: "horizontal", isFirst: true, minSize: 200, maxSize: "50%" },
  aside: { label: "Resize the side panel", orientation: "horizontal", isFirst: false, minSize: 280, maxSize: "65%" },
  panel: { label: "Resize the results", orientation: "vertical", isFirst: false, minSize: 110, maxSize: "85%" },
} as const;

/** A presentation's text grows with the screen, and so must the room for it. */
const PRESENTED_ASIDE = "28%";

/** Sashes are found by their place on the page, so one in a covered tab would take the clicks of the tab over it. */
export const IsCovered = createContext(false);

interface SplitProps {
  readonly part: keyof typeof PARTS;
  /** What the part shows. Without it, `children` take all the room. */
  readonly content: ReactNode;
  readonly children: ReactNode;
}

/** `children` beside a part of the window whose size the user sets, and finds again after a restart. */
export function Split({ part, content, children }: SplitProps) {
  const { label, orientation, isFirst } = PARTS[part];
  const panel = usePanelRef();
  const sized = content && <Sized key="sized" part={part} panelRef={panel} content={content} />;
  const sash = content && <Separator key="sash" className={`sash sash-${orientation}`} aria-label={label} />;
  const rest = (
    <Panel key="rest" id={`beside-${part}`} className="pane">
      {children}
    </Panel>
  );
  const remember = () => requestAnimationFrame(() => panel.current && setSize(part, panel.current.getSize().inPixels));
  return (
    <Group
      orientation={orientation}
      disabled={use(IsCovered)}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && remember()}
    >
      {isFirst ? [sized, sash, rest] : [rest, sash, sized]}
    </Group>
  );
}

type SizedProps = Omit<SplitProps, "children"> & { readonly panelRef: ReturnType<typeof usePanelRef> };

function Sized({ part, content, panelRef }: SizedProps) {
  const [defaultSize] = useState(useLayout.getState().sizes[part]);
  const isEnlarged = useLayout((layout) => layout.presenting) && part === "aside";
  const { minSize, maxSize } = { ...PARTS[part], ...(isEnlarged && { minSize: PRESENTED_ASIDE }) };
  return (
    <Panel
      id={part}
      className="pane"
      groupResizeBehavior={part === "panel" ? "preserve-relative-size" : "preserve-pixel-size"}
      {...{ panelRef, defaultSize, minSize, maxSize }}
    >
      {content}
    </Panel>
  );
}

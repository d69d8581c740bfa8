import { type ReactNode, useEffect, useRef } from "react";
import type { Side } from "../../src-engine/concrete/witness.ts";
import { SideTag } from "./SideTag.tsx";

interface RoundTableProps {
  readonly label: string;
  /** What the numbers count, for screen readers. */
  readonly unit: string;
  readonly sides: readonly Side[];
  readonly rows: readonly ReactNode[];
  /** When this changes, the last row comes into sight. */
  readonly progress: unknown;
  /** Shown while there are no rows. */
  readonly none: string;
}

/** What the attacker did, beside what it meant for each side. */
export function RoundTable({ label, unit, sides, rows, progress, none }: RoundTableProps) {
  const scroller = useRef<HTMLElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new observer reports at once.
  useEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const observer = new ResizeObserver(() => element.scrollTo({ top: element.scrollHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, [progress]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section className="sim-rounds" aria-label={label} tabIndex={0} ref={scroller}>
      <table>
        <thead>
          <tr>
            <th className="sim-number">
              <span className="visually-hidden">{unit}</span>
            </th>
            <th className="sim-action">The attacker</th>
            {sides.map((side) => (
              <th key={side}>{sides.length > 1 ? <SideTag side={side} /> : "Message"}</th>
            ))}
          </tr>
        </thead>
        <tbody>{rows}</tbody>
      </table>
      {rows.length === 0 && <p className="sim-none">{none}</p>}
    </section>
  );
}

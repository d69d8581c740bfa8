import { Fragment, type ReactNode, useState } from "react";
import type { TermNode, TermRef } from "../../src-engine/concrete/played.ts";
import { showTerm } from "../../src-engine/concrete/show.ts";
import type { Value } from "../../src-main/protocol/simulator.ts";
import "./terms.css";

interface TermProps {
  readonly terms: readonly TermNode[];
  readonly term: TermRef;
  /** Messages that the reader has seen. A long term names them, in place of spelling them out. */
  readonly frame?: readonly TermRef[];
  /** About how many characters to show. */
  readonly room?: number;
  /** A term that this one is said to differ from. The first difference is never folded, and is marked. */
  readonly against?: TermRef;
}

/** Nothing is cut off: a folded part shows itself on hover, and opens on a click. */
export function TermText(props: TermProps) {
  return (
    <code className="term">
      <Unfolded key={props.term} {...props} />
    </code>
  );
}

function Unfolded({ terms, term, frame = [], room = 56, against, isOpened }: TermProps & { readonly isOpened?: true }) {
  const isLong = fittingDepth(terms, term, room, () => false) < Number.POSITIVE_INFINITY;
  const isNested = (ref: TermRef) => terms[ref].args.some((arg) => terms[arg].args.length > 0);
  const axiomOf = (ref: TermRef) =>
    isLong && isNested(ref) && !(isOpened && ref === term) ? frame.indexOf(ref) + 1 : 0;

  const draw = (ref: TermRef, depth: number, rival?: TermRef): ReactNode => {
    const { kind, label, args } = terms[ref];
    const rivals = rival === undefined ? [] : terms[rival].args;
    if (rival !== undefined && (terms[rival].label !== label || rivals.length !== args.length)) {
      return ref === term ? draw(ref, depth) : <mark>{draw(ref, depth)}</mark>;
    }
    if (args.length === 0) return <span className={`term-${kind}`}>{label}</span>;
    if (rival === undefined && (axiomOf(ref) > 0 || (depth <= 0 && (args.length > 1 || isNested(ref))))) {
      const short = axiomOf(ref) > 0 ? `ax_${axiomOf(ref)}` : `${label}(…)`;
      return <Fold key={ref} {...{ terms, frame, short }} term={ref} />;
    }
    const differing = rivals.findIndex((arg, i) => arg !== args[i]);
    const parts = args.map((arg, i) => (
      // biome-ignore lint/suspicious/noArrayIndexKey: an argument is known by its position.
      <Fragment key={i}>
        {i > 0 && ","}
        {(i > 0 || (label && terms[arg].args.length > 0)) && <wbr />}
        {draw(arg, depth - 1, i === differing ? rivals[i] : undefined)}
      </Fragment>
    ));
    return (
      <>
        {label}({parts})
      </>
    );
  };
  return draw(
    term,
    fittingDepth(terms, term, room, (ref) => axiomOf(ref) > 0),
    against,
  );
}

/** How many levels of arguments there is room for: at least one. */
function fittingDepth(
  terms: readonly TermNode[],
  term: TermRef,
  room: number,
  isFolded: (ref: TermRef) => boolean,
): number {
  const width = (level: readonly TermRef[]) =>
    level.reduce((sum, ref) => sum + terms[ref].label.length + (terms[ref].args.length > 0 ? 3 : 1), 0);
  let level = [term];
  for (let depth = 0, used = width(level); level.length > 0; depth++) {
    level = level.flatMap((ref) => (isFolded(ref) ? [] : terms[ref].args));
    used += width(level);
    if (used > room && depth > 0 && level.length > 0) return depth;
  }
  return Number.POSITIVE_INFINITY;
}

function Fold({ short, ...props }: TermProps & { readonly short: string }) {
  const [isOpen, setOpen] = useState(false);
  if (isOpen) return <Unfolded {...props} room={160} isOpened />;
  return (
    // biome-ignore lint/a11y/useSemanticElements: a line may break after a real button, and strand a bracket.
    <span
      role="button"
      tabIndex={0}
      className="term-fold"
      title={showTerm(props.terms, props.term, 400)}
      onClick={() => setOpen(true)}
      onKeyDown={({ key }) => setOpen(key === "Enter" || key === " ")}
    >
      {short}
    </span>
  );
}

export function ValueText({ value, ...props }: Omit<TermProps, "term"> & { readonly value: Value | undefined }) {
  if (!value) return <span className="muted">no such message</span>;
  if ("term" in value) return <TermText {...props} term={value.term} />;
  return (
    <span>
      <TermText {...props} term={value.fails} /> <strong className="term-fails">fails</strong>
    </span>
  );
}

import {
  ArrowDownLeft,
  ArrowLeftRight,
  ArrowUpRight,
  Ban,
  Check,
  Ear,
  GitFork,
  type LucideIcon,
  Sparkles,
  Split,
  X,
} from "lucide-react";
import { Fragment, type ReactNode } from "react";
import type { PlayedRun, PlayedStep, TermRef, Why } from "../../src-engine/concrete/played.ts";
import { describeChoice } from "../../src-engine/concrete/tactics.ts";
import { excerpt } from "./excerpt.ts";
import { TermText } from "./TermText.tsx";
import { roleOf } from "./timeline.ts";
import "./steps.css";

const ICONS: Record<Exclude<PlayedStep["kind"], "test">, LucideIcon> = {
  new: Sparkles,
  fork: GitFork,
  choice: Split,
  block: Ban,
  in: ArrowDownLeft,
  out: ArrowUpRight,
  exchange: ArrowLeftRight,
  eav: Ear,
};

/** Terms in a sentence are folded sooner than those in a table. */
export const ROOM = 30;

interface StepsProps {
  readonly run: PlayedRun;
  /** The range of the run's steps to tell. */
  readonly from: number;
  readonly to: number;
  /** Of the model's source. */
  readonly lines: readonly string[];
}

/** Some steps of a run in words. Names that a thread creates in a row share a line. */
export function Steps({ run, from, to, lines }: StepsProps) {
  const frame = run.frame.slice(0, run.steps.slice(0, from).filter((step) => "axiom" in step).length);
  const show = (term: TermRef, against?: TermRef) => (
    <TermText terms={run.terms} room={ROOM} {...{ term, frame, against }} />
  );
  const items: { index: number; step: PlayedStep; names: TermRef[] }[] = [];
  for (const [i, step] of run.steps.slice(from, to).entries()) {
    const previous = items.at(-1);
    const names = step.kind === "new" ? [step.name] : [];
    if (step.kind === "new" && previous?.step.kind === "new" && previous.step.thread === step.thread)
      previous.names.push(step.name);
    else items.push({ index: from + i, step, names });
  }

  const tell = (step: PlayedStep, names: readonly TermRef[]): ReactNode => {
    switch (step.kind) {
      case "new":
        return <>creates {listed(names.map((name) => [name, show(name)]))}</>;
      case "fork":
        return `starts ${step.children.map((child) => roleOf(run, child)).join(", ") || "nothing"}`;
      case "choice":
        return describeChoice(step.branch);
      case "block":
        return <>is blocked: {because(step.why, show)}</>;
      case "test":
        return (
          <>
            <code>{excerpt(lines, step.span)}</code>
            <span className="steps-why">
              <strong>
                {step.branch === "then" ? "passes" : step.next.length > 0 ? "takes else" : "fails, and stops"}
              </strong>
              : {because(step.why, show)}
            </span>
          </>
        );
      case "in":
        return (
          <>
            receives {show(step.message)} as <code>{step.variable}</code>
          </>
        );
      case "out":
        return (
          <>
            sends <TermText terms={run.terms} term={step.message} frame={frame} />
          </>
        );
      default:
        return (
          <>
            hands {show(step.message)} to <strong>{roleOf(run, step.receiver.thread)}</strong> on {show(step.channel)}
            {step.kind === "eav" ? ", overheard" : ", unseen"}
          </>
        );
    }
  };

  return (
    <ol className="steps">
      {items.map(({ index, step, names }) => {
        const Icon = step.kind === "test" ? (step.branch === "then" ? Check : X) : ICONS[step.kind];
        return (
          <li key={index} data-kind={step.kind === "test" ? step.branch : step.kind}>
            <Icon />
            <span>
              <strong>{roleOf(run, step.thread)}</strong> {tell(step, names)}
            </span>
            <span className="steps-line" title={`Line ${step.span.line}`}>
              {step.span.line}
            </span>
          </li>
        );
      })}
    </ol>
  );
}

export function because(why: Why, show: (term: TermRef, against?: TermRef) => ReactNode): ReactNode {
  switch (why.kind) {
    case "equal":
      return <>both are {show(why.value)}</>;
    case "matches":
      return listed(
        why.bindings.map(({ name, value }) => [
          name,
          <Fragment key={name}>
            <code>{name}</code> is {show(value)}
          </Fragment>,
        ]),
      );
    case "differ":
      return (
        <>
          {show(why.left, why.right)} is not {show(why.right, why.left)}
        </>
      );
    case "not-tuple":
      return (
        <>
          {show(why.value)} is not a {why.arity === 2 ? "pair" : `tuple of ${why.arity}`}
        </>
      );
    case "fails":
      return <>no rule applies to {show(why.term)}</>;
  }
}

function listed(items: readonly (readonly [string | number, ReactNode])[]): ReactNode {
  return items.map(([key, item], i) => (
    <Fragment key={key}>
      {i > 0 && ", "}
      {item}
    </Fragment>
  ));
}

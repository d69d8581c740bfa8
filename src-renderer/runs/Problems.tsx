import { createElement, type ReactNode } from "react";
import type { RunRecord } from "../../src-main/protocol/record.ts";
import { moveFocus, TONE_ICONS } from "../ui/index.ts";

const MOST_SHOWN = 200;

type Problem = RunRecord["diagnostics"][number];

interface ProblemsProps<P> {
  readonly problems: readonly P[];
  onReveal?(problem: P): void;
}

export function Problems<P extends Problem>({ problems, onReveal }: ProblemsProps<P>) {
  const Line = onReveal ? "button" : "div";
  return (
    <ul className="problems" aria-label="Problems" onKeyDown={(event) => moveFocus(event, "button")}>
      {problems.slice(0, MOST_SHOWN).map((problem) => {
        const { severity, line, column, message } = problem;
        const Icon = TONE_ICONS[severity];
        return (
          <li key={`${line}:${column} ${message}`}>
            <Line className="row" onClick={onReveal && (() => onReveal(problem))}>
              <Icon className={`tone-${severity}`} role="img" aria-label={severity} />
              <span className="spacer">{withCode(message)}</span>
              <span className="muted">
                Ln {line}, Col {column}
              </span>
            </Line>
          </li>
        );
      })}
      {problems.length > MOST_SHOWN && <li className="row muted">and {problems.length - MOST_SHOWN} more</li>}
    </ul>
  );
}

/** Messages quote the model between backticks. */
function withCode(message: string): ReactNode[] {
  return message.split(/`([^`]+)`/).map((part, i) => (i % 2 === 0 ? part : createElement("code", { key: i }, part)));
}

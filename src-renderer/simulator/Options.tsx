import { ArrowDownLeft, ArrowLeftRight, ArrowUpRight, Ear, Split, X } from "lucide-react";
import type { PlayedRun } from "../../src-engine/concrete/played.ts";
import { showTerm } from "../../src-engine/concrete/show.ts";
import { describeChoice } from "../../src-engine/concrete/tactics.ts";
import { showRecipe } from "../../src-engine/terms/syntax.ts";
import type { Option } from "../../src-main/protocol/simulator.ts";
import { Button, classes } from "../ui/index.ts";
import { Prose, quote } from "./Prose.tsx";
import { roleOf } from "./timeline.ts";
import "./entry.css";

const ICONS = { in: ArrowDownLeft, out: ArrowUpRight, exchange: ArrowLeftRight, eav: Ear, choice: Split };

/** A longer message is shown only on hover. */
const SHORT_MESSAGE = 16;

interface OptionsProps {
  /** Of the side that moves. */
  readonly run: PlayedRun;
  readonly options: readonly Option[];
  readonly selected?: Option;
  /** Why an option is known to lose, if it is. */
  lossOf?(option: Option): string | undefined;
  onPick(option: Option): void;
}

/** A button for each move that is possible. */
export function Options({ run, options, selected, lossOf, onPick }: OptionsProps) {
  return (
    <fieldset className="sim-options" aria-label="Possible moves">
      {options.map((option) => {
        const loss = lossOf?.(option);
        const message = option.message === undefined ? undefined : showTerm(run.terms, option.message);
        return (
          <Button
            key={JSON.stringify(option.move)}
            icon={loss ? X : ICONS[option.move.kind]}
            className={classes(loss && "is-lost")}
            title={loss ?? message}
            aria-pressed={option === selected || undefined}
            onClick={() => onPick(option)}
          >
            <span>
              <Prose
                text={describeMove(run, option, message && message.length <= SHORT_MESSAGE ? ` ${quote(message)}` : "")}
              />
            </span>
            {option.alike > 0 && <span className="muted"> or {option.alike} alike</span>}
            {loss && <span className="muted"> (fails)</span>}
          </Button>
        );
      })}
    </fieldset>
  );
}

function describeMove(run: PlayedRun, { move }: Option, message: string): string {
  const role = roleOf(run, move.thread);
  switch (move.kind) {
    case "in":
      return move.message ? `${role} receives it` : `Send to ${role} on ${showRecipe(move.channel)}…`;
    case "out":
      return `${role} sends${message} on ${showRecipe(move.channel)}`;
    case "choice":
      return `${role} ${describeChoice(move.branch)}`;
    default:
      return `${role} hands${message || " a message"} to ${roleOf(run, move.receiver)}, ${move.kind === "eav" ? "overheard" : "unseen"}`;
  }
}

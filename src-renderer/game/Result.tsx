import { RotateCcw, ShieldAlert, ShieldCheck, Undo2 } from "lucide-react";
import { describeDistinction } from "../../src-engine/concrete/words.ts";
import { showRecipe } from "../../src-engine/terms/syntax.ts";
import type { ShownRound } from "../../src-main/protocol/game.ts";
import { Prose, quote } from "../simulator/Prose.tsx";
import { TrialValues } from "../simulator/TrialValues.tsx";
import { Button } from "../ui/index.ts";
import { lossesOf, turnsOn } from "./route.ts";
import type { Match } from "./useMatch.ts";
import { opposite } from "./words.ts";

/** How a play has ended, and why. */
export function Result({ match }: { readonly match: Match }) {
  const { board, role, opening, length, rewind } = match;
  const { standing, rounds, runs } = board;
  const last = rounds.at(-1);
  if (standing.kind === "survived" || !last) {
    return (
      <>
        <div className="sim-verdict" role="status">
          <h3 className="eyebrow">
            <ShieldCheck />
            The defender wins
          </h3>
          <p className="sim-sentence">
            You have no move left.{" "}
            {opening.attack ? "Another way to play does win." : "The relation holds, so every play ends like this."}
          </p>
        </div>
        {length > 0 && (
          <Button icon={RotateCcw} onClick={() => rewind(0)}>
            Play again
          </Button>
        )}
      </>
    );
  }
  return (
    <>
      <div className="sim-verdict" role="status">
        <h3 className="eyebrow">
          <ShieldAlert />
          {role === "attack" ? "You win" : standing.kind === "stuck" ? "You are stuck" : "This answer gives it away"}
        </h3>
        <p className="sim-sentence">
          <Prose text={standing.kind === "exposed" ? `${describeDistinction(standing, quote)}.` : whyStuck(last)} />
        </p>
      </div>
      {standing.kind === "exposed" && (
        <TrialValues
          trial={standing.trial}
          terms={runs.map(({ terms }) => terms)}
          frames={runs.map(({ frame }) => frame)}
        />
      )}
      {role === "defend" && <Retreat match={match} />}
    </>
  );
}

function whyStuck({ side, action, move }: ShownRound): string {
  const needs = {
    in: "no thread waits for an input",
    out: "no thread is ready to send",
    eav: "no two threads can talk",
  };
  const why = "channel" in move ? `: ${needs[move.kind]} on ${quote(showRecipe(move.channel))}` : "";
  return `The ${opposite(side)} side cannot do ${quote(action)}${why}, whatever silent moves it makes.`;
}

function Retreat({ match: { strategy, route, tried, rewind } }: { readonly match: Match }) {
  if (!strategy) return null;
  const isLost = lossesOf(strategy, tried);
  const open = turnsOn(strategy, route).findLastIndex((turn) =>
    strategy.turns[turn].replies.some((_, reply) => !isLost(turn, reply)),
  );
  if (open < 0) {
    return (
      <p>
        <strong>No defence is left:</strong> you have tried every answer.
      </p>
    );
  }
  return (
    <Button icon={Undo2} onClick={() => rewind(open)}>
      Back to the last open choice
    </Button>
  );
}

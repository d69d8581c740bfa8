import { ShieldCheck } from "lucide-react";
import { useState } from "react";
import type { Move } from "../../src-engine/concrete/attack.ts";
import type { Recipe } from "../../src-engine/terms/syntax.ts";
import type { Option } from "../../src-main/protocol/simulator.ts";
import { Options } from "../simulator/Options.tsx";
import { RecipeBox } from "../simulator/RecipeBox.tsx";
import { SideTag } from "../simulator/SideTag.tsx";
import { roleOf } from "../simulator/timeline.ts";
import type { Match } from "./useMatch.ts";
import { opposite, rulesOf } from "./words.ts";

/** The user moves on any side that the rules allow, and the tool answers on the other. */
export function Attacks({ match }: { readonly match: Match }) {
  const { model, opening, board, isLoading, attack } = match;
  const { runs, options, moves, rounds } = board;
  const [picked, setPicked] = useState<Option>();
  const receiver = runs.find((_, i) => picked && options[i]?.includes(picked));
  const last = rounds.at(-1);
  const make = (side: 1 | 2, { move }: Option, message?: Recipe) =>
    isLoading || attack(side, (message && move.kind === "in" ? { ...move, message } : move) as Move);
  return (
    <>
      <p className="sim-sentence" role="status">
        Your move.{" "}
        {last && (
          <span className="sim-matched">
            <ShieldCheck />
            The {opposite(last.side)} side has answered, and no test tells the frames apart.
          </span>
        )}
      </p>
      {runs.map((run, i) => {
        const own = options[i];
        return (
          own && (
            <section key={run.side} className="game-moves" aria-label={`Moves on the ${i === 0 ? "left" : "right"}`}>
              <SideTag side={run.side} />
              {own.length === 0 && <span className="muted">No move is left here.</span>}
              <Options
                run={run}
                options={own}
                selected={picked}
                onPick={(option) =>
                  option.move.kind === "in" ? setPicked(option === picked ? undefined : option) : make(run.side, option)
                }
              />
            </section>
          )
        );
      })}
      {picked && receiver && (
        <RecipeBox
          key={`${receiver.side} ${picked.move.thread}`}
          label={`Recipe to send to ${roleOf(receiver, picked.move.thread)}`}
          frames={{ model, runs: moves, axioms: receiver.frame.length }}
          symbols={opening.symbols}
          run={receiver}
          onSend={(recipe) => make(receiver.side, picked, recipe)}
        />
      )}
      {!last && (
        <p className="muted">
          You win if the other side cannot answer, or if a test tells the frames apart. {rulesOf(opening.kind)}
        </p>
      )}
    </>
  );
}

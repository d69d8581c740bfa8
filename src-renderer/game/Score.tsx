import { Swords } from "lucide-react";
import { isSilent } from "../../src-engine/concrete/tactics.ts";
import { showRecipe } from "../../src-engine/terms/syntax.ts";
import type { ShownRound } from "../../src-main/protocol/game.ts";
import { RecipeText } from "../simulator/Prose.tsx";
import { RoundTable } from "../simulator/RoundTable.tsx";
import { TermText } from "../simulator/TermText.tsx";
import { classes } from "../ui/index.ts";
import type { Match } from "./useMatch.ts";
import { briefAnswer } from "./words.ts";

/** The rounds so far: what the attacker saw or sent, and what each side did. */
export function Score({ match }: { readonly match: Match }) {
  const rows = match.board.rounds.map((round, i) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a round is known by its number.
    <Row key={i} match={match} round={round} index={i} />
  ));
  return (
    <RoundTable
      label="Rounds"
      unit="Round"
      none="Nobody has moved yet."
      sides={[1, 2]}
      rows={rows}
      progress={match.board.rounds}
    />
  );
}

interface RowProps {
  readonly match: Match;
  readonly round: ShownRound;
  readonly index: number;
}

function Row({ match: { board, rewind }, round, index }: RowProps) {
  const { runs, rounds, standing } = board;
  const { move, side, answer, sides } = round;
  const isLast = index === rounds.length - 1;
  const isLost = isLast && (standing.kind === "stuck" || standing.kind === "exposed");
  const known = rounds.slice(0, index).filter((each) => each.move.kind === "out" || each.move.kind === "eav").length;
  return (
    <tr className={classes(isLast && "is-current", isLost && "is-decisive")}>
      <td className="sim-number">
        <button type="button" aria-label={`Go back to round ${index + 1}`} onClick={() => rewind(index)}>
          {index + 1}
        </button>
      </td>
      <td title={round.action}>
        <span className="muted">{isSilent(round) ? "moves silently" : move.kind === "in" ? "sends" : "records"}</span>{" "}
        {!isSilent(round) && <RecipeText text={move.kind === "in" ? showRecipe(move.message) : `ax_${known + 1}`} />}
      </td>
      {runs.map((run, i) => {
        const steps = run.side === side ? [round] : answer;
        const { message } = sides[i];
        const told = steps?.length ? briefAnswer(steps) : steps ? "No move" : isLost ? "No answer" : "To answer";
        return (
          <td key={run.side}>
            <p className="sim-party">
              {run.side === side && <Swords className="game-mover" role="img" aria-label="The attacker's move" />}
              {told}
            </p>
            {message !== undefined && <TermText terms={run.terms} term={message} frame={run.frame.slice(0, known)} />}
          </td>
        );
      })}
    </tr>
  );
}

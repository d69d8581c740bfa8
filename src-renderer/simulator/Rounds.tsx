import { showRecipe } from "../../src-engine/terms/syntax.ts";
import type { Round } from "../../src-main/protocol/simulator.ts";
import { classes } from "../ui/index.ts";
import { RecipeText } from "./Prose.tsx";
import { partingAt } from "./parting.ts";
import { RoundTable } from "./RoundTable.tsx";
import { because, ROOM } from "./Steps.tsx";
import { useScene } from "./scene.ts";
import { TermText, ValueText } from "./TermText.tsx";
import { roleOf } from "./timeline.ts";

const VERBS: Record<Round["kind"], string> = {
  in: "sends",
  out: "records",
  eav: "overhears",
  exchange: "sees nothing",
  given: "has",
};

/** The trace so far. Its outputs are the two frames; its inputs are the recipes, with their value on each side. */
export function Rounds() {
  const { position, beat } = useScene();
  const { rounds, runs } = position;
  const rows = rounds.slice(0, beat.rounds).map((round, i) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a round is known by its number.
    <Row key={i} round={round} number={i + 1} />
  ));
  const sides = runs.map(({ side }) => side);
  return (
    <RoundTable
      label="Trace and frames"
      unit="Step"
      none="The attacker has seen nothing yet."
      progress={beat.rounds}
      {...{ sides, rows }}
    />
  );
}

function Row({ round, number }: { readonly round: Round; readonly number: number }) {
  const { position, beat, isAtEnd, goToRound } = useScene();
  const { kind, text, recipe, axioms, sides } = round;
  const isCurrent = number === beat.rounds && kind !== "given";
  const isDecisive = isCurrent && isAtEnd && position.standing.kind !== "open";
  const parting = isCurrent && !beat.isRest ? undefined : partingAt(position, round);
  const known = kind === "in" || kind === "exchange" ? axioms : axioms - 1;
  return (
    <tr className={classes(isCurrent && "is-current", isDecisive && "is-decisive")}>
      <td className="sim-number">
        <button type="button" aria-label={`Go to step ${number}`} onClick={() => goToRound(number)}>
          {number}
        </button>
      </td>
      <td title={text}>
        <span className="muted">{recipe?.kind === "axiom" ? "forwards" : VERBS[kind]}</span>{" "}
        {kind !== "exchange" && <RecipeText text={recipe ? showRecipe(recipe) : `ax_${axioms}`} />}
      </td>
      {position.runs.map((run, side) => {
        const { step, value } = sides[side];
        const shown = { terms: run.terms, frame: run.frame.slice(0, known) };
        const test = parting?.[side];
        return (
          <td key={run.side}>
            {step !== null && (
              <span className="sim-party">
                {kind === "in" && "to "}
                {roleOf(run, run.steps[step].thread)}:{" "}
              </span>
            )}
            {value ? (
              <ValueText {...shown} value={value} />
            ) : (
              <span className="muted">{position.standing.kind === "apart" ? "nothing" : "to come"}</span>
            )}
            {test && (
              <p className={`sim-parting sim-parting-${test.branch}`}>
                <strong>
                  Line {test.span.line} {test.branch === "then" ? "passes" : "fails"}
                </strong>
                {test.branch === "else" && (
                  <>
                    :{" "}
                    {because(test.why, (term, against) => (
                      <TermText {...shown} room={ROOM} {...{ term, against }} />
                    ))}
                  </>
                )}
              </p>
            )}
          </td>
        );
      })}
    </tr>
  );
}

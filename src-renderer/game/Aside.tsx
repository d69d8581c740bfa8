import { useEffect, useId, useMemo, useState } from "react";
import type { Side } from "../../src-engine/concrete/witness.ts";
import { type Figure, stuckEnding, testEnding } from "../../src-engine/present/chart/figure.ts";
import type { Board } from "../../src-main/protocol/game.ts";
import { Chart } from "../chart/Chart.tsx";
import { clearLights, type Light, lightSource } from "../editor/lights.ts";
import { deferred } from "../shell/deferred.tsx";
import { useTheme } from "../shell/theme.ts";
import { placesAfter } from "../simulator/timeline.ts";
import { count, Segmented, Toolbar } from "../ui/index.ts";
import { StrategyTree } from "./StrategyTree.tsx";
import type { Match } from "./useMatch.ts";

const ModelEditor = deferred(() => import("../editor/ModelEditor.tsx"));

type Pane = "Strategy" | "Chart" | "Source";

export function Aside({ match }: { readonly match: Match }) {
  const { strategy, role } = match;
  const [chosen, choose] = useState<Pane>();
  const panes: Pane[] = strategy ? ["Strategy", "Chart", "Source"] : ["Chart", "Source"];
  // The strategy would give the game away to someone who attacks.
  const pane = chosen ?? (role === "defend" ? "Strategy" : "Chart");
  return (
    <>
      <Toolbar>
        <Segmented<Pane>
          label="Side panel"
          value={pane}
          options={panes.map((value) => ({ value, label: value }))}
          onChange={choose}
        />
        <span className="spacer" />
        {strategy && pane === "Strategy" && (
          <span className="muted truncate">Wins within {count(strategy.rounds, "round")}</span>
        )}
      </Toolbar>
      {strategy && pane === "Strategy" && <StrategyTree match={match} strategy={strategy} />}
      {pane === "Chart" && <PlayChart board={match.board} />}
      {pane === "Source" && <Source match={match} />}
    </>
  );
}

const SHOWN = [
  { value: 1, label: "Left" },
  { value: 2, label: "Right" },
  { value: "both", label: "Both" },
] as const;

function figureOf({ runs, rounds, standing }: Board): Figure {
  const last = rounds.at(-1);
  const roundsOf = ({ side }: { readonly side: Side }) =>
    rounds.flatMap((round, i) => (round.side === side ? [i + 1] : (round.answer ?? []).map(() => i + 1)));
  const stuck = last && standing.kind === "stuck" ? stuckEnding(rounds.length, last.side, last.action) : undefined;
  return {
    runs,
    countsExchanges: false,
    game: { movers: rounds.map(({ side }) => side), rounds: runs.map(roundsOf) },
    ending: standing.kind === "exposed" ? testEnding(rounds.length, standing) : stuck,
  };
}

function PlayChart({ board }: { readonly board: Board }) {
  const [side, choose] = useState<Side | "both">(1);
  const figure = useMemo(() => {
    const both = figureOf(board);
    return side === "both" ? both : { ...both, runs: [both.runs[side - 1]] };
  }, [board, side]);
  return (
    <>
      <Chart figure={figure} />
      <div className="chart-tools">
        <Segmented<Side | "both"> label="Side of the chart" value={side} options={SHOWN} onChange={choose} />
      </div>
    </>
  );
}

/** The instructions of the last round are lit, and those at which threads wait are marked. */
function Source({ match: { model, board } }: { readonly match: Match }) {
  useEffect(() => {
    const last = board.rounds.at(-1);
    const taken = board.runs.flatMap(({ steps }, i) => steps.slice(last?.sides[i].from ?? steps.length));
    const waiting = board.runs.flatMap((run) => placesAfter(run, run.steps.length));
    const lit = (tone: Light["tone"]) => (at: Pick<Light, "span">) => ({ span: at.span, tone });
    lightSource(model.source, [...taken.map(lit("current")), ...waiting.map(lit("next"))]);
    return clearLights;
  }, [model, board]);
  const editor = { documentId: `game ${useId()}`, text: model.source, theme: useTheme() };
  return (
    <div className="sim-source">
      <ModelEditor {...editor} label="Source of the model" fontSize={12} readOnly />
    </div>
  );
}

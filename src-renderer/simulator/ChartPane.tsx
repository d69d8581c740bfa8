import { Download } from "lucide-react";
import { useMemo, useState } from "react";
import type { Side } from "../../src-engine/concrete/witness.ts";
import { apartEnding, type Ending, type Figure, secretEnding } from "../../src-engine/present/chart/figure.ts";
import type { Position } from "../../src-main/protocol/simulator.ts";
import { Chart } from "../chart/Chart.tsx";
import { exportPng, exportSvg } from "../chart/exports.ts";
import { exportName } from "../chart/files.ts";
import { attempt } from "../shell/notify.ts";
import { Menu, Segmented } from "../ui/index.ts";
import { useScene } from "./scene.ts";

function endingOf({ standing, runs, side, secret }: Position, bySession: boolean): Ending | undefined {
  if (standing.kind === "apart") return apartEnding(runs[side - 1], standing.reason, bySession);
  if (standing.kind === "secret" && secret !== undefined) return secretEnding(runs[0], secret, standing.recipe);
  return undefined;
}

/** The simulator's runs, one side at a time. The exports show both. */
export default function ChartPane() {
  const { subject, position, bySession, mode, stops, stop, beat, isAtEnd, goToRound } = useScene();
  const [chosen, choose] = useState<Side | "both">();
  const { runs } = position;
  const side = chosen ?? (mode === "defend" && position.side === 1 ? 2 : mode === "defend" ? 1 : position.side);

  const both = useMemo((): Figure => {
    const ending = endingOf(position, bySession);
    return {
      runs: position.runs,
      countsExchanges: bySession,
      ending,
      attacked: mode === "replay" ? position.side : undefined,
    };
  }, [position, bySession, mode]);
  const figure = useMemo(() => (side === "both" ? both : { ...both, runs: [both.runs[side - 1]] }), [both, side]);

  const plate = { title: position.text, subtitle: `${subject.name}, query ${subject.query + 1}`, figure: both };
  const exports = [
    { title: "Export as SVG", run: () => attempt(() => exportSvg(exportName(subject, "chart.svg"), plate)) },
    { title: "Export as PNG", run: () => attempt(() => exportPng(exportName(subject, "chart.png"), plate)) },
  ];
  const sides = [
    { value: 1, label: "Left" },
    { value: 2, label: "Right" },
    { value: "both", label: "Both" },
  ] as const;
  return (
    <>
      <Chart figure={figure} shown={beat.shown} before={stops[stop - 1]?.shown} isAtEnd={isAtEnd} onRound={goToRound} />
      <div className="chart-tools">
        {runs.length > 1 && (
          <Segmented<Side | "both"> label="Side of the chart" value={side} options={sides} onChange={choose} />
        )}
        <span className="spacer" />
        <Menu label="Export the chart" icon={Download} items={exports} />
      </div>
    </>
  );
}

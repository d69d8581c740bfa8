import { RotateCw, SearchX, Square } from "lucide-react";
import type { CSSProperties } from "react";
import { isChecked, whyUnchecked } from "../../src-main/protocol/checked.ts";
import { isLive } from "../../src-main/protocol/record.ts";
import { useCall } from "../host/useCall.ts";
import { cancelRuns, rerun } from "../runs/actions.ts";
import { LiveProgress } from "../runs/LiveProgress.tsx";
import { meaningOf, standingOf } from "../runs/meaning.ts";
import { actionsFor } from "../runs/queryActions.ts";
import { type Row, rowsOfRun } from "../runs/rows.ts";
import { fetchRun, useRuns } from "../runs/store.ts";
import { attempt } from "../shell/notify.ts";
import { openView } from "../shell/tabs.ts";
import { Button, Empty, Notice, type Standing, VerdictBadge } from "../ui/index.ts";
import { type Place, placesOf, summarise } from "./hierarchy.ts";
import { type ComparisonParams, comparisonView } from "./view.ts";
import "./comparison.css";

/** Longer processes go by P and Q. */
const SHORT_NAME = 12;

/** Where a pair stands in the hierarchy, from bisimilar down to trace included. */
export default function Comparison({ params }: { readonly params: ComparisonParams }) {
  const { run: id, processes } = params;
  const { error } = useCall(() => fetchRun(id), [id, useRuns((runs) => runs.changes)]);
  const run = useRuns((runs) => runs.records[id]);
  if (!run) return error ? <Empty icon={SearchX}>{error.message}</Empty> : null;
  const rows = rowsOfRun(run);
  const standings = run.queries.map((query) => standingOf(run, query));
  const isShort = processes.every((process) => process.length <= SHORT_NAME);
  const names = isShort ? processes : ["P", "Q"];
  const places = placesOf(names);
  const waiting = isLive(run) ? "Comparing…" : "Some relations are undecided.";
  const again = () => attempt(async () => openView(comparisonView, { ...params, run: await rerun(run) }));
  return (
    <div className="page relations">
      <header className="page-header">
        <div className="spacer">
          <h1>
            {!isShort && "P = "}
            <code>{processes[0]}</code> against {!isShort && "Q = "}
            <code>{processes[1]}</code>
          </h1>
          <p role="status">{summarise(standings, names) ?? waiting}</p>
        </div>
        {isLive(run) && (
          <>
            <LiveProgress id={id} />
            <Button icon={Square} onClick={() => attempt(() => cancelRuns([id]))}>
              Stop
            </Button>
          </>
        )}
      </header>
      {standings.includes("suspect") && (
        <Notice
          tone="warning"
          actions={
            <Button icon={RotateCw} onClick={again}>
              Verify again
            </Button>
          }
        >
          An earlier version of Tellapart reached the unconfirmed verdicts by a search that could miss attacks.
        </Notice>
      )}
      <ul className="relations-grid" aria-label="Relations, the finest first">
        {rows
          .map((row, i) => <Card key={row.index} row={row} places={places} at={i} standing={standings[i]} />)
          .toReversed()}
      </ul>
      <p className="muted">Each relation implies those that a line leads down to.</p>
    </div>
  );
}

interface CardProps {
  readonly row: Row;
  readonly places: readonly Place[];
  readonly at: number;
  readonly standing: Standing;
}

function Card({ row, places, at, standing }: CardProps) {
  const { title, power, x, row: level, implies } = places[at];
  const { primary } = actionsFor(row);
  const isDecided = standing === "holds" || standing === "attack";
  const meaning = row.last && `${meaningOf(row.last.run, row.last.query)} ${whyUnchecked(row.last.query) ?? ""}`.trim();
  const area: CSSProperties = { gridColumn: `${x} / span 2`, gridRow: level + 1 };
  return (
    <li className="relations-place" style={area} data-standing={standing} aria-label={title}>
      <div className="relations-card" title={meaning}>
        <h2>{title}</h2>
        <code className="muted">{row.kind}</code>
        <p className="muted">The attacker {power}</p>
        <VerdictBadge verdict={standing} isChecked={row.last && isChecked(row.last.query)} />
        {isDecided && primary && (
          <Button variant="ghost" icon={primary.icon} onClick={() => attempt(() => primary.run(row.subject, row.kind))}>
            {primary.title}
          </Button>
        )}
      </div>
      <svg className="relations-lines" role="presentation">
        {implies.map((other) => {
          const shift = places[other].x - x;
          return <line key={other} x1={`${50 + 12 * shift}%`} y1="0" x2={`${50 + 38 * shift}%`} y2="100%" />;
        })}
      </svg>
    </li>
  );
}

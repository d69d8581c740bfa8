/** Lays the two sides' runs next to each other, as a `Position`. */
import type { Reason } from "../../../src-engine/concrete/attack.ts";
import { attackableSides } from "../../../src-engine/concrete/confirm.ts";
import { Labels } from "../../../src-engine/concrete/labels.ts";
import { movesOf, type State } from "../../../src-engine/concrete/machine.ts";
import { record } from "../../../src-engine/concrete/play.ts";
import type { PlayedRun } from "../../../src-engine/concrete/played.ts";
import { distinction } from "../../../src-engine/concrete/reasons.ts";
import { traceOf } from "../../../src-engine/concrete/retell.ts";
import { equivalent } from "../../../src-engine/concrete/static.ts";
import type { Side } from "../../../src-engine/concrete/witness.ts";
import { showActions } from "../../../src-engine/terms/syntax.ts";
import type { Option, Position, Round, Standing } from "../../protocol/simulator.ts";
import type { Stage } from "./stage.ts";
import { compute, tryTest, type View } from "./values.ts";

export interface Scene {
  readonly side: Side;
  readonly bySession: boolean;
  readonly own: State;
  readonly other?: State;
  /** Why `other` fails, if it does. */
  readonly failure?: Reason;
  readonly reasons: readonly Reason[];
  options(labels: readonly Labels[]): Option[];
}

export function present(stage: Stage, scene: Scene): Position {
  const { machine, query, sides } = stage;
  const { side, own, other = own, reasons } = scene;
  const states = sides.map((each) => (each === side ? own : other));
  const labels = sides.map((each) => new Labels(machine, each));
  const views = states.map(({ frame }, i) => ({ frame, labels: labels[i] }));
  const runs = sides.map((each, i) => record(machine, each, states[i], labels[i]));
  return {
    kind: query.kind,
    text: query.text,
    symbols: machine.problem.symbols.map(({ rules: _, ...symbol }) => symbol),
    side,
    refuting: attackableSides(machine.problem).includes(side),
    runs,
    moves: states.map(movesOf),
    ...(query.kind === "secret" && { secret: labels[0].ref(machine.message(query.term)) }),
    rounds: query.kind === "static_equiv" ? givenRounds(runs) : playedRounds(scene, runs, views),
    standing: standingOf(stage, scene, views),
    reasons,
    options: scene.options(labels),
  };
}

function givenRounds(runs: readonly PlayedRun[]): Round[] {
  return runs[0].frame.map((_, i) => ({
    kind: "given",
    text: `ax_${i + 1}`,
    axioms: i + 1,
    sides: runs.map(({ frame }) => ({ step: null, value: { term: frame[i] } })),
  }));
}

function playedRounds({ side, own, bySession }: Scene, runs: readonly PlayedRun[], views: readonly View[]): Round[] {
  const counted = runs.map(({ steps }) =>
    steps.flatMap((step, index) => ("message" in step && (bySession || step.action) ? { step, index } : [])),
  );
  const texts = showActions(traceOf(own));
  let axioms = 0;
  return counted[side - 1].map(({ step: { kind, action } }, round): Round => {
    const recipe = action?.kind === "in" ? action.message : undefined;
    if (kind === "out" || kind === "eav") axioms++;
    const sides = counted.map((steps, i) => {
      const made = steps.at(round);
      if (made) return { step: made.index, value: { term: made.step.message } };
      const isNext = recipe && round === steps.length && views[i].frame.messages.length === axioms;
      return { step: null, value: isNext ? compute(views[i], recipe) : null };
    });
    return { kind, text: (action && texts.shift()) ?? "exchange", ...(recipe && { recipe }), axioms, sides };
  });
}

function standingOf({ machine, query }: Stage, { own, failure }: Scene, views: readonly View[]): Standing {
  if (query.kind === "secret") {
    const recipe = own.frame.deduce(machine.message(query.term));
    return recipe ? { kind: "secret", recipe } : { kind: "open" };
  }
  if (query.kind === "static_equiv" && !equivalent(views[0].frame, views[1].frame)) {
    const found = distinction(1, views[0].frame, views[1].frame);
    return { kind: "static", ...found, trial: tryTest(views, found.test) };
  }
  if (!failure) return { kind: "open" };
  return { kind: "apart", reason: failure, ...(failure.kind === "test" && { trial: tryTest(views, failure.test) }) };
}

/** The order in which the steps of two runs are shown. The sides take their silent steps apart, and rounds together. */
import type { Place, PlayedRun, PlayedStep } from "../../src-engine/concrete/played.ts";
import type { Position } from "../../src-main/protocol/simulator.ts";

export interface Beat {
  /** How many steps each side has taken. */
  readonly shown: readonly number[];
  /** How many rounds have been played. */
  readonly rounds: number;
  /** Both sides have come to rest. The other beats are visited only when silent steps are shown. */
  readonly isRest: boolean;
}

/** Never empty. It ends at the step that tells the sides apart, if one does. */
export function beatsOf({ runs, rounds, standing, kind }: Position): Beat[] {
  if (kind === "static_equiv") return [{ shown: [0, 0], rounds: rounds.length, isRest: true }];
  const played = standing.kind === "apart" ? rounds.slice(0, standing.reason.step) : rounds;
  const beats: Beat[] = [{ shown: runs.map(() => 0), rounds: 0, isRest: false }];
  const last = () => beats[beats.length - 1];
  const takeWhile = (allowed: (step: PlayedStep, index: number, side: number) => boolean) => {
    for (const [side, { steps }] of runs.entries()) {
      for (let at = last().shown[side]; at < steps.length && allowed(steps[at], at, side); at++) {
        beats.push({ ...last(), shown: last().shown.with(side, at + 1), isRest: false });
      }
    }
  };
  const rest = () => beats.splice(-1, 1, { ...last(), isRest: true });

  takeWhile(({ move }) => move < 0);
  rest();
  for (const [i, { sides }] of played.entries()) {
    // A side that does not make the round shows how far its silent steps take it.
    takeWhile((_, index, side) => index < (sides[side].step ?? Number.POSITIVE_INFINITY));
    const shown = last().shown.map((count, side) => count + Number(sides[side].step !== null));
    beats.push({ shown, rounds: i + 1, isRest: false });
    takeWhile(({ move }, _, side) => move === runs[side].steps[shown[side] - 1]?.move);
    rest();
  }
  if (played.length === rounds.length) takeWhile(() => true);
  rest();
  return beats;
}

/** Where each live thread stands after `count` steps, in the order in which the threads began. */
export function placesAfter(run: PlayedRun, count: number): Place[] {
  const places = new Map(run.start.map((place) => [place.thread, place]));
  for (const step of run.steps.slice(0, count)) {
    places.delete(step.thread);
    if ("receiver" in step) places.delete(step.receiver.thread);
    for (const place of step.next) places.set(place.thread, place);
  }
  return run.threads.flatMap(({ id }) => places.get(id) ?? []);
}

export function roleOf(run: PlayedRun, thread: number): string {
  return run.threads.find(({ id }) => id === thread)?.role ?? "A thread";
}

/** The size of the frames at a beat. */
export function axiomsAt({ rounds }: Position, beat: Beat): number {
  return rounds[beat.rounds - 1]?.axioms ?? 0;
}

/** The moves that `side` has made by a beat. */
export function movesAt({ runs, moves, side }: Position, { shown }: Beat) {
  const last = runs[side - 1].steps[shown[side - 1] - 1];
  return moves[side - 1].slice(0, last ? last.move + 1 : 0);
}

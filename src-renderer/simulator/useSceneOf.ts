import { useEffect, useMemo, useRef, useState } from "react";
import { useStore } from "zustand";
import type { ModelQuery, Option, Position } from "../../src-main/protocol/simulator.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { notifyError } from "../shell/notify.ts";
import { recordedAttack } from "./recorded.ts";
import type { Scene } from "./scene.ts";
import { LAST_BEAT, type SimulatorStore } from "./store.ts";
import { beatsOf } from "./timeline.ts";
import { type SimulatorParams, usePlayed } from "./view.ts";

/** Asks the host for the position that the store describes. */
export function useSceneOf(params: SimulatorParams, store: SimulatorStore): { scene?: Scene; error?: Error } {
  const { subject } = params;
  const { source, query, semantics } = subject;
  const model = useMemo(() => ({ source, query, semantics }), [source, query, semantics]);
  const { mode, asTrace, way, side, play, defend, cursor, showsSilent, seek } = useStore(store);
  useStartingTrace(params, model, store);
  const [defences] = useState(() => new Map<string, Position>());
  const keyOf = (moves: readonly Option["move"][]) =>
    JSON.stringify([asTrace, ...moves], ["kind", "thread", "receiver", "branch"]);

  const call = useCall(
    async (signal) => {
      const recorded = mode === "play" ? undefined : recordedAttack(subject, asTrace);
      const { moves = play.moves.slice(0, play.length), bySession = false } = recorded ?? {};
      const run = { model, side: recorded?.side ?? side, moves, bySession };
      const defence = defend.moves.slice(0, defend.length);
      const position = await (mode === "defend"
        ? host.simulator.defend({ ...run, defence }, signal)
        : host.simulator.position({ ...run, way }, signal));
      if (mode === "defend") defences.set(keyOf(defence), position);
      return { position, mode, bySession, beats: beatsOf(position), asked: [mode, asTrace, way, side, play, defend] };
    },
    [model, mode, asTrace, way, side, play, defend],
  );

  let scene: Scene | undefined;
  if (call.value) {
    const { beats, asked, ...answer } = call.value;
    const stops = beats.filter(({ isRest }) => isRest || showsSilent);
    const next = stops.findIndex((beat) => beats.indexOf(beat) >= cursor);
    const stop = next < 0 ? stops.length - 1 : next;
    const goTo = (to: number) => seek(to >= stops.length - 1 ? LAST_BEAT : beats.indexOf(stops[Math.max(0, to)]));
    const goToRound = (rounds: number) => {
      const found = stops.findIndex((beat) => beat.isRest && beat.rounds === rounds);
      goTo(found < 0 ? stops.length : found);
    };
    const isLoading = [mode, asTrace, way, side, play, defend].some((now, i) => now !== asked[i]);
    const place = { stops, stop, beat: stops[stop], isAtEnd: stop === stops.length - 1 };
    scene = {
      subject,
      model,
      store,
      ...answer,
      ...place,
      isLoading,
      visited: (moves) => defences.get(keyOf(moves)),
      goTo,
      goToRound,
    };
  }

  const visible = scene?.position.rounds
    .slice(0, scene.beat.rounds)
    .filter(({ kind }) => kind !== "exchange" && kind !== "given");
  const trace = visible?.map(({ text }) => text).join(";");
  const shownMode = scene?.mode;
  useEffect(() => {
    if (trace !== undefined && shownMode) usePlayed.setState({ source, query, mode: shownMode, trace }, true);
  }, [source, query, shownMode, trace]);

  return { scene, error: call.error };
}

/** Plays the trace that the tab was opened with, once. */
function useStartingTrace({ trace, side }: SimulatorParams, model: ModelQuery, store: SimulatorStore): void {
  const isAsked = useRef(false);
  useEffect(() => {
    if (trace === undefined || isAsked.current) return;
    isAsked.current = true;
    host.simulator
      .locate({ model, trace, side })
      .then((found) => {
        if ("error" in found) throw new Error(found.error);
        store.getState().playFrom(found.side, found.moves);
      })
      .catch(notifyError);
  }, [trace, side, model, store]);
}

/** What is on screen: a position from the host, at one of its beats. */
import { createContext, use } from "react";
import { useStore } from "zustand";
import type { ModelQuery, Option, Position } from "../../src-main/protocol/simulator.ts";
import type { Subject } from "../../src-main/protocol/subject.ts";
import type { SimulatorState, SimulatorStore } from "./store.ts";
import type { Beat } from "./timeline.ts";
import type { Mode } from "./view.ts";

export interface Scene {
  readonly subject: Subject;
  readonly model: ModelQuery;
  readonly store: SimulatorStore;
  /** Those of `position`, which lags behind the store while the host works. */
  readonly mode: Mode;
  readonly bySession: boolean;
  readonly position: Position;
  readonly isLoading: boolean;
  /** The beats that the user can step through, and which of them is shown. */
  readonly stops: readonly Beat[];
  readonly stop: number;
  readonly beat: Beat;
  readonly isAtEnd: boolean;
  /** The position that the user has seen after this defence, if he has tried it. */
  visited(defence: readonly Option["move"][]): Position | undefined;
  goTo(stop: number): void;
  /** Shows the beat at which this many rounds have been played. */
  goToRound(rounds: number): void;
}

export const SceneContext = createContext<Scene | undefined>(undefined);

export function useScene(): Scene {
  const scene = use(SceneContext);
  if (!scene) throw new Error("a part of the simulator is shown outside it");
  return scene;
}

export function useSimulator<T>(select: (state: SimulatorState) => T): T {
  return useStore(useScene().store, select);
}

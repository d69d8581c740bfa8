/** The simulator's tab, and how other features open and watch it. Light: the components load when it is first shown. */
import { Footprints } from "lucide-react";
import { z } from "zod";
import { create } from "zustand";
import { sideSchema } from "../../src-main/protocol/simulator.ts";
import { type Subject, subjectSchema, titleOf } from "../../src-main/protocol/subject.ts";
import { defineView } from "../shell/feature.ts";
import { openView } from "../shell/tabs.ts";

export const MODES = ["replay", "defend", "play"] as const;
export type Mode = (typeof MODES)[number];

const params = z.object({
  subject: subjectSchema,
  mode: z.enum(MODES).optional(),
  /** To start free play from, such as `out(c,ax_1);in(c,ax_1)`. */
  trace: z.string().optional(),
  side: sideSchema.optional(),
});
export type SimulatorParams = z.infer<typeof params>;

export const simulatorView = defineView({
  kind: "simulator",
  params,
  icon: Footprints,
  title: ({ subject }) => `Simulation of ${titleOf(subject)}`,
});

/** By default it replays the subject's attack, and offers free play if there is none. */
export function openSimulator(subject: Subject, start: Omit<SimulatorParams, "subject"> = {}): void {
  openView(simulatorView, { subject, ...start });
}

export interface Played {
  readonly source: string;
  readonly query: number;
  readonly mode: Mode;
  /** The visible actions up to the step on screen. */
  readonly trace: string;
}

/** What the simulator showed last. */
export const usePlayed = create<Played | undefined>(() => undefined);

import { Footprints, Play } from "lucide-react";
import { deferred } from "../shell/deferred.tsx";
import { drawn, type Feature } from "../shell/feature.ts";
import { recordedAttack } from "./recorded.ts";
import { openSimulator, simulatorView } from "./view.ts";

export const simulatorFeature: Feature = {
  views: [drawn(simulatorView, { component: deferred(() => import("./Simulator.tsx")) })],
  queryActions: [
    {
      id: "replay",
      title: "Replay attack",
      icon: Play,
      primary: true,
      when: (subject) => recordedAttack(subject) !== undefined,
      run: (subject) => openSimulator(subject),
    },
    {
      id: "explore",
      title: "Explore the proof",
      icon: Footprints,
      primary: true,
      when: ({ isProved }, kind) => isProved === true && !kind.startsWith("sim_") && kind !== "obs_equiv",
      run: (subject) => openSimulator(subject, { mode: "play" }),
    },
    {
      id: "play-attacker",
      title: "Play the attacker",
      icon: Footprints,
      when: ({ isProved }) => !isProved,
      run: (subject) => openSimulator(subject, { mode: "play" }),
    },
  ],
};

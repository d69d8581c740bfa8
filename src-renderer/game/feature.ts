import { Network, Swords } from "lucide-react";
import { isGame } from "../../src-engine/concrete/strategy.ts";
import type { Subject } from "../../src-main/protocol/subject.ts";
import { host } from "../host/client.ts";
import { useSettings } from "../settings/store.ts";
import { deferred } from "../shell/deferred.tsx";
import { drawn, type Feature } from "../shell/feature.ts";
import { openView } from "../shell/tabs.ts";
import { comparisonView, gameView, openGame } from "./view.ts";

/** A comparison is a run like any other, on a copy of the model with more queries. */
async function compare({ name, source, query, semantics }: Subject): Promise<void> {
  const { processes, ...target } = await host.game.ladder({ source, query, semantics });
  const options = { ...useSettings.getState().options, semantics };
  const [run] = await host.runs.start({ targets: [{ name, ...target }], options });
  openView(comparisonView, { run, name, processes });
}

export const gameFeature: Feature = {
  views: [
    drawn(gameView, { component: deferred(() => import("./Game.tsx")) }),
    drawn(comparisonView, { component: deferred(() => import("./Comparison.tsx")) }),
  ],
  queryActions: [
    {
      id: "game",
      title: "Play the game",
      icon: Swords,
      primary: true,
      when: (_, kind) => isGame(kind),
      run: (subject) => openGame(subject),
    },
    {
      id: "relations",
      title: "Compare under all relations",
      icon: Network,
      when: (_, kind) => kind !== "static_equiv" && kind !== "secret",
      run: compare,
    },
  ],
};

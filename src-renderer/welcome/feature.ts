import { House } from "lucide-react";
import { z } from "zod";
import { defineView, drawn, type Feature } from "../shell/feature.ts";
import { openView } from "../shell/tabs.ts";
import { Welcome } from "./Welcome.tsx";

const welcomeView = defineView({
  kind: "welcome",
  params: z.object({}),
  icon: House,
  title: () => "Welcome",
});

export const welcomeFeature: Feature = {
  views: [drawn(welcomeView, { component: Welcome })],
  commands: [{ id: "welcome", title: "Welcome", menu: ["Help", 0], run: () => openView(welcomeView, {}) }],
};

import { History, ListChecks } from "lucide-react";
import { z } from "zod";
import { defineView } from "../shell/feature.ts";

export const runView = defineView({
  kind: "run",
  params: z.object({ id: z.string(), name: z.string() }),
  icon: History,
  title: ({ name }) => `Run of ${name}`,
});

export const batchView = defineView({
  kind: "batch",
  params: z.object({ batch: z.string() }),
  icon: ListChecks,
  title: () => "Batch",
});

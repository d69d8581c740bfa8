/** The tree's tab. Light: Cytoscape loads when it is first shown. */
import { Network } from "lucide-react";
import { z } from "zod";
import { type Subject, subjectSchema, titleOf } from "../../src-main/protocol/subject.ts";
import { defineView } from "../shell/feature.ts";
import { openView } from "../shell/tabs.ts";

export const treeView = defineView({
  kind: "tree",
  params: z.object({ subject: subjectSchema }),
  icon: Network,
  title: ({ subject }) => `Tree of ${titleOf(subject)}`,
});

export function openTree(subject: Subject): void {
  openView(treeView, { subject });
}

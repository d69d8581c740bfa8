import { hasTree } from "../../src-engine/present/tree/data.ts";
import { deferred } from "../shell/deferred.tsx";
import { drawn, type Feature } from "../shell/feature.ts";
import { openTree, treeView } from "./view.ts";

export const treeFeature: Feature = {
  views: [drawn(treeView, { component: deferred(() => import("./TreeView.tsx")) })],
  queryActions: [
    { id: "tree", title: "Open partition tree", icon: treeView.icon, when: (_, kind) => hasTree(kind), run: openTree },
  ],
};

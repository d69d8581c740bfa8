import { LibraryBig } from "lucide-react";
import { z } from "zod";
import { deferred } from "../shell/deferred.tsx";
import { defineView, drawn, type Feature } from "../shell/feature.ts";
import { openView } from "../shell/tabs.ts";

const galleryView = defineView({
  kind: "examples",
  params: z.object({}),
  icon: LibraryBig,
  title: () => "Examples",
});

export function openGallery(): void {
  openView(galleryView, {});
}

export const examplesFeature: Feature = {
  views: [drawn(galleryView, { component: deferred(() => import("./Gallery.tsx")) })],
  commands: [{ id: "examples.open", title: "Browse examples", menu: ["Help", 0], run: openGallery }],
  welcome: [
    {
      id: "examples",
      title: "Browse examples",
      description: "Passports, phones and elections, broken and repaired",
      icon: LibraryBig,
      run: openGallery,
    },
  ],
};

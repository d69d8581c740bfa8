import { FileText } from "lucide-react";
import { z } from "zod";
import { useShallow } from "zustand/react/shallow";
import { defineView } from "../shell/feature.ts";
import { baseName, parentOf } from "./paths.ts";
import { release } from "./saving.ts";
import { documentOf, isDirty, type ModelDocument, useDocuments } from "./store.ts";

/** Two files of one name are told apart by their folders. */
function labelOf(documents: Readonly<Record<string, ModelDocument>>, id: string) {
  const document = documents[id];
  if (!document) return { title: "", isDirty: false };
  const { name, path } = document;
  const hasNamesake = Object.values(documents).some((other) => other !== document && other.name === name);
  const title = hasNamesake && path ? `${name} – ${baseName(parentOf(path))}` : name;
  return { title, tooltip: path ?? `${name} (not in a file yet)`, isDirty: isDirty(document) };
}

export const documentView = defineView({
  kind: "document",
  params: z.object({ id: z.string() }),
  icon: FileText,
  isShared: true,
  title: ({ id }) => documentOf(id)?.name ?? "",
  useLabel: ({ id }) => useDocuments(useShallow(({ documents }) => labelOf(documents, id))),
  release: ({ id }) => release(id),
});

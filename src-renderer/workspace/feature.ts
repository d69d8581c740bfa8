import { Files } from "lucide-react";
import { activeDocument } from "../documents/documents.ts";
import { editorHandle } from "../documents/editor.ts";
import { useWorkspace } from "../documents/folder.ts";
import { revert, save, saveAll, saveAs } from "../documents/saving.ts";
import { allDocuments, isDirty } from "../documents/store.ts";
import { documentView } from "../documents/view.ts";
import { EDITOR_COMMANDS } from "../editor/props.ts";
import { isDesktop } from "../host/client.ts";
import { VerifyButton } from "../runs/VerifyButton.tsx";
import { deferred } from "../shell/deferred.tsx";
import { type Command, drawn, type Feature } from "../shell/feature.ts";
import { DocumentStatus } from "./DocumentStatus.tsx";
import { Explorer, ExplorerActions } from "./Explorer.tsx";
import { makeFolder } from "./entries.ts";
import { askForFiles, askForFolder, askForModel, askForRecent } from "./opening.ts";
import { askForTemplate } from "./templates.ts";
import "./workspace.css";

function onDocument(action: (id: string) => unknown): Pick<Command, "when" | "run"> {
  return { when: () => activeDocument() !== undefined, run: () => action(activeDocument()?.id ?? "") };
}

const EDIT_MENU = [
  ["undo", "redo", "selectAll"],
  ["find", "replace"],
  ["comment", "format", "rename", "quickFix"],
  ["definition", "references", "symbol", "line"],
];

/** On a Mac, a plain text field gets these keys only through the menu. Electron's own items would not reach Monaco. */
const TEXT_COMMANDS = ["undo", "redo", "selectAll"];

function isForEditor(): boolean {
  const isElsewhere = document.activeElement?.matches("input, textarea:not(.monaco-editor *), dialog, dialog *");
  return activeDocument() !== undefined && !isElsewhere;
}

const editorCommands = EDITOR_COMMANDS.map(({ id, title, keys }): Command => {
  const group = EDIT_MENU.findIndex((ids) => ids.includes(id));
  const menu = group < 0 ? undefined : (["Edit", group] as const);
  const command = { id: `editor.${id}`, title, keys, isEditorKey: true, menu };
  if (!isDesktop || !TEXT_COMMANDS.includes(id))
    return { ...command, ...onDocument(() => editorHandle.current?.run(id)) };
  const run = () => (isForEditor() ? editorHandle.current?.run(id) : document.execCommand(id));
  return { ...command, worksInDialogs: true, run };
});

export const workspaceFeature: Feature = {
  views: [drawn(documentView, { component: deferred(() => import("./DocumentView.tsx")), actions: VerifyButton })],
  sidebars: [
    {
      id: "explorer",
      title: "Explorer",
      icon: Files,
      component: Explorer,
      actions: ExplorerActions,
      keys: "Mod+Shift+E",
    },
  ],
  status: [{ id: "document", component: DocumentStatus }],
  commands: [
    {
      id: "file.new",
      title: "New model…",
      keys: "Mod+N",
      browserKeys: "Alt+N",
      menu: ["File", 1],
      run: askForTemplate,
    },
    {
      id: "folder.new",
      title: "New folder…",
      menu: ["File", 1],
      when: () => useWorkspace.getState().folder !== undefined,
      run: () => makeFolder(useWorkspace.getState().folder ?? ""),
    },
    { id: "file.open", title: "Open file…", keys: "Mod+O", menu: ["File", 2], run: askForFiles },
    { id: "folder.open", title: "Open folder…", menu: ["File", 2], run: askForFolder },
    {
      id: "file.recent",
      title: "Open recent…",
      menu: ["File", 2],
      when: () => useWorkspace.getState().recent.length > 0,
      run: askForRecent,
    },
    { id: "file.find", title: "Go to model…", keys: "Mod+P", menu: ["File", 2], run: askForModel },
    { id: "file.save", title: "Save", keys: "Mod+S", menu: ["File", 3], ...onDocument(save) },
    { id: "file.saveAs", title: "Save as…", keys: "Mod+Shift+S", menu: ["File", 3], ...onDocument(saveAs) },
    {
      id: "file.saveAll",
      title: "Save all",
      menu: ["File", 3],
      when: () => allDocuments().some(isDirty),
      run: saveAll,
    },
    {
      id: "file.revert",
      title: "Revert to the saved file",
      menu: ["File", 3],
      ...onDocument(revert),
      when: () => activeDocument()?.path !== undefined,
    },
    ...editorCommands,
  ],
};

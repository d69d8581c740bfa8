/** What a lesson can open in the rest of the IDE. */

import type { Subject } from "../../src-main/protocol/subject.ts";
import { openText } from "../documents/documents.ts";
import { reveal } from "../documents/editor.ts";
import { documentOf, isDirty, updateDocument } from "../documents/store.ts";
import { documentView } from "../documents/view.ts";
import { openGame } from "../game/view.ts";
import { verifyDocument } from "../runs/actions.ts";
import { closeTabs, type Tab, useTabs } from "../shell/tabs.ts";
import { openSimulator, usePlayed } from "../simulator/view.ts";
import { openTree } from "../tree/view.ts";
import { hideSlides } from "./presenting.ts";

export interface LessonModel {
  readonly folder?: string;
  readonly path: string;
  readonly source: string;
}

const KEY_PREFIX = "lesson ";
const toolTabs = new Set<string>();

const TOOLS = {
  simulator: (subject: Subject) => openSimulator(subject, { mode: "play" }),
  tree: openTree,
  game: openGame,
};
type Tool = keyof typeof TOOLS;

const isTool = (name: string): name is Tool => Object.hasOwn(TOOLS, name);

/** A lesson writes its paths with slashes, on every system. */
const nameOf = (path: string) => path.slice(path.lastIndexOf("/") + 1);

/** Returns to the student's copy if it is open. Gives the document's id. */
export function openModel({ folder, path, source }: LessonModel): string {
  hideSlides();
  const id = openText({ name: nameOf(path), text: source, key: KEY_PREFIX + JSON.stringify([folder, path]) });
  // An untouched copy follows its author's changes.
  const copy = documentOf(id);
  if (copy && !copy.path && !isDirty(copy)) updateDocument(id, { text: source, saved: source });
  return id;
}

/** Opens the model with the cursor at one of its macros. */
export function editMacro(model: LessonModel, name: string): void {
  const lines = documentOf(openModel(model))?.text.split("\n") ?? [];
  const line = lines.findIndex((text) => /^\s*let\s+([\w']+)/.exec(text)?.[1] === name) + 1;
  // The editor shows the document only once the tab has been drawn.
  if (line > 0) requestAnimationFrame(() => reveal({ line, column: 1, endLine: line, endColumn: 1 }));
}

/** Closes the tabs that lessons have opened, except models that the student has changed. */
export function tidyUp(): Promise<void> {
  const isDisposable = (tab: Tab) => {
    const document = tab.kind === documentView.kind && documentOf(documentView.params.parse(tab.params).id);
    return document
      ? document.key?.startsWith(KEY_PREFIX) && !document.path && !isDirty(document)
      : toolTabs.has(tab.id);
  };
  // Or the trace that was last on screen would solve its exercise again.
  usePlayed.setState(undefined, true);
  return closeTabs(useTabs.getState().tabs.filter(isDisposable));
}

/** Tools show the model as the lesson gives it, whatever the student has done to their copy. */
export function openTool(tool: Tool, { path, source }: LessonModel, query: number): void {
  hideSlides();
  TOOLS[tool]({ name: nameOf(path), source, query, semantics: "private" });
  toolTabs.add(useTabs.getState().visits[0]);
}

/** `fragment` is what follows `#` in the link: nothing, `verify`, or a tool with an optional query, as in `tree:2`. */
export async function followLink(model: LessonModel, fragment: string): Promise<void> {
  const [, name = "", query = "1"] = /^(\w+)(?::([1-9]\d{0,3}))?$/.exec(fragment) ?? [];
  if (isTool(name)) openTool(name, model, Number(query) - 1);
  else if (fragment === "verify") await verifyDocument(openModel(model));
  else if (fragment === "") openModel(model);
  else throw new Error(`The lesson's link ends in #${fragment}, not #verify, #simulator, #tree or #game.`);
}

/** The trace that the student has played on this query. Watching the prover's attack does not count. */
export function usePlayedTrace(source: string, query: number): string | undefined {
  return usePlayed((played) =>
    played?.mode === "play" && played.source === source && played.query === query ? played.trace : undefined,
  );
}

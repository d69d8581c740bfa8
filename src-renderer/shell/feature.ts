/** What a feature can add to the window. The shell knows features only through this. */
import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { z } from "zod";
import type { QueryKind } from "../../src-engine/language/model.ts";
import type { MENUS } from "../../src-main/protocol/desktop.ts";
import type { RunRecord } from "../../src-main/protocol/record.ts";
import type { Subject } from "../../src-main/protocol/subject.ts";

/** A kind of tab. Its params are plain JSON: they are stored, and checked against the schema after a restart. */
export interface View<Params = unknown> {
  readonly kind: string;
  readonly params: z.ZodType<Params>;
  readonly icon: LucideIcon;
  title(params: Params): string;
  /** A hook, for a tab whose label changes while it is open. */
  useLabel?(params: Params): { readonly title: string; readonly tooltip?: string; readonly isDirty: boolean };
  /** One instance of the component serves every tab of this kind, and stays mounted. */
  readonly isShared?: boolean;
  /** Resolves to false to keep the tab open. */
  release?(params: Params): Promise<boolean>;
}

export function defineView<Params>(view: View<Params>): View<Params> {
  return view;
}

interface Drawing<Params> {
  readonly component: ComponentType<{ readonly params: Params }>;
  /** Shown at the end of the tab strip while the tab is active. */
  readonly actions?: ComponentType<{ readonly params: Params }>;
}

/** A view gets its components only in its feature, so that whatever opens the view does not import them. */
export function drawn<Params>(view: View<Params>, drawing: NoInfer<Drawing<Params>>): DrawnView<Params> {
  return { ...view, ...drawing };
}

type DrawnView<Params = unknown> = View<Params> & Drawing<Params>;

export interface Command {
  readonly id: string;
  readonly title: string;
  /** Such as `Mod+Shift+P`, where `Mod` is Command on a Mac and Control elsewhere. */
  readonly keys?: string;
  /** In place of `keys` that a browser keeps for itself. */
  readonly browserKeys?: string;
  /** The keys are only shown: the editor binds them itself. */
  readonly isEditorKey?: boolean;
  /** Other commands wait until a dialog is closed. */
  readonly worksInDialogs?: boolean;
  /** A menu and a group in it. Groups are in order, with a line between them. */
  readonly menu?: readonly [(typeof MENUS)[number], number];
  when?(): boolean;
  run(): unknown;
}

/** Something to do with one query: a button on its row of the results, and an entry in the palette. */
export interface QueryAction {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
  /** The first primary action that applies is shown with its title. */
  readonly primary?: boolean;
  when(subject: Subject, kind: QueryKind): boolean;
  run(subject: Subject, kind: QueryKind): unknown;
}

export interface RunAction {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
  run(record: RunRecord): unknown;
}

export interface Sidebar {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
  readonly component: ComponentType;
  /** Shown beside the title. */
  readonly actions?: ComponentType;
  readonly keys?: string;
  /** Its button is at the foot of the activity bar. */
  readonly isLast?: boolean;
}

export interface WelcomeEntry {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly icon: LucideIcon;
  run(): unknown;
}

/** A view of any params. Whoever holds one has checked the params against its schema. */
export type AnyView = Pick<View, "kind" | "params"> & { readonly component: unknown };

export interface Feature {
  readonly views?: readonly AnyView[];
  readonly commands?: readonly Command[];
  /** Commands that depend on the moment, for the palette. */
  readonly commandSources?: readonly (() => readonly Command[])[];
  readonly queryActions?: readonly QueryAction[];
  readonly runActions?: readonly RunAction[];
  readonly sidebars?: readonly Sidebar[];
  readonly welcome?: readonly WelcomeEntry[];
  /** Parts of the status bar. */
  readonly status?: readonly { readonly id: string; readonly component: ComponentType }[];
}

let features: readonly Feature[] = [];

export function install(list: readonly Feature[]): void {
  features = list;
}

export function contributed<Part extends keyof Feature>(part: Part): NonNullable<Feature[Part]>[number][] {
  return features.flatMap<NonNullable<Feature[Part]>[number]>((feature) => feature[part] ?? []);
}

export function viewOf(kind: string): DrawnView | undefined {
  return contributed("views").find((view) => view.kind === kind) as DrawnView | undefined;
}

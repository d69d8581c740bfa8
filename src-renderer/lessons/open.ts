import { GraduationCap } from "lucide-react";
import { z } from "zod";
import { type LessonRef, lessonRefSchema } from "../../src-main/protocol/lessons.ts";
import { pickFolder } from "../documents/pickers.tsx";
import { host } from "../host/client.ts";
import { defineView } from "../shell/feature.ts";
import { showSidebar, useLayout } from "../shell/layout.ts";
import { openAside, useTabs } from "../shell/tabs.ts";
import { countSolved, loadProgress, record } from "./progress.ts";
import { openModel } from "./tools.ts";

/** Below this many pixels there is no room for the sidebar, the simulator and a lesson at once. */
const ROOMY_WIDTH = 1700;

const paramsSchema = z.object({ lesson: lessonRefSchema, title: z.string() });

export const lessonView = defineView({
  kind: "lesson",
  params: paramsSchema,
  icon: GraduationCap,
  title: ({ title }) => title,
});

export function isLessonOpen(): boolean {
  return useTabs.getState().aside?.kind === lessonView.kind;
}

export function useOpenLesson(): LessonRef | undefined {
  const aside = useTabs((tabs) => tabs.aside);
  return aside?.kind === lessonView.kind ? paramsSchema.parse(aside.params).lesson : undefined;
}

/** The lesson goes in the side panel, and the model of its first exercise in the editor. */
export async function showLesson(lesson: LessonRef): Promise<void> {
  const { title, pages } = await host.lessons.read(lesson);
  const first = pages.flatMap(({ blocks }) => blocks).find((block) => block.kind === "exercise");
  if (first) openModel({ folder: lesson.folder, path: first.exercise.model, source: first.source });
  openAside(lessonView, { lesson, title });
}

export async function openLesson(lesson: LessonRef): Promise<void> {
  await showLesson(lesson);
  if (window.innerWidth < ROOMY_WIDTH) useLayout.setState({ isSidebarOpen: false });
}

/** Opens the first of the application's lessons that is not finished. */
export async function continueLessons(): Promise<void> {
  const [progress, { lessons }] = await Promise.all([loadProgress(), host.lessons.list({})]);
  const next = lessons.find(({ file, exercises }) => countSolved(progress, { file }, exercises) < exercises.length);
  showSidebar("lessons");
  if (next) await openLesson({ file: next.file });
}

export async function addFolder(): Promise<void> {
  const folder = await pickFolder("Open a folder of lessons");
  if (folder === undefined) return;
  await loadProgress();
  record({ kind: "add-folder", folder });
  showSidebar("lessons");
}

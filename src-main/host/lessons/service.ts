import { join } from "node:path";
import { changeProgress, type lessons, NO_PROGRESS, progressSchema } from "../../protocol/lessons.ts";
import { inTurn } from "../../protocol/turns.ts";
import { readOrSetAside, writeStored } from "../../storage/stored.ts";
import type { Service, ServiceContext } from "../service.ts";
import { LessonFolder } from "./folder.ts";

export function createLessons({
  assets,
  home,
  access,
}: Pick<ServiceContext, "assets" | "home" | "access">): Service<typeof lessons> {
  const open = async (folder?: string) =>
    LessonFolder.open(folder === undefined ? join(assets, "lessons") : await access.resolve(folder));

  const path = join(home, "lessons.json");
  const problems: string[] = [];
  const stored = async () => (await readOrSetAside(path, progressSchema, problems)) ?? NO_PROGRESS;

  // The Markdown and YAML parsers are loaded when a lesson is first wanted, not at start-up.
  return {
    list: async ({ folder }) => (await import("./read.ts")).readCourse(await open(folder)),
    read: async ({ folder, file }) => (await import("./read.ts")).readLesson(await open(folder), file),
    progress: () =>
      inTurn(`progress ${path}`, async () => ({ progress: await stored(), problems: problems.splice(0) })),
    record: (change) =>
      inTurn(`progress ${path}`, async () => writeStored(path, changeProgress(await stored(), change))),
  };
}

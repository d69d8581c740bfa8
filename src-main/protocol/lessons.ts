import { z } from "zod";
import { type Contract, method } from "./contract.ts";
import type { Posed } from "./exercises.ts";

export type Block =
  | { readonly kind: "text"; readonly markdown: string }
  | ({ readonly kind: "exercise" } & Posed)
  /** Stands where its author's mistake is. */
  | { readonly kind: "problem"; readonly message: string };

/** A second-level heading and what follows it. It is also one slide. */
export interface Page {
  readonly title: string;
  readonly blocks: readonly Block[];
}

/** A model's text or an image's `data:` address, or else why the lesson cannot have it. */
export type Attachment = { readonly content: string } | { readonly problem: string };

export interface Lesson {
  readonly file: string;
  readonly title: string;
  readonly summary: string;
  readonly pages: readonly Page[];
  /** By the address that the lesson gives, without its `#` part. The window loads nothing else. */
  readonly attachments: readonly (Attachment & { readonly address: string })[];
}

export interface LessonEntry extends Pick<Lesson, "file" | "title" | "summary"> {
  /** Their titles. */
  readonly exercises: readonly string[];
}

export interface Course {
  readonly lessons: readonly LessonEntry[];
  /** Why some of the folder's files are not among the lessons. */
  readonly problems: readonly string[];
}

/** A teacher's folder. Without it, the lessons are the application's own. */
const folder = z.string().optional();

export const lessonRefSchema = z.object({ folder, file: z.string() });
export type LessonRef = z.infer<typeof lessonRefSchema>;

const attemptSchema = z.object({ title: z.string(), solved: z.boolean(), hints: z.int().nonnegative() });
export type Attempt = z.infer<typeof attemptSchema>;

export const progressSchema = z.object({
  version: z.literal(1),
  /** The teachers' folders that are listed. */
  folders: z.array(z.string()),
  lessons: z.array(lessonRefSchema.extend({ page: z.int().nonnegative(), attempts: z.array(attemptSchema) })),
});
export type Progress = z.infer<typeof progressSchema>;

/** Changes rather than whole states, so that two windows do not undo each other's work. */
const changeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("turn"), lesson: lessonRefSchema, page: z.int().nonnegative() }),
  z.object({ kind: z.literal("hint"), lesson: lessonRefSchema, title: z.string(), hints: z.int().nonnegative() }),
  z.object({ kind: z.literal("solve"), lesson: lessonRefSchema, title: z.string() }),
  z.object({ kind: z.literal("restart"), folder }),
  z.object({ kind: z.literal("add-folder"), folder: z.string() }),
  z.object({ kind: z.literal("remove-folder"), folder: z.string() }),
]);
export type ProgressChange = z.infer<typeof changeSchema>;

export const NO_PROGRESS: Progress = { version: 1, folders: [], lessons: [] };

export function isLesson(a: LessonRef, b: LessonRef): boolean {
  return a.folder === b.folder && a.file === b.file;
}

/** The window applies each change at once, and the host applies it to what is stored. */
export function changeProgress(progress: Progress, change: ProgressChange): Progress {
  const { folders, lessons } = progress;
  switch (change.kind) {
    case "restart":
      return { ...progress, lessons: lessons.filter((lesson) => lesson.folder !== change.folder) };
    case "add-folder":
      return { ...progress, folders: [...new Set([...folders, change.folder])] };
    case "remove-folder":
      return { ...progress, folders: folders.filter((other) => other !== change.folder) };
  }
  const before = lessons.find((lesson) => isLesson(lesson, change.lesson));
  const after = { page: 0, attempts: [], ...before, ...change.lesson };
  if (change.kind === "turn") after.page = change.page;
  else {
    const { title } = change;
    const attempt = { title, solved: false, hints: 0, ...after.attempts.find((other) => other.title === title) };
    if (change.kind === "solve") attempt.solved = true;
    else attempt.hints = Math.max(attempt.hints, change.hints);
    after.attempts = [...after.attempts.filter((other) => other.title !== title), attempt];
  }
  return { ...progress, lessons: [...lessons.filter((lesson) => lesson !== before), after] };
}

export const lessons = {
  methods: {
    list: method(z.object({ folder })).returns<Course>(),
    read: method(lessonRefSchema).returns<Lesson>(),
    /** `problems` says if the stored progress could not be read. */
    progress: method(z.object({})).returns<{ progress: Progress; problems: string[] }>(),
    record: method(changeSchema).returns(),
  },
  events: {},
} satisfies Contract;

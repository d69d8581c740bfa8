/** Lessons with all that they need, read from their folder. A mistake in one part leaves the rest usable. */
import { HostError, messageOf } from "../../protocol/contract.ts";
import type { Attachment, Block, Course, Lesson, LessonEntry } from "../../protocol/lessons.ts";
import type { LessonFolder } from "./folder.ts";
import { type Draft, type Outline, outlineLesson } from "./outline.ts";

const MAX_LESSONS = 100;
const MAX_SECONDS = 20;
/** Of each lesson: exercises, linked models and images together. */
const MAX_FILES = 40;

export async function readCourse(folder: LessonFolder): Promise<Course> {
  const files = await folder.lessonFiles();
  const lessons: LessonEntry[] = [];
  const problems = files.length > MAX_LESSONS ? [`Only the first ${MAX_LESSONS} lessons are listed.`] : [];
  const deadline = performance.now() + MAX_SECONDS * 1000;
  for (const file of files.slice(0, MAX_LESSONS)) {
    if (performance.now() > deadline) {
      return { lessons, problems: [...problems, `The folder is too slow to read: the list stops before ${file}.`] };
    }
    try {
      const outline = outlineLesson(file, await folder.lesson(file));
      lessons.push({ file, title: outline.title, summary: outline.summary, exercises: exercisesOf(outline) });
    } catch (error) {
      problems.push(error instanceof HostError ? error.message : `Cannot read ${file}: ${messageOf(error)}.`);
    }
  }
  return { lessons, problems };
}

function exercisesOf({ pages }: Outline): string[] {
  return pages.flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.kind === "exercise" ? block.exercise.title : [])),
  );
}

export async function readLesson(folder: LessonFolder, file: string): Promise<Lesson> {
  const outline = outlineLesson(file, await folder.lesson(file));
  const { title, summary, models, images } = outline;
  if (exercisesOf(outline).length + models.length + images.length > MAX_FILES) {
    throw new HostError("invalid", `${file} has more than ${MAX_FILES} exercises, models and images. Split it.`);
  }

  const complete = async (draft: Draft): Promise<Block> => {
    if (draft.kind !== "exercise") return draft;
    const model = await attach(() => folder.model(draft.exercise.model));
    return "content" in model ? { ...draft, source: model.content } : { kind: "problem", message: model.problem };
  };
  const pages = outline.pages.map(async (page) => ({ ...page, blocks: await Promise.all(page.blocks.map(complete)) }));
  const attachments = [
    ...models.map(async (address) => ({ address, ...(await attach(() => folder.model(nameOf(address)))) })),
    ...images.map(async (address) => ({ address, ...(await attach(() => folder.image(nameOf(address)))) })),
  ];
  return { file, title, summary, pages: await Promise.all(pages), attachments: await Promise.all(attachments) };
}

function attach(read: () => Promise<string>): Promise<Attachment> {
  return read().then(
    (content) => ({ content }),
    (error) => ({ problem: messageOf(error) }),
  );
}

/** Markdown writes a space in an address as `%20`. */
function nameOf(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The sidebar: the application's lessons, and those of each teacher's folder. */
import { Check, FolderOpen, LibraryBig, RefreshCw, RotateCcw, X } from "lucide-react";
import { useState } from "react";
import { isLesson, type LessonEntry, type Progress } from "../../src-main/protocol/lessons.ts";
import { openGallery } from "../examples/feature.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { choose } from "../shell/ask.tsx";
import { attempt } from "../shell/notify.ts";
import { Button, classes, count, IconButton, moveFocus, Notice } from "../ui/index.ts";
import { addFolder, openLesson, showLesson, useOpenLesson } from "./open.ts";
import { countSolved, record, useProgress } from "./progress.ts";
import { tidyUp } from "./tools.ts";
import "./list.css";

export default function LessonList() {
  const progress = useProgress();
  if (!progress) return null;
  return (
    <div className="courses">
      {[undefined, ...progress.folders].map((folder) => (
        <CourseList key={folder ?? ""} folder={folder} progress={progress} />
      ))}
      <div className="courses-more">
        <Button variant="ghost" icon={FolderOpen} onClick={() => attempt(addFolder)}>
          Open a folder of lessons…
        </Button>
        <Button variant="ghost" icon={LibraryBig} onClick={openGallery}>
          Browse examples
        </Button>
      </div>
    </div>
  );
}

interface CourseProps {
  readonly folder?: string;
  readonly progress: Progress;
}

function CourseList({ folder, progress }: CourseProps) {
  const [readings, setReadings] = useState(0);
  const { value: course, error } = useCall((signal) => host.lessons.list({ folder }, signal), [folder, readings]);
  const lessons = error ? [] : (course?.lessons ?? []);
  const name = folder?.split(/[\\/]/).findLast(Boolean) ?? "Telling systems apart";
  const total = lessons.flatMap(({ exercises }) => exercises).length;
  const solved = lessons.reduce(
    (sum, { file, exercises }) => sum + countSolved(progress, { folder, file }, exercises),
    0,
  );

  const open = useOpenLesson();
  const readAgain = async () => {
    setReadings(readings + 1);
    if (open && open.folder === folder) await showLesson(open);
  };
  const restart = async () => {
    const text = `Every exercise of “${name}” becomes unsolved again, and its hints are hidden.`;
    if (!(await choose("Forget your progress?", text, ["Forget"]))) return;
    await tidyUp();
    record({ kind: "restart", folder });
  };

  return (
    <section className="course" aria-label={name}>
      <header>
        <h3 className="truncate spacer" title={folder}>
          {name}
        </h3>
        {progress.lessons.some((lesson) => lesson.folder === folder) && (
          <IconButton icon={RotateCcw} label="Forget progress" onClick={restart} />
        )}
        {folder && <IconButton icon={RefreshCw} label="Read the folder again" onClick={() => attempt(readAgain)} />}
        {folder && (
          <IconButton icon={X} label="Remove from the list" onClick={() => record({ kind: "remove-folder", folder })} />
        )}
      </header>
      {total > 0 && (
        <label className="course-progress">
          <progress value={solved} max={total} />
          {solved} of {count(total, "exercise")} solved
        </label>
      )}
      <ol onKeyDown={(event) => moveFocus(event, "button")}>
        {lessons.map((entry, i) => (
          <LessonRow key={entry.file} entry={entry} number={i + 1} folder={folder} progress={progress} />
        ))}
      </ol>
      {error && <Notice tone="error">{error.message}</Notice>}
      {course?.lessons.length === 0 && <Notice>A lesson is a Markdown file, and this folder has none.</Notice>}
      {course?.problems.map((problem) => (
        <Notice key={problem} tone="warning">
          {problem}
        </Notice>
      ))}
    </section>
  );
}

function LessonRow({
  entry,
  number,
  folder,
  progress,
}: CourseProps & { readonly entry: LessonEntry; readonly number: number }) {
  const { file, title, summary, exercises } = entry;
  const lesson = { folder, file };
  const open = useOpenLesson();
  const solved = countSolved(progress, lesson, exercises);
  const isDone = solved > 0 && solved === exercises.length;
  return (
    <li>
      <button
        type="button"
        className="row course-lesson"
        title={summary}
        aria-current={open && isLesson(open, lesson)}
        onClick={() => attempt(() => openLesson(lesson))}
      >
        <span className={classes("course-number", isDone && "course-done")}>
          {isDone ? <Check role="img" aria-label="Done" /> : number}
        </span>
        <span className="spacer">{title}</span>
        {solved > 0 && !isDone && (
          <span className="muted">
            {solved}/{exercises.length}
          </span>
        )}
      </button>
    </li>
  );
}

/** A lesson beside the editor, one page at a time. */
import { ArrowLeft, ArrowRight, Presentation } from "lucide-react";
import { useEffect, useMemo } from "react";
import type { Exercise } from "../../src-main/protocol/exercises.ts";
import type { Lesson, LessonRef, Progress } from "../../src-main/protocol/lessons.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { useLayout } from "../shell/layout.ts";
import { attempt } from "../shell/notify.ts";
import { Button, classes, Empty, IconButton, Notice, Spinner } from "../ui/index.ts";
import type { ExerciseState } from "./ExerciseCard.tsx";
import { isLessonOpen, openLesson } from "./open.ts";
import { exercisesOf, PageBody } from "./PageBody.tsx";
import { LessonContext } from "./Prose.tsx";
import { showSlides, stopPresenting, useSlides } from "./presenting.ts";
import { progressIn, record, useProgress } from "./progress.ts";
import { Slides } from "./Slides.tsx";
import { tidyUp } from "./tools.ts";
import "./lesson.css";
import "./prose.css";
import "./exercise.css";

export default function LessonPanel({ params }: { readonly params: { readonly lesson: LessonRef } }) {
  const { folder, file } = params.lesson;
  const { value: lesson, error } = useCall((signal) => host.lessons.read({ folder, file }, signal), [params]);
  const progress = useProgress();
  const context = useMemo(() => ({ folder, file, attachments: lesson?.attachments ?? [] }), [folder, file, lesson]);
  // Without its lesson, a presentation would leave a window with no controls.
  useEffect(() => () => void (isLessonOpen() || stopPresenting()), []);

  if (!lesson || !progress)
    return error ? (
      <Notice tone="error">{error.message}</Notice>
    ) : (
      <Empty>
        <Spinner />
      </Empty>
    );
  return (
    <LessonContext value={context}>
      <Reader at={{ folder, file }} lesson={lesson} progress={progress} />
    </LessonContext>
  );
}

interface ReaderProps {
  readonly at: LessonRef;
  readonly lesson: Lesson;
  readonly progress: Progress;
}

function Reader({ at, lesson, progress }: ReaderProps) {
  const { pages } = lesson;
  const { page: remembered, attempts } = progressIn(progress, at);
  // Its author may have shortened the lesson since.
  const index = Math.min(remembered, pages.length - 1);
  const turnTo = (page: number) => record({ kind: "turn", lesson: at, page });
  const isPresenting = useLayout(({ presenting }) => presenting);
  const areSlidesShown = useSlides(({ areShown }) => areShown);

  const stateOf = ({ title }: Exercise): ExerciseState => {
    const { solved = false, hints = 0 } = attempts.find((other) => other.title === title) ?? {};
    return {
      solved,
      hints,
      onHint: () => record({ kind: "hint", lesson: at, title, hints: hints + 1 }),
      onSolved: () => record({ kind: "solve", lesson: at, title }),
    };
  };

  return (
    <div className="lesson">
      <nav className="lesson-pages" aria-label="Pages">
        {[...pages.entries()].map(([i, page]) => {
          const exercises = exercisesOf(page);
          const status =
            exercises.length === 0 ? undefined : exercises.every((one) => stateOf(one).solved) ? "solved" : "exercise";
          const label = `${page.title}${status ? ` (${status})` : ""}`;
          return (
            <button
              key={i}
              type="button"
              className={classes("lesson-mark", status && `lesson-mark-${status}`)}
              aria-label={label}
              title={label}
              aria-current={i === index ? "step" : undefined}
              onClick={() => turnTo(i)}
            />
          );
        })}
        <IconButton
          icon={Presentation}
          label={isPresenting ? "Back to the slides (F5)" : "Present (F5)"}
          onClick={showSlides}
        />
      </nav>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must be able to reach it. */}
      <article key={index} className="lesson-page" tabIndex={0} aria-label={pages[index].title}>
        <h2>{pages[index].title}</h2>
        {!areSlidesShown && <PageBody page={pages[index]} stateOf={stateOf} />}
      </article>
      <footer className="lesson-footer">
        <Button variant="ghost" icon={ArrowLeft} disabled={index === 0} onClick={() => turnTo(index - 1)}>
          Back
        </Button>
        <span className="muted" aria-live="polite">
          {index + 1} of {pages.length}
        </span>
        <Onward at={at} turn={index < pages.length - 1 ? () => turnTo(index + 1) : undefined} />
      </footer>
      {areSlidesShown && <Slides lesson={lesson} index={index} turnTo={turnTo} />}
    </div>
  );
}

/** To the next page, or from the last one to the next lesson. */
function Onward({ at: { folder, file }, turn }: { readonly at: LessonRef; turn?(): void }) {
  const lessons = useCall((signal) => host.lessons.list({ folder }, signal), [folder]).value?.lessons ?? [];
  const next = lessons.find((_, i) => lessons[i - 1]?.file === file);
  const goOn = turn ?? (next && (() => attempt(() => tidyUp().then(() => openLesson({ folder, file: next.file })))));
  return (
    <Button disabled={!goOn} onClick={goOn}>
      {!turn && next ? "Next lesson" : "Next"}
      <ArrowRight />
    </Button>
  );
}

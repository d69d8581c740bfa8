/**
 * A lesson for a room. A clicker has little more than forward and back, so those two do everything: they scroll a long
 * page, reveal an exercise's hints and then its explanation, and turn the page. None of it counts as progress.
 */
import { ChevronLeft, ChevronRight, X } from "lucide-react";
import { type KeyboardEvent, useLayoutEffect, useRef, useState } from "react";
import type { Exercise } from "../../src-main/protocol/exercises.ts";
import type { Lesson } from "../../src-main/protocol/lessons.ts";
import { classes, IconButton, Modal } from "../ui/index.ts";
import type { ExerciseState } from "./ExerciseCard.tsx";
import { exercisesOf, PageBody } from "./PageBody.tsx";
import { stopPresenting } from "./presenting.ts";
import "./slides.css";

/** Clickers send the page keys or the arrows, and `b` or a full stop to blank the screen. */
const STEPS = new Map<string, 1 | -1>([
  ...["PageDown", "ArrowRight", "ArrowDown", " "].map((key) => [key, 1] as const),
  ...["PageUp", "ArrowLeft", "ArrowUp"].map((key) => [key, -1] as const),
]);
const BLANK_KEYS = ["b", "B", "."];

const revealsOf = ({ hints }: Exercise) => hints.length + 1;

/** Whether there was more to see in that direction. */
function scroll(element: HTMLElement | null, step: 1 | -1): boolean {
  if (!element) return false;
  const { scrollTop, scrollHeight, clientHeight } = element;
  const hidden = step === 1 ? scrollHeight - clientHeight - scrollTop : scrollTop;
  if (hidden < 8) return false;
  element.scrollBy(0, step * clientHeight * 0.8);
  return true;
}

interface SlidesProps {
  readonly lesson: Lesson;
  readonly index: number;
  turnTo(page: number): void;
}

export function Slides({ lesson, index, turnTo }: SlidesProps) {
  const [isAtTitle, setAtTitle] = useState(index === 0);
  const [isBlank, setBlank] = useState(false);
  const [revealed, setRevealed] = useState(0);
  const body = useRef<HTMLElement>(null);
  const page = lesson.pages[index];
  const exercises = exercisesOf(page);
  const revealsBefore = (count: number) => exercises.slice(0, count).reduce((sum, one) => sum + revealsOf(one), 0);

  // The element that had the focus may have gone with the last page or hint, and keys must still arrive.
  useLayoutEffect(() => {
    if (!body.current?.closest("dialog")?.contains(document.activeElement)) body.current?.focus();
  });
  useLayoutEffect(() => {
    const shown = body.current?.querySelectorAll(".exercise-help .prose") ?? [];
    if (revealed > 0) [...shown].at(-1)?.scrollIntoView({ block: "nearest" });
  }, [revealed]);

  const move = (step: 1 | -1) => {
    if (isBlank) return setBlank(false);
    if (isAtTitle) return setAtTitle(step === -1);
    if (step === -1 && revealed > 0) return setRevealed(revealed - 1);
    if (scroll(body.current, step)) return;
    if (step === 1 && revealed < revealsBefore(exercises.length)) return setRevealed(revealed + 1);
    if (index + step < 0) return setAtTitle(true);
    if (index + step === lesson.pages.length) return;
    setRevealed(0);
    turnTo(index + step);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    const isTheirs =
      (target instanceof HTMLInputElement && !key.startsWith("Page") && key !== "F5") ||
      (target instanceof HTMLButtonElement && key === " ");
    if (isTheirs || ctrlKey || metaKey || altKey) return;
    const step = STEPS.get(key);
    if (step) move(step);
    else if (BLANK_KEYS.includes(key)) setBlank(!isBlank);
    // A clicker's start button sends F5, with which a browser would reload the page.
    else if (key !== "F5") return;
    event.preventDefault();
  };

  const stateOf = (exercise: Exercise): ExerciseState => {
    const before = revealsBefore(exercises.indexOf(exercise));
    const hints = Math.max(0, revealed - before);
    return {
      hints,
      solved: hints >= revealsOf(exercise),
      onHint: () => setRevealed(before + hints + 1),
      onSolved: () => setRevealed(before + revealsOf(exercise)),
    };
  };

  return (
    <Modal
      className={classes("slides", isBlank && "slides-blank")}
      aria-label={`Slides: ${lesson.title}`}
      onClose={stopPresenting}
      onKeyDown={onKeyDown}
    >
      <article
        key={isAtTitle ? "title" : index}
        ref={body}
        className={classes("slide", isAtTitle && "slide-title")}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and it takes the clicker's keys.
        tabIndex={0}
        data-autofocus
      >
        <h2>{isAtTitle ? lesson.title : page.title}</h2>
        {isAtTitle ? <p className="muted">{lesson.summary}</p> : <PageBody page={page} stateOf={stateOf} />}
      </article>
      <footer className="slides-footer">
        <span className="truncate spacer">{!isAtTitle && lesson.title}</span>
        <IconButton icon={ChevronLeft} label="Back" onClick={() => move(-1)} />
        <span aria-live="polite">{!isAtTitle && `${index + 1} / ${lesson.pages.length}`}</span>
        <IconButton icon={ChevronRight} label="Forward" onClick={() => move(1)} />
        <IconButton icon={X} label="Stop presenting (Esc)" onClick={stopPresenting} />
      </footer>
    </Modal>
  );
}

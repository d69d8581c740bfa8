import { CircleCheck, CircleDashed, Lightbulb } from "lucide-react";
import { useState } from "react";
import type { Feedback, Posed } from "../../src-main/protocol/exercises.ts";
import type { Attempt } from "../../src-main/protocol/lessons.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { Button, classes, Notice, Spinner } from "../ui/index.ts";
import { AttackAnswer, FrameAnswer, RepairAnswer } from "./answers.tsx";
import { Sentence } from "./Code.tsx";
import { Prose } from "./Prose.tsx";

export interface ExerciseState extends Omit<Attempt, "title"> {
  onHint(): void;
  onSolved(): void;
}

export function ExerciseCard({ exercise, source, solved, hints, onHint, onSolved }: Posed & ExerciseState) {
  const posed = { exercise, source };
  const prepared = useCall((signal) => host.exercises.prepare(posed, signal), [exercise, source]);
  // An object, so that giving the same answer again checks it again.
  const [answer, setAnswer] = useState<{ readonly text: string }>();
  const checked = useCall(
    async (signal) => {
      const feedback = answer && (await host.exercises.check({ ...posed, answer: answer.text }, signal));
      if (feedback?.solved) onSolved();
      return feedback;
    },
    [answer],
  );
  const props = { source, submit: (text: string) => setAnswer({ text }) };
  const error = prepared.error ?? checked.error;

  return (
    <section className={classes("exercise", solved && "exercise-solved")} aria-label={`Exercise: ${exercise.title}`}>
      <header>
        <h3>{exercise.title}</h3>
        <span className={classes("badge", solved ? "tone-holds" : "tone-info")}>
          {solved && <CircleCheck />}
          {solved ? "Solved" : "Exercise"}
        </span>
      </header>
      <div className="exercise-work">
        <Prose markdown={exercise.task} />
        {prepared.value &&
          (exercise.kind === "attack" ? (
            <AttackAnswer exercise={exercise} {...props} />
          ) : exercise.kind === "repair" ? (
            <RepairAnswer exercise={exercise} {...props} />
          ) : (
            <FrameAnswer exercise={exercise} frames={prepared.value.frames} {...props} />
          ))}
        {error && <Notice tone="error">{error.message}</Notice>}
        <div role="status" className="exercise-feedback">
          {answer && !error && <Verdict feedback={checked.loading ? undefined : checked.value} />}
        </div>
      </div>
      <div className="exercise-help" aria-live="polite">
        {solved ? (
          <Prose markdown={exercise.explanation} />
        ) : (
          <Hints hints={exercise.hints} shown={hints} onHint={onHint} />
        )}
      </div>
    </section>
  );
}

function Verdict({ feedback }: { readonly feedback?: Feedback }) {
  if (!feedback) {
    return (
      <p>
        <Spinner label="Checking" /> Checking…
      </p>
    );
  }
  return (
    <p className={classes(feedback.solved && "exercise-right-answer")}>
      {feedback.solved ? <CircleCheck /> : <CircleDashed />}
      <span>
        <Sentence text={feedback.message} />
      </span>
    </p>
  );
}

function Hints({
  hints,
  shown,
  onHint,
}: {
  readonly hints: readonly string[];
  readonly shown: number;
  onHint(): void;
}) {
  const given = [...hints.entries()].slice(0, shown);
  return (
    <>
      {given.map(([i, hint]) => (
        <div key={i} className="exercise-hint">
          <Lightbulb role="img" aria-label={`Hint ${i + 1}`} />
          <Prose markdown={hint} />
        </div>
      ))}
      {shown < hints.length && (
        <Button variant="ghost" icon={Lightbulb} onClick={onHint}>
          {shown === 0 ? "Show a hint" : "Another hint"}
          <span className="muted">{hints.length - shown} left</span>
        </Button>
      )}
    </>
  );
}

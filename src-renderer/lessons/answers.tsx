/** The part of an exercise's card in which it is answered: one for each kind. */
import { Crosshair, Network, RotateCcw } from "lucide-react";
import { type ReactNode, useContext, useEffect, useEffectEvent, useState } from "react";
import type { ExerciseOf } from "../../src-main/protocol/exercises.ts";
import { setText, useDocuments } from "../documents/documents.ts";
import { choose } from "../shell/ask.tsx";
import { attempt } from "../shell/notify.ts";
import { Button, IconButton } from "../ui/index.ts";
import { LessonContext } from "./Prose.tsx";
import { editMacro, openModel, openTool, usePlayedTrace } from "./tools.ts";

interface AnswerProps<Kind> {
  readonly exercise: ExerciseOf<Kind>;
  readonly source: string;
  submit(answer: string): void;
}

function useModel({ exercise, source }: Omit<AnswerProps<string>, "submit">) {
  return { folder: useContext(LessonContext).folder, path: exercise.model, source };
}

export function FrameAnswer({
  exercise,
  frames,
  submit,
}: AnswerProps<"deduce" | "test"> & { readonly frames: readonly string[][] }) {
  const [text, setAnswer] = useState("");
  const isTest = exercise.kind === "test";
  return (
    <>
      <table className="exercise-frame" aria-label={isTest ? "The two frames" : "The frame"}>
        {isTest && (
          <thead>
            <tr>
              <td />
              <th scope="col">Left</th>
              <th scope="col">Right</th>
            </tr>
          </thead>
        )}
        <tbody>
          {frames[0]
            ?.map((_, i) => `ax_${i + 1}`)
            .map((axiom, i) => (
              <FrameRow key={axiom} axiom={axiom} messages={frames.map((frame) => frame[i])} />
            ))}
        </tbody>
      </table>
      <form
        className="exercise-actions"
        onSubmit={(event) => {
          event.preventDefault();
          if (text.trim()) submit(text);
        }}
      >
        <input
          aria-label={isTest ? "Your test" : "Your recipe"}
          placeholder={isTest ? "recipe, or recipe = recipe" : "recipe"}
          spellCheck={false}
          autoComplete="off"
          value={text}
          onChange={(event) => setAnswer(event.target.value)}
        />
        <Button type="submit" variant="primary">
          Check
        </Button>
      </form>
    </>
  );
}

/** A message that is the same in both worlds is written once, so that the differences stand out. */
function FrameRow({ axiom, messages }: { readonly axiom: string; readonly messages: readonly string[] }) {
  const [left, right = left] = messages;
  const cells: ReactNode =
    left === right ? (
      <td colSpan={messages.length}>{left}</td>
    ) : (
      <>
        <td className="exercise-left">{left}</td>
        <td className="exercise-right">{right}</td>
      </>
    );
  return (
    <tr>
      <th scope="row">{axiom}</th>
      {cells}
    </tr>
  );
}

/** The student answers in the simulator. Each step that is played there is checked. */
export function AttackAnswer(props: AnswerProps<"attack">) {
  const { tool, query } = props.exercise;
  const model = useModel(props);
  const trace = usePlayedTrace(model.source, query - 1);
  const submit = useEffectEvent(props.submit);
  useEffect(() => {
    if (trace) submit(trace);
  }, [trace]);
  return (
    <div className="exercise-actions">
      <Button
        variant="primary"
        icon={tool === "tree" ? Network : Crosshair}
        onClick={() => attempt(() => openTool(tool, model, query - 1))}
      >
        {tool === "tree" ? "Open the tree" : "Play the attacker"}
      </Button>
      <Button onClick={() => openModel(model)}>Read the model</Button>
    </div>
  );
}

export function RepairAnswer(props: AnswerProps<"repair">) {
  const model = useModel(props);
  const check = () => props.submit(useDocuments.getState().documents[openModel(model)].text);
  const startOver = async () => {
    const id = openModel(model);
    if (
      await choose("Start over?", "The model goes back to how the lesson gave it. Undo brings your text back.", [
        "Start over",
      ])
    ) {
      setText(id, model.source);
    }
  };
  return (
    <div className="exercise-actions">
      <Button onClick={() => editMacro(model, props.exercise.edit[0])}>Edit the model</Button>
      <Button variant="primary" onClick={check}>
        Check my repair
      </Button>
      <IconButton icon={RotateCcw} label="Start over" onClick={startOver} />
    </div>
  );
}

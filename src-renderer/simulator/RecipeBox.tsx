import { type FormEvent, type ReactNode, useState } from "react";
import type { PlayedRun } from "../../src-engine/concrete/played.ts";
import type { Recipe } from "../../src-engine/terms/syntax.ts";
import type { Position } from "../../src-main/protocol/simulator.ts";
import { host } from "../host/client.ts";
import { notifyError } from "../shell/notify.ts";
import { Button } from "../ui/index.ts";
import { CompletingInput } from "./CompletingInput.tsx";
import { recipeWords } from "./completions.ts";
import { Problem } from "./Prose.tsx";
import { TrialValues } from "./TrialValues.tsx";
import { type Frames, useAnswer } from "./useAnswer.ts";

interface RecipeBoxProps {
  readonly label: string;
  readonly frames: Frames;
  readonly symbols: Position["symbols"];
  /** Of the side that receives the message. */
  readonly run: PlayedRun;
  /** Shown below the box, with a way to fill it. */
  children?(fill: (text: string) => void): ReactNode;
  onSend(recipe: Recipe): void;
}

/** Takes a recipe, and shows its value on each side as it is typed. */
export function RecipeBox({ label, frames, symbols, run, children, onSend }: RecipeBoxProps) {
  const [text, setText] = useState("");
  const { value, error } = useAnswer(frames, text, host.simulator.evaluate);
  const submit = async (event: FormEvent) => {
    event.preventDefault();
    // The value on screen may be that of an earlier text.
    const answer = await host.simulator.evaluate({ ...frames, runs: [...frames.runs], text }).catch(notifyError);
    if (answer && "test" in answer && !answer.test.right && answer.sides[run.side - 1].holds) onSend(answer.test.left);
  };
  const problem =
    error ??
    (value?.test.right && "Send one recipe: `=` belongs to tests.") ??
    (value?.sides[run.side - 1].holds === false
      ? "A destructor fails, so this recipe gives no message to send."
      : undefined);
  return (
    <form className="sim-form" onSubmit={submit}>
      <div className="sim-entry">
        <CompletingInput
          label={label}
          placeholder="A recipe: ax_1, public symbols, #n for a name of your own"
          words={recipeWords(symbols, run, frames.axioms)}
          value={text}
          takesFocus
          onChange={setText}
        />
        <Button type="submit" variant="primary" disabled={text.trim() === ""}>
          Send
        </Button>
      </div>
      {value && <TrialValues trial={value} terms={value.terms} />}
      {problem && <Problem text={problem} />}
      {children?.(setText)}
    </form>
  );
}

import { useState } from "react";
import { describeDistinction } from "../../src-engine/concrete/words.ts";
import type { Evaluation } from "../../src-main/protocol/simulator.ts";
import { host } from "../host/client.ts";
import { Notice } from "../ui/index.ts";
import { CompletingInput } from "./CompletingInput.tsx";
import { recipeWords } from "./completions.ts";
import { Problem, Prose, quote } from "./Prose.tsx";
import { useScene } from "./scene.ts";
import { TrialValues } from "./TrialValues.tsx";
import { axiomsAt } from "./timeline.ts";
import { useAnswer } from "./useAnswer.ts";

/** Tries a recipe, or an equality of two, on the frames as they are at this step. */
export function TestBox() {
  const { position, model, beat } = useScene();
  const [text, setText] = useState("");
  const axioms = axiomsAt(position, beat);
  const { value, error } = useAnswer({ model, runs: position.moves, axioms }, text, host.simulator.evaluate);
  const success = value && successOf(value);
  return (
    <div className="sim-form">
      <CompletingInput
        label="Recipe or test"
        placeholder="A recipe, or two with = between them"
        words={recipeWords(position.symbols, position.runs[position.side - 1], axioms)}
        value={text}
        onChange={setText}
      />
      {value && <TrialValues trial={value} terms={value.terms} />}
      {error && <Problem text={error} />}
      {success && (
        <Notice tone="attack">
          <Prose text={success} />
        </Notice>
      )}
    </div>
  );
}

function successOf({ isSecret, sides, test }: Evaluation): string | undefined {
  if (isSecret) return "That is the secret.";
  const isComparable = sides.length === 2 && sides.every(({ left, right }) => left !== null && right !== null);
  if (!isComparable || sides[0].holds === sides[1].holds) return undefined;
  return `That tells them apart: ${describeDistinction({ test, holdsOn: sides[0].holds ? 1 : 2 }, quote)}.`;
}

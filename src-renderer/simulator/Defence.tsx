import { Undo2 } from "lucide-react";
import type { Move } from "../../src-engine/concrete/attack.ts";
import { SIDE_NAMES } from "../../src-engine/concrete/words.ts";
import type { Option, Position } from "../../src-main/protocol/simulator.ts";
import { Button } from "../ui/index.ts";
import { Ending, reasonInWords } from "./Ending.tsx";
import { Options } from "./Options.tsx";
import { Prose, quote } from "./Prose.tsx";
import { useScene } from "./scene.ts";

/** The user answers the attack's steps. Moves after which he has tried everything are marked. */
export function Defence() {
  const { position, store, isLoading, visited } = useScene();
  const { move, travel } = store.getState();
  const defender = position.side === 1 ? 2 : 1;
  const made = position.moves[defender - 1];
  const lossAfter = (moves: readonly Option["move"][]): string | undefined => {
    const seen = visited(moves);
    if (seen?.standing.kind === "apart") return reasonInWords(seen, seen.standing.reason).replaceAll("`", "");
    const isHopeless = seen?.options.length && seen.options.every((option) => lossAfter([...moves, option.move]));
    return isHopeless ? "Every way to go on from there fails" : undefined;
  };

  if (position.standing.kind === "apart") {
    const retreat = made.findLastIndex((_, length) => !lossAfter(made.slice(0, length)));
    return (
      <>
        <Ending />
        {retreat < 0 ? (
          <p>
            <strong>No defence is left:</strong> you have tried every way for the {SIDE_NAMES[defender]} side to follow.
          </p>
        ) : (
          <Button icon={Undo2} onClick={() => travel(retreat - made.length)}>
            Back to the last open choice
          </Button>
        )}
      </>
    );
  }
  return (
    <>
      <p className="sim-sentence" role="status">
        <Prose text={prompt(position)} />
      </p>
      <Options
        run={position.runs[defender - 1]}
        options={position.options}
        lossOf={(option) => lossAfter([...made, option.move])}
        onPick={(option) => isLoading || move(option.move as Move)}
      />
    </>
  );
}

function prompt({ rounds, options, side }: Position): string {
  const step = rounds.at(-1);
  if (!step || options.length === 0) return "You have followed the whole run: it is no attack.";
  const action = step.kind === "exchange" ? "a private exchange" : quote(step.text);
  return `The ${SIDE_NAMES[side]} side does ${action}. How does the ${SIDE_NAMES[side === 1 ? 2 : 1]} side follow?`;
}

import { Dices, ShieldCheck } from "lucide-react";
import { useState } from "react";
import type { Move } from "../../src-engine/concrete/attack.ts";
import { SIDE_NAMES } from "../../src-engine/concrete/words.ts";
import type { Recipe } from "../../src-engine/terms/syntax.ts";
import type { Option } from "../../src-main/protocol/simulator.ts";
import { Button, IconButton, Segmented } from "../ui/index.ts";
import { Options } from "./Options.tsx";
import { RecipeBox } from "./RecipeBox.tsx";
import { Suggestions } from "./Suggestions.tsx";
import { useScene, useSimulator } from "./scene.ts";
import { TestBox } from "./TestBox.tsx";
import { TraceBox } from "./TraceBox.tsx";
import { axiomsAt, roleOf } from "./timeline.ts";

/** The user plays the attacker on one side, and the tool answers on the other. */
export function FreePlay() {
  const { position, model, store, beat, isLoading } = useScene();
  const { runs, side, options, rounds, moves } = position;
  const [picked, setPicked] = useState<Option>();
  const [isTyping, setTyping] = useState(false);
  const chosenSide = useSimulator((state) => state.side);
  const input = picked && options.includes(picked) ? picked : undefined;
  const axioms = axiomsAt(position, beat);

  if (position.kind === "static_equiv") {
    return (
      <>
        <p className="sim-sentence">Find a test that holds on one frame and not on the other.</p>
        <TestBox />
      </>
    );
  }

  const make = ({ move }: Option, message?: Recipe) => {
    if (!isLoading) store.getState().move((message && move.kind === "in" ? { ...move, message } : move) as Move);
  };
  const makeAny = () => {
    const index = Math.floor(Math.random() * (axioms + 1));
    make(
      options[Math.floor(Math.random() * options.length)],
      index ? { kind: "axiom", index } : { kind: "fresh", name: "#n" },
    );
  };
  return (
    <>
      <div className="sim-lead">
        <p className="sim-sentence" role="status">
          {options.length > 0 ? "Your move." : "The run is over."}{" "}
          {rounds.length > 0 && (
            <span className="sim-matched">
              <ShieldCheck />
              {runs.length === 1
                ? "The secret is safe so far."
                : `The ${SIDE_NAMES[side === 1 ? 2 : 1]} side matches: the frames look alike.`}
            </span>
          )}
        </p>
        {runs.length > 1 && moves[side - 1].length === 0 && (
          <Segmented
            label="Side to play on"
            value={chosenSide}
            options={[
              { value: 1, label: "Play left" },
              { value: 2, label: "Play right" },
            ]}
            onChange={(chosen) => store.getState().playFrom(chosen, [])}
          />
        )}
        <Button variant="ghost" aria-pressed={isTyping} onClick={() => setTyping(!isTyping)}>
          Type a trace
        </Button>
        <IconButton icon={Dices} label="Make a random move" disabled={options.length === 0} onClick={makeAny} />
      </div>
      {isTyping && <TraceBox onDone={() => setTyping(false)} />}
      <Options
        run={runs[side - 1]}
        options={options}
        selected={input}
        onPick={(option) =>
          option.move.kind === "in" ? setPicked(option === input ? undefined : option) : make(option)
        }
      />
      {input && (
        <RecipeBox
          key={input.move.thread}
          label={`Recipe to send to ${roleOf(runs[side - 1], input.move.thread)}`}
          frames={{ model, runs: moves, axioms }}
          symbols={position.symbols}
          run={runs[side - 1]}
          onSend={(recipe) => make(input, recipe)}
        >
          {(fill) => <Suggestions thread={input.move.thread} onPick={fill} />}
        </RecipeBox>
      )}
    </>
  );
}

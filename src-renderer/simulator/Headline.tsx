import { ArrowRight, Footprints } from "lucide-react";
import type { ReactNode } from "react";
import { SIDE_NAMES } from "../../src-engine/concrete/words.ts";
import { showRecipe } from "../../src-engine/terms/syntax.ts";
import type { Position, Round } from "../../src-main/protocol/simulator.ts";
import { Button, classes } from "../ui/index.ts";
import { Defence } from "./Defence.tsx";
import { Ending, hasEnded } from "./Ending.tsx";
import { FreePlay } from "./FreePlay.tsx";
import { Prose, quote } from "./Prose.tsx";
import { useScene } from "./scene.ts";
import { movesAt } from "./timeline.ts";
import "./headline.css";

/** Says what is happening, and holds whatever the user can do about it. */
export function Headline() {
  const scene = useScene();
  const { position, mode, store, beat, stop, isAtEnd, goTo } = scene;
  const isOver = isAtEnd && hasEnded(scene);
  let body: ReactNode;
  if (mode === "defend" && isAtEnd) body = <Defence />;
  else if (isOver) body = <Ending />;
  else if (mode === "play" && isAtEnd) body = <FreePlay />;
  else {
    const round = position.rounds[beat.rounds - 1];
    const takeOver = () => store.getState().playFrom(position.side, movesAt(position, beat));
    body = (
      <div className="sim-lead">
        <p className="sim-sentence" role="status">
          <Prose
            text={
              isAtEnd
                ? "This run is no attack: nothing in it breaks the query."
                : round
                  ? describeRound(round)
                  : introduce(position)
            }
          />
        </p>
        {stop === 0 && mode === "replay" && !isAtEnd ? (
          <Button variant="primary" icon={ArrowRight} onClick={() => goTo(1)}>
            Start
          </Button>
        ) : (
          <Button icon={Footprints} title="Play the attacker from this step on" onClick={takeOver}>
            Play from here
          </Button>
        )}
      </div>
    );
  }
  return (
    <section className={classes("sim-headline", isOver && "is-over")} aria-label="What is happening">
      {body}
    </section>
  );
}

function introduce({ runs, side }: Position): string {
  if (runs.length === 1)
    return "The attacker controls the network, and wins by computing the secret from what he sees.";
  return `The attacker talks to the ${SIDE_NAMES[side]} process. To look the same, the ${SIDE_NAMES[side === 1 ? 2 : 1]} one must follow every step.`;
}

function describeRound({ kind, text, recipe, axioms }: Round): string {
  if (kind === "exchange") return "Two threads talk on a private channel.";
  const deed = !recipe
    ? `${kind === "eav" ? "overhears" : "intercepts"} a message and keeps it as ${quote(`ax_${axioms}`)}`
    : recipe.kind === "axiom"
      ? `forwards ${quote(showRecipe(recipe))} unchanged`
      : "sends a message of his own making";
  return `The attacker ${deed}: ${quote(text)}`;
}

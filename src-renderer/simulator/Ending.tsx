import { ShieldAlert } from "lucide-react";
import type { Reason } from "../../src-engine/concrete/attack.ts";
import { describeBreak, describeDistinction, describeFailure, SIDE_NAMES } from "../../src-engine/concrete/words.ts";
import { showRecipe } from "../../src-engine/terms/syntax.ts";
import type { Position } from "../../src-main/protocol/simulator.ts";
import { count } from "../ui/index.ts";
import { capitalise, Prose, quote } from "./Prose.tsx";
import { recordedAttack } from "./recorded.ts";
import { type Scene, useScene, useSimulator } from "./scene.ts";
import { TermText } from "./TermText.tsx";
import { TrialValues } from "./TrialValues.tsx";
import { roleOf } from "./timeline.ts";

/** In free play on two frames, the test is for the user to find. */
export function hasEnded({ position: { standing }, mode }: Scene): boolean {
  return standing.kind !== "open" && !(standing.kind === "static" && mode === "play");
}

export function reasonInWords({ side, rounds }: Position, reason: Reason): string {
  return capitalise(describeFailure(reason, side, rounds[reason.step - 1]?.text, quote));
}

/** What gives the game away. */
export function Ending() {
  const { position, subject, mode, bySession } = useScene();
  const { standing, runs, secret } = position;
  const breaks = bySession && mode === "replay" && recordedAttack(subject)?.breaks;
  const titles = {
    replay: "What gives it away",
    defend: "This defence fails",
    play: position.refuting
      ? "You found an attack"
      : "The sides differ here, which an inclusion of left in right allows",
  };
  return (
    <>
      <div className="sim-verdict" role="status">
        <h3 className="eyebrow">
          <ShieldAlert />
          {titles[mode]}
        </h3>
        <p className="sim-sentence">
          {standing.kind === "apart" && <Prose text={`${reasonInWords(position, standing.reason)}.`} />}
          {standing.kind === "static" && <Prose text={`${describeDistinction(standing, quote)}.`} />}
          {standing.kind === "secret" && secret !== undefined && (
            <>
              The attacker computes the secret <TermText terms={runs[0].terms} term={secret} /> as{" "}
              <code>{showRecipe(standing.recipe)}</code>.
            </>
          )}
        </p>
      </div>
      {"trial" in standing && standing.trial && (
        <TrialValues
          trial={standing.trial}
          terms={runs.map(({ terms }) => terms)}
          frames={runs.map(({ frame }) => frame)}
        />
      )}
      {standing.kind === "apart" && standing.reason.kind === "stuck" && (
        <p>{explainStuck(position, standing.reason, bySession)}</p>
      )}
      {breaks && <p>{describeBreak({ breaks })}</p>}
      <Ways />
    </>
  );
}

const DEEDS = {
  out: ["sends a message", "has one to send"],
  in: ["takes a message", "is waiting for one"],
  eav: ["is overheard talking to another thread", "can talk to another"],
  exchange: ["talks to another thread in private", "can talk to the other's partner"],
} as const;

function explainStuck({ rounds, runs, side }: Position, { step }: Reason, bySession: boolean): string {
  const { kind, sides } = rounds[step - 1];
  const [run, index] = [runs[side - 1], sides[side - 1].step];
  if (kind === "given" || index === null) return "";
  const [does, cannot] = DEEDS[kind];
  const here = `On the ${SIDE_NAMES[side]}, ${roleOf(run, run.steps[index].thread)} ${does}.`;
  const where = kind === "exchange" ? "" : " on that channel";
  return `${here} On the ${SIDE_NAMES[side === 1 ? 2 : 1]}, no ${bySession ? "partner of it" : "thread"} ${cannot}${where}.`;
}

/** Every way in which the other side can follow. Choosing one shows it. */
function Ways() {
  const { position, store } = useScene();
  const shown = useSimulator((state) => state.way);
  const { reasons, side } = position;
  if (reasons.length < 2) return null;
  const total = reasons.reduce((sum, { ways }) => sum + ways, 0);
  return (
    <details className="sim-ways">
      <summary>
        The {SIDE_NAMES[side === 1 ? 2 : 1]} side has {count(total, "way")} to follow, and each fails
      </summary>
      {reasons.map((reason, way) => (
        <button
          type="button"
          className="row"
          key={JSON.stringify(reason)}
          aria-current={way === shown}
          onClick={() => store.getState().showWay(way)}
        >
          <span className="muted">Step {reason.step}</span>
          <span className="spacer">
            <Prose text={reasonInWords(position, reason)} />
          </span>
          {reason.ways > 1 && <span className="muted">{count(reason.ways, "way")}</span>}
        </button>
      ))}
    </details>
  );
}

import { Eye } from "lucide-react";
import type { Attack, AttackStep, Reason } from "../../src-engine/concrete/attack.ts";
import type { Side } from "../../src-engine/concrete/witness.ts";
import { describeAttack, describeBreak, describeFailure, SIDE_NAMES } from "../../src-engine/concrete/words.ts";
import { showRecipe } from "../../src-engine/terms/syntax.ts";
import { RecipeText } from "../simulator/Prose.tsx";
import { count } from "../ui/index.ts";

const MOST_REASONS = 20;

/** What gives the protocol away, then the steps that lead there. */
export function AttackDetail({ attack }: { readonly attack: Attack }) {
  switch (attack.kind) {
    case "secret":
      return (
        <>
          <Finding text={`The attacker computes ${attack.secret} as ${showRecipe(attack.recipe)}.`} />
          <Steps steps={attack.steps} label="Attack trace" />
        </>
      );
    case "trace":
    case "session": {
      const { process, steps, reasons } = attack;
      const [first, ...others] = reasons.map((reason) => describeReason(reason, process, steps));
      return (
        <>
          <Finding text={`The attack runs on the ${SIDE_NAMES[process]} process. ${first}`} />
          {attack.kind === "session" && <p className="muted">{describeBreak(attack)}</p>}
          <Steps steps={steps} label="Attack trace" decisive={reasons[0].step} />
          {others.length > 0 && (
            <details className="attack-others">
              <summary>{count(others.length, "other way to follow fails", "other ways to follow fail")} too</summary>
              <pre>{others.slice(0, MOST_REASONS).join("\n") + (others.length > MOST_REASONS ? "\n…" : "")}</pre>
            </details>
          )}
        </>
      );
    }
    default: {
      const [first, ...rest] = describeAttack(attack);
      return (
        <>
          <Finding text={first} />
          {rest.length > 0 && <Lines lines={rest} />}
        </>
      );
    }
  }
}

function describeReason(reason: Reason, side: Side, steps: readonly AttackStep[]): string {
  const when = reason.step === 0 ? "At the start" : `At step ${reason.step}`;
  return `${when}, ${describeFailure(reason, side, steps[reason.step - 1]?.action)}.`;
}

function Finding({ text }: { readonly text: string }) {
  return (
    <p className="attack-finding">
      <Eye className="tone-attack" />
      {text}
    </p>
  );
}

/** A line that wraps goes on under its own text, after its number or dash. */
function Lines({ lines }: { readonly lines: readonly string[] }) {
  return (
    <pre className="attack-lines">
      {lines.map((line, i) => {
        const indent = line.match(/^ *(\d+\. |- )?/)?.[0].length ?? 0;
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: the lines never move.
          <span key={i} style={{ paddingLeft: `${indent}ch`, textIndent: `-${indent}ch` }}>
            {line}
          </span>
        );
      })}
    </pre>
  );
}

interface StepsProps {
  readonly steps: readonly AttackStep[];
  readonly label: string;
  /** Counts from 1. */
  readonly decisive?: number;
}

function Steps({ steps, label, decisive }: StepsProps) {
  if (steps.length === 0) return null;
  return (
    <ol className="attack-steps" aria-label={label}>
      {steps
        .map((step, i) => ({ ...step, number: i + 1 }))
        .map(({ number, action, role, line, message }) => (
          <li key={number} aria-current={number === decisive ? "step" : undefined}>
            <span className="muted">{number}</span>
            <RecipeText text={action} />
            <span title={`Line ${line}`}>
              {role || "The process"} <span className="muted">{action.startsWith("in(") ? "receives" : "sends"}</span>
            </span>
            <RecipeText className="muted attack-message" text={message} />
          </li>
        ))}
    </ol>
  );
}

import type { TermNode, TermRef } from "../../src-engine/concrete/played.ts";
import type { Trial } from "../../src-main/protocol/simulator.ts";
import { SideTag } from "./SideTag.tsx";
import { ValueText } from "./TermText.tsx";

interface TrialProps {
  readonly trial: Trial;
  /** Of each side. */
  readonly terms: readonly (readonly TermNode[])[];
  readonly frames?: readonly (readonly TermRef[])[];
}

/** What a recipe, or the two recipes of a test, give on each side. */
export function TrialValues({ trial, terms, frames }: TrialProps) {
  return (
    <dl className="sim-trial">
      {trial.sides.map(({ left, right, holds }, i) => {
        const side = i === 0 ? 1 : 2;
        return (
          <div key={side}>
            <dt>{trial.sides.length > 1 ? <SideTag side={side} /> : <span className="muted">Value</span>}</dt>
            <dd>
              <ValueText terms={terms[i]} frame={frames?.[i]} value={left} />
              {trial.test.right && (
                <>
                  {" "}
                  <strong className={holds ? "sim-equal" : "term-fails"}>{holds ? "=" : "≠"}</strong>{" "}
                  <ValueText terms={terms[i]} frame={frames?.[i]} value={right} />
                </>
              )}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

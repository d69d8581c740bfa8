import type { PlayedStep } from "../../src-engine/concrete/played.ts";
import type { Position, Round } from "../../src-main/protocol/simulator.ts";

export type TestStep = Extract<PlayedStep, { kind: "test" }>;

/** The first test after a round that both sides run and answer differently: that is usually where an attack bites. */
export function partingAt({ runs }: Position, { sides }: Round): readonly TestStep[] | undefined {
  const [left, right] = runs.map(({ steps }, side) => {
    const index = sides[side].step;
    return steps.filter(
      (step): step is TestStep => step.kind === "test" && index !== null && step.move === steps[index].move,
    );
  });
  const at = right ? left.findIndex((test, i) => test.branch !== right[i]?.branch) : -1;
  return at >= 0 && right[at] ? [left[at], right[at]] : undefined;
}

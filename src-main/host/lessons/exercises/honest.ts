/**
 * Whether a protocol still works. In the classic semantics an output can meet an input on a public channel without the
 * attacker, so a run made of silent steps alone is an honest one.
 */
import { Machine } from "../../../../src-engine/concrete/machine.ts";
import { advance } from "../../../../src-engine/concrete/runs.ts";
import { problemOf } from "../../../../src-engine/language/model.ts";
import { parseModel } from "../../../../src-engine/language/parse.ts";
import { HostError } from "../../../protocol/contract.ts";
import { EFFORT, firstError } from "./feedback.ts";

/** `run` is the text of a process, which sends on `done` when it has succeeded. Undefined: too many runs to say. */
export function completes(source: string, run: string): boolean | undefined {
  // No word of the model is this one, so no role can report success by itself.
  let done = "done";
  while (source.includes(done)) done += "'";
  const { model, diagnostics } = parseModel(
    `${source}\nfree ${done}.\nlet Run_${done}(done) = ${run}.\nquery secret(${done}, Run_${done}(${done})).`,
  );
  if (!model)
    throw new HostError("invalid", `The honest run ${run} cannot be read: ${firstError(diagnostics)?.message}`);

  const machine = new Machine({ ...problemOf(model, model.queries.length - 1), semantics: "classic" });
  const signal = { kind: "out", channel: { kind: "apply", symbol: done, args: [] } } as const;
  return machine.within(EFFORT, () => advance(machine, [machine.start(1)], signal).length > 0);
}

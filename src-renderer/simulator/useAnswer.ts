import type { Move } from "../../src-engine/concrete/attack.ts";
import type { Answer, ModelQuery } from "../../src-main/protocol/simulator.ts";
import { useCall } from "../host/useCall.ts";

/** The first `axioms` messages of each side's run. */
export interface Frames {
  readonly model: ModelQuery;
  readonly runs: readonly (readonly Move[])[];
  readonly axioms: number;
}

export type Question = Omit<Frames, "runs"> & { readonly runs: (readonly Move[])[]; readonly text: string };

/** The host's answer about what the user has typed, kept up to date. Nothing while the text is blank. */
export function useAnswer<T extends object>(
  { model, runs, axioms }: Frames,
  text: string,
  ask: (question: Question, signal: AbortSignal) => Promise<Answer<T>>,
): { readonly value?: T; readonly error?: string } {
  const isBlank = text.trim() === "";
  const call = useCall(
    async (signal) => (isBlank ? undefined : ask({ model, runs: [...runs], axioms, text }, signal)),
    [model, runs, axioms, text],
  );
  if (isBlank) return {};
  if (call.error) return { error: call.error.message };
  return call.value && "error" in call.value ? call.value : { value: call.value };
}

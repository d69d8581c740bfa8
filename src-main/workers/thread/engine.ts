import { yieldToWindow } from "../priority.ts";
import { type Engine, Verifier } from "../verifier.ts";

/** Verifies on threads of the host's own process. */
export const engineThreads: Engine = {
  open(options) {
    yieldToWindow();
    return new Verifier(options);
  },
  async close() {},
};

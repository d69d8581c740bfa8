import { z } from "zod";
import type { Diagnostic, Model } from "../../../src-engine/language/model.ts";
import { type Contract, method } from "../../protocol/contract.ts";

export interface Parsed {
  readonly model: Model | null;
  readonly diagnostics: readonly Diagnostic[];
}

/** The host's own: a large model would hold up the window's other calls. Its results are graphs, not JSON. */
export const parser = {
  methods: { parse: method(z.object({ source: z.string() })).returns<Parsed>() },
  events: {},
} satisfies Contract;

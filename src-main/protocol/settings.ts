import { z } from "zod";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { type Contract, method } from "./contract.ts";
import { runOptionsSchema } from "./record.ts";
import type { WorkerInfo } from "./result.ts";

export type { WorkerInfo };

export const preferencesSchema = z.object({
  theme: z.enum(["system", "light", "dark"]),
  options: runOptionsSchema.omit({ queue: true }).extend({ certify: z.boolean().default(true) }),
});
export type Preferences = z.infer<typeof preferencesSchema>;

export const DEFAULT_PREFERENCES: Preferences = {
  theme: "system",
  options: { semantics: "private", reductions: REDUCTIONS, certify: true },
};

export interface Settings extends Preferences {
  /** The password stays in the host. */
  readonly queue?: { readonly address: string; readonly hasPassword: boolean };
  readonly cores: number;
}

/** Without a password, the stored one is used if the address is the stored one. */
const queueSchema = z.object({ address: z.string(), password: z.string().optional() });
export type QueueInput = z.infer<typeof queueSchema>;

export const settings = {
  methods: {
    get: method(z.object({})).returns<Settings & { problems: string[] }>(),
    set: method(preferencesSchema).returns(),
    setQueue: method(z.object({ queue: queueSchema.optional() })).returns<Settings["queue"]>(),
    testQueue: method(queueSchema).returns<WorkerInfo[]>(),
  },
  events: {},
} satisfies Contract;

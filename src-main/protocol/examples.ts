import { z } from "zod";
import { type Contract, method } from "./contract.ts";

/** `relations` is for examples that show an equivalence rather than a protocol. */
export const PROPERTIES = ["anonymity", "unlinkability", "vote privacy", "secrecy", "relations"] as const;
export type Property = (typeof PROPERTIES)[number];

const entrySchema = z.strictObject({
  file: z.string().regex(/^[\w-]+\.dps$/),
  /** Entries with the same protocol are shown together, in order. */
  protocol: z.string(),
  title: z.string(),
  property: z.enum(PROPERTIES),
  summary: z.string(),
  /** One for each query. */
  verdicts: z.array(z.enum(["holds", "attack"])).min(1),
});

/** assets/examples/catalogue.json */
export const catalogueSchema = z.strictObject({ version: z.literal(1), examples: z.array(entrySchema) });

export type Example = z.infer<typeof entrySchema> & { readonly source: string };

export const examples = {
  methods: { list: method(z.object({})).returns<Example[]>() },
  events: {},
} satisfies Contract;

import { z } from "zod";
import { type Contract, event, method } from "./contract.ts";
import { textFormatSchema } from "./files.ts";

const idSchema = z.string().regex(/^[\w-]{1,64}$/);

/** Text that is in no file yet. */
export const draftSchema = z.object({
  id: idSchema,
  name: z.string(),
  text: z.string(),
  format: textFormatSchema,
  /** The file that it is an edit of, and the version that the edit started from. */
  path: z.string().optional(),
  stamp: z.string().optional(),
  /** For a copy of something that is not a file, such as an example: what it is a copy of, and that thing's text. */
  key: z.string().optional(),
  original: z.string().optional(),
});
export type Draft = z.infer<typeof draftSchema>;

export interface Restored {
  readonly shell: "electron" | "browser";
  /** The only folder that `tellapart serve` reaches. */
  readonly root?: string;
  readonly folder?: string;
  /** What the command line named. */
  readonly toOpen: readonly string[];
  readonly recent: readonly string[];
  /** As last given to `save`. */
  readonly layout?: unknown;
  readonly drafts: readonly Draft[];
  readonly problems: readonly string[];
  readonly version: string;
}

/** What comes back after a restart. It belongs to one window at a time: the one that restored it last. */
export const session = {
  methods: {
    restore: method(z.object({ window: idSchema })).returns<Restored>(),
    save: method(z.object({ folder: z.string().optional(), layout: z.unknown() })).returns(),
    /** Returns the recent files, latest first. */
    addRecent: method(z.object({ path: z.string() })).returns<string[]>(),
    keepDraft: method(draftSchema).returns(),
    dropDraft: method(z.object({ id: idSchema })).returns(),
  },
  events: { claimed: event<{ window: string }>() },
} satisfies Contract;

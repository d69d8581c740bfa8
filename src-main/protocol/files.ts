import { z } from "zod";
import { ENCODINGS, LINE_ENDS, type TextFormat } from "../../src-engine/language/encoding.ts";
import { type Contract, event, method } from "./contract.ts";

export const textFormatSchema = z.object({ encoding: z.enum(ENCODINGS), bom: z.boolean(), lineEnd: z.enum(LINE_ENDS) });

export interface Entry {
  readonly name: string;
  readonly path: string;
  readonly isFolder: boolean;
}

export interface FileVersion {
  /** With links followed. */
  readonly path: string;
  readonly format: TextFormat;
  /** A digest of the bytes. */
  readonly stamp: string;
}

const at = z.object({ path: z.string() });

/** Names that start with a dot would be hidden from the tree. */
export const nameSchema = z.string().regex(/^[^./\\][^/\\]*$/);

/** An entry of the folder at `path`. */
const named = at.extend({ name: nameSchema });

/** Paths are absolute, and reach only what the user has opened. */
export const files = {
  methods: {
    describe: method(at).returns<Entry>(),
    list: method(at).returns<Entry[]>(),
    /** The models under a folder, at any depth. */
    findModels: method(at).returns<{ paths: string[]; isCut: boolean }>(),
    read: method(at).returns<FileVersion & { text: string }>(),
    /** Fails with `conflict` if there is a file at `path` whose stamp is not `replacing`. Without that, overwrites. */
    write: method(
      at.extend({ text: z.string(), format: textFormatSchema, replacing: z.string().optional() }),
    ).returns<FileVersion>(),
    makeFolder: method(named).returns(),
    /** Never replaces anything. Of a link, this and `delete` touch the link and not its target. */
    rename: method(named.extend({ to: nameSchema })).returns(),
    /** A file, or an empty folder. */
    delete: method(named).returns(),
    /** Sends `changed` for a file, or for a folder's list, until it is cancelled. The first comes once it is ready. */
    watch: method(at).returns(),
  },
  events: { changed: event<{ path: string }>() },
} satisfies Contract;

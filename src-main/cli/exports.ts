/** The options of `verify` that write a file from its results. Each module is loaded only when its option is given. */
import { InvalidArgumentError, Option } from "commander";
import { integer, TREE_LIMIT } from "./arguments.ts";
import type { VerifiedFile } from "./verified.ts";

export interface Exporter {
  /** Called once, after all the files. Throws a `UsageError` for what the user must change. */
  write(target: string, files: readonly VerifiedFile[], options: Readonly<Record<string, unknown>>): Promise<void>;
}

export interface Export {
  readonly flags: string;
  readonly description: string;
  /** Checks the value, before anything is verified. */
  readonly parse?: (text: string) => unknown;
  /** Absent for an option that only tunes another export. */
  readonly load?: () => Promise<Exporter>;
}

/** `--chart a.dps b.dps`, with the name forgotten, would write over a model. */
export function target(text: string): string {
  if (text !== "" && !text.startsWith("-") && !/\.dps$/i.test(text)) return text;
  throw new InvalidArgumentError("Give the name of the file to write, and the models after it.");
}

export const EXPORTS: readonly Export[] = [
  {
    flags: "--report <file.html>",
    description: "write a page with the models, verdicts and attacks",
    parse: target,
    load: () => import("./exports/report.ts"),
  },
  {
    flags: "--chart <file.svg>",
    description: "draw each attack as a message sequence chart",
    parse: target,
    load: () => import("./exports/chart.ts"),
  },
  {
    flags: "--tree <file.dot>",
    description: "write each query's partition tree, for Graphviz",
    parse: target,
    load: () => import("./exports/tree.ts"),
  },
  {
    flags: "--tree-limit <n>",
    description: `the most nodes in one tree (default: ${TREE_LIMIT})`,
    parse: integer(1, 100_000),
  },
  { flags: "--tree-reduced", description: "write the reduced tree that the prover walks" },
];

export function exportsAskedFor(options: Readonly<Record<string, unknown>>) {
  return EXPORTS.flatMap(({ flags, load }) => {
    const target = options[new Option(flags).attributeName()];
    return load && typeof target === "string" ? [{ target, load }] : [];
  });
}

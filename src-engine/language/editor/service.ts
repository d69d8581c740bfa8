/** The editor's queries, as one table of functions over plain data, so that a worker can serve them by name. */
import { formatModel } from "../format.ts";
import { complete } from "./complete.ts";
import { hover, signatureHelp } from "./describe.ts";
import { type Document, examine } from "./document.ts";
import { references, rename } from "./navigation.ts";
import { earlierQueries, folds, highlights, outline, summarise } from "./structure.ts";

const QUERIES = {
  summarise,
  outline,
  highlights,
  folds,
  earlierQueries,
  hover,
  signatureHelp,
  complete,
  references,
  rename,
  format: ({ source }: Document) => formatModel(source).text,
};

export type QueryName = keyof typeof QUERIES;
export type ArgumentsOf<Name extends QueryName> =
  Parameters<(typeof QUERIES)[Name]> extends [Document, ...infer Rest] ? Rest : never;
export type AnswerOf<Name extends QueryName> = ReturnType<(typeof QUERIES)[Name]>;

/** An editor asks many things about one text before that changes. */
let latest: Document | undefined;

export function answer<Name extends QueryName>(name: Name, source: string, ...args: ArgumentsOf<Name>): AnswerOf<Name> {
  if (latest?.source !== source) latest = examine(source);
  return Reflect.apply(QUERIES[name], undefined, [latest, ...args]);
}

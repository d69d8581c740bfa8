import { examine } from "../../src-engine/language/editor/document.ts";
import { type ArgumentsOf, answer, type QueryName } from "../../src-engine/language/editor/service.ts";

export interface Request<Name extends QueryName = QueryName> {
  readonly id: number;
  readonly name: Name;
  readonly source: string;
  readonly args: ArgumentsOf<Name>;
}

export type Reply = { readonly id: number } & ({ readonly value: unknown } | { readonly error: unknown });

/** V8 takes several readings of a long text to compile the parser, and would do it during the user's first keys. */
const REHEARSAL = { readings: 5, afterMs: 100, shortest: 10_000, longest: 100_000 };
let readings = 0;
let rehearsal: ReturnType<typeof setTimeout> | undefined;

function rehearseWhenIdle(source: string, delay: number): void {
  clearTimeout(rehearsal);
  if (readings >= REHEARSAL.readings || source.length < REHEARSAL.shortest) return;
  rehearsal = setTimeout(() => {
    readings++;
    // Cut off, as a text is while it is typed.
    examine(`${source.slice(0, REHEARSAL.longest)} let P = out(`);
    rehearseWhenIdle(source, 0);
  }, delay);
}

self.onmessage = ({ data: { id, name, source, args } }: MessageEvent<Request>) => {
  let reply: Reply;
  try {
    reply = { id, value: answer(name, source, ...args) };
  } catch (error) {
    reply = { id, error };
  }
  self.postMessage(reply);
  rehearseWhenIdle(source, REHEARSAL.afterMs);
};

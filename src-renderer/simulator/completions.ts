/** Completion of the word before the caret in a recipe or a term. */
import type { PlayedRun } from "../../src-engine/concrete/played.ts";
import { showTerm } from "../../src-engine/concrete/show.ts";
import type { Position } from "../../src-main/protocol/simulator.ts";

export interface Completion {
  readonly word: string;
  readonly arity: number;
  readonly detail: string;
}

function symbolWords(symbols: Position["symbols"]): Completion[] {
  return symbols.map(({ name, kind, arity }) => ({
    word: name,
    arity,
    detail: arity === 0 ? "constant" : `${kind}/${arity}`,
  }));
}

export function recipeWords(symbols: Position["symbols"], { frame, terms }: PlayedRun, axioms: number): Completion[] {
  const arities = new Set([2, ...terms.filter(({ kind }) => kind === "tuple").map(({ args }) => args.length)]);
  return [
    ...frame.slice(0, axioms).map((term, i) => ({ word: `ax_${i + 1}`, arity: 0, detail: showTerm(terms, term, 12) })),
    ...symbolWords(symbols.filter(({ isPublic }) => isPublic)),
    ...[...arities].flatMap((n) =>
      Array.from({ length: n }, (_, i) => ({
        word: `proj_{${i + 1},${n}}`,
        arity: 1,
        detail: `part ${i + 1} of ${n}`,
      })),
    ),
    ...[...new Set([...terms.filter(({ kind }) => kind === "fresh").map(({ label }) => label), "#n"])].map((word) => ({
      word,
      arity: 0,
      detail: "a name of the attacker's",
    })),
  ];
}

export function termWords(symbols: Position["symbols"], { terms }: PlayedRun): Completion[] {
  const names = terms.filter(({ kind }) => kind === "name" || kind === "fresh");
  return [...names.map(({ label }) => ({ word: label, arity: 0, detail: "name" })), ...symbolWords(symbols)];
}

/** Where the word that ends at the caret starts. */
export function wordStart(text: string, caret: number): number {
  return text.slice(0, caret).search(/(proj_\{[\d,]*|#?[\w']*)$/);
}

/** None when the word is already a whole constant, so that Enter submits it. */
export function matches(words: readonly Completion[], text: string, caret: number): Completion[] {
  const typed = text.slice(wordStart(text, caret), caret);
  const found = words.filter(({ word }) => word.toLowerCase().startsWith(typed.toLowerCase()));
  return found.some(({ word, arity }) => word === typed && arity === 0) ? [] : found;
}

/** A function comes with its brackets, and the caret between them. */
export function complete(text: string, caret: number, { word, arity }: Completion): { text: string; caret: number } {
  const before = text.slice(0, wordStart(text, caret)) + word;
  const after = text.slice(caret).replace(/^[\w']*/, "");
  if (arity === 0) return { text: before + after, caret: before.length };
  return { text: before + (after.startsWith("(") ? "" : "()") + after, caret: before.length + 1 };
}

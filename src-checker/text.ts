/**
 * Terms written out in full, with some kinds of leaves numbered in the order met. Two lists of terms have the same text
 * just when a one-to-one renaming of those leaves turns one into the other. A text is no digest: nothing is lost.
 */
import { spend } from "./limits.ts";
import { isVariable, type Term } from "./terms.ts";

/** What is renamed: nothing, the private atoms, or the public atoms and the variables too. Levels are always kept. */
export type Renamed = "nothing" | "names" | "all";

export class Text {
  private readonly renamed: Renamed;
  private readonly words: number[] = [];
  private readonly names = new Map<number, number>();
  private readonly constants = new Map<number, number>();
  private readonly variables = new Map<string, number>();

  constructor(renamed: Renamed) {
    this.renamed = renamed;
  }

  /** Private atoms mean nothing outside their member, so their numbers start again with each. */
  member(column: readonly Term[], threads: readonly Term[]): this {
    this.names.clear();
    return this.terms(column).terms(threads);
  }

  numbers(list: readonly number[]): this {
    this.words.push(list.length);
    for (const number of list) this.words.push(number);
    return this;
  }

  terms(list: readonly Term[]): this {
    this.words.push(list.length);
    for (const term of list) this.write(term);
    return this;
  }

  toString(): string {
    return this.words.join();
  }

  /** The first word is the head's id, or is negative for an atom that is renamed. It fixes what follows. */
  private write(term: Term): void {
    spend();
    const { head, args, index, level } = term;
    const { words, renamed } = this;
    if (head.isAtom && !head.isPublic && renamed !== "nothing") words.push(-1 - 2 * numberOf(this.names, head.id));
    else if (head.isAtom && renamed === "all") words.push(-2 - 2 * numberOf(this.constants, head.id));
    else if (isVariable(term) && renamed === "all")
      words.push(head.id, numberOf(this.variables, `${index} ${level}`), level);
    else if (head.kind === "variable" || head.kind === "slot" || head.kind === "row") words.push(head.id, index, level);
    else {
      words.push(head.id);
      for (const arg of args) this.write(arg);
    }
  }
}

export function numberOf<Key>(numbers: Map<Key, number>, key: Key): number {
  const known = numbers.get(key);
  if (known === undefined) numbers.set(key, numbers.size);
  return known ?? numbers.size - 1;
}

export const literal = (terms: readonly Term[]): string => `${new Text("nothing").terms(terms)}`;

export const upToNames = (column: readonly Term[], threads: readonly Term[]): string =>
  `${new Text("names").member(column, threads)}`;

import type { Claim } from "../concrete/witness.ts";
import type { Key } from "../reductions/digest.ts";
import type { Context } from "../symbolic/context.ts";

/** A place in a search tree. Its children must come in the same order on every worker, whatever it has done before. */
export interface Vertex {
  /** Roughly what it costs to expand, in members. */
  readonly weight: number;
  /** For a vertex that is a long computation of its own: does a part of it, and says whether any is left. */
  readonly busy?: () => boolean;
  /** Ends the search: with a claim, or because this search cannot settle the query. */
  readonly verdict?: () => Claim | "abandon" | null;
  /** Vertices with equal keys have an attack below both or neither. */
  readonly key?: () => Key;
  readonly children: () => readonly Vertex[];
}

/** Thrown by a verdict: the search must start again, with this added to its hints. */
export class Restart extends Error {
  readonly hint: readonly number[];

  constructor(hint: readonly number[]) {
    super("the search must start again");
    this.hint = hint;
  }
}

/** Makes the children of a search's root. Given hints, even none, the search may throw `Restart`. */
export type Search = (context: Context, hints?: readonly number[]) => readonly Vertex[];

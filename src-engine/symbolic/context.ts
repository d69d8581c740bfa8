import { Signature } from "../terms/signature.ts";
import type { SymbolDeclaration } from "../terms/syntax.ts";
import type { TermTable } from "../terms/term.ts";
import { PLAIN, type Policy } from "./policy.ts";
import { Threads } from "./process.ts";
import { Skeletons } from "./skeleton.ts";
import { Solver } from "./solver.ts";

/** What all the nodes of one search share. Dropping it frees every term. */
export class Context {
  readonly signature: Signature;
  readonly terms: TermTable;
  readonly threads: Threads;
  readonly solver: Solver;
  readonly skeletons: Skeletons;
  /** Called often, at points where throwing leaves the context usable. */
  checkpoint: () => void = () => {};
  policy: Policy = PLAIN;

  constructor(symbols: readonly SymbolDeclaration[]) {
    this.signature = new Signature(symbols);
    this.terms = this.signature.terms;
    this.threads = new Threads(this.terms);
    this.solver = new Solver(this.terms);
    this.skeletons = new Skeletons(this.signature, this.solver.unifier);
  }
}

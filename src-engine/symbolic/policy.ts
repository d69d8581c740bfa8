/** The only points at which a reduction can change what saturation does. `PLAIN` is the paper's procedure. */
import type { Term } from "../terms/term.ts";
import type { Group, Node } from "./node.ts";
import { areEqual, reduct } from "./sat.ts";

export interface Policy {
  /** Deals with the groups that a test of the attacker has told apart from the node's first. */
  part(node: Node, groups: Group[]): void;
  /** The attacker's two kinds of test, on one group. */
  areEqual(node: Node, group: Group, left: Term, right: Term): boolean;
  reduct(node: Node, group: Group, application: Term): Term | null;
  /** Whether the node's first fact, which is not deducible yet, may be left out of the table. */
  needsNoRow(node: Node): boolean;
}

export const PLAIN: Policy = {
  part: (node, groups) => node.addCase(node.with(groups)),
  areEqual,
  reduct,
  needsNoRow: () => false,
};

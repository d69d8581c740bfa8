/** How the reductions change saturation: which members are kept, and which messages need no row. */
import { eventsOf } from "../symbolic/history.ts";
import type { Group, Node } from "../symbolic/node.ts";
import { PLAIN, type Policy } from "../symbolic/policy.ts";
import { occursIn, reduce } from "../terms/rewrite.ts";
import { Leaf } from "../terms/term.ts";
import type { Opacity } from "./opaque.ts";

/** A name that occurs nowhere else is worth no more to the attacker than one of his own. */
function isUnusedName({ context: { terms } }: Node, { facts, column, members }: Group): boolean {
  const [name, ...others] = facts;
  if (name.leaf !== Leaf.name || occursIn(terms, name, others) || occursIn(terms, name, column)) return false;
  return !members.some(({ threads }) => occursIn(terms, name, threads));
}

export const WITHOUT_UNUSED_NAMES: Policy = {
  ...PLAIN,
  needsNoRow: (node) => node.groups.every((group) => isUnusedName(node, group)),
};

/**
 * Haste: a test of the attacker is judged on the generic instance alone. A follower that is parted there is dropped in all
 * instances. Where the groups that are kept could still differ in some instance, Eq and Rew come upon that again.
 */
const HASTY: Pick<Policy, "areEqual" | "reduct"> = {
  areEqual: (_node, _group, left, right) => left === right,
  reduct: ({ context }, _group, { symbol, args }) => reduce(context.terms, symbol, args),
};

/** Only the leader's group gets a node. With `opacity`, unused names and opaque messages get no row. */
export function ledPolicy(opacity: Opacity | null, haste: boolean): Policy {
  return {
    ...PLAIN,
    ...(haste ? HASTY : {}),
    part: (node) => node.log({ kind: "loss" }),
    needsNoRow: (node) =>
      opacity !== null && node.groups.every((group) => isUnusedName(node, group) || opacity.isOpaque(node, group)),
  };
}

/** After a hasty search: whether the node's generic instance may have followers that were dropped from a more general one. */
export function mayLackFollowers({ history }: Node): boolean {
  const kinds = eventsOf(history).map(({ kind }) => kind);
  return kinds.includes("loss") && kinds.indexOf("loss") < kinds.lastIndexOf("solution");
}

/** Secrecy: an attack is a node, with an instance in which some member's frame yields the term. */

import type { SecretClaim } from "../concrete/witness.ts";
import { Reading } from "../symbolic/history.ts";
import type { Node } from "../symbolic/node.ts";
import { solutions } from "../symbolic/sat.ts";
import type { Expression } from "../terms/syntax.ts";
import { evaluateClosed } from "./closed.ts";

export function leak(node: Node, secret: Expression, channels: readonly string[] = []): SecretClaim | null {
  const value = evaluateClosed(node.context.signature, secret);
  for (const group of node.groups) {
    const answer = solutions(node, group, [value]).find((candidate) => !node.excludes(candidate, group.column));
    if (!answer) continue;
    const reading = new Reading({ event: { kind: "solution", solution: answer }, before: node.history }, channels);
    return { kind: "secret", trace: reading.trace(), recipe: reading.recipe(answer.goals[0]) };
  }
  return null;
}

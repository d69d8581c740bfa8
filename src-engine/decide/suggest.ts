/** Inputs worth trying, for someone who plays the attacker by hand. */
import { internRecipe } from "../concrete/recipes.ts";
import type { Problem } from "../language/model.ts";
import { processesIn } from "../language/traverse.ts";
import { recipeFor } from "../symbolic/column.ts";
import { compile } from "../symbolic/compile.ts";
import { Context } from "../symbolic/context.ts";
import { Reading } from "../symbolic/history.ts";
import { Node } from "../symbolic/node.ts";
import { PartitionTree, step } from "../symbolic/tree.ts";
import { reduce } from "../terms/rewrite.ts";
import { type Action, type Recipe, showRecipe } from "../terms/syntax.ts";
import { Leaf, type Term } from "../terms/term.ts";

/**
 * One message for each case of the next input on `channel`, after `trace`: the most general solutions of the children
 * in the partition tree. Where any value would do there is a fresh name that the trace does not use.
 */
export function suggestInputs(
  problem: Problem,
  trace: readonly Action[],
  channel: Recipe,
  processes = processesIn(problem.query),
): Recipe[] {
  const context = new Context(problem.symbols);
  const tree = new PartitionTree({ semantics: problem.semantics, mergeMembers: true });
  const threads = processes.map((process) => compile(context.signature, context.threads, process, {}));
  let nodes = tree.settle(Node.root(context, threads, true));
  for (const action of trace) nodes = nodes.flatMap((node) => follow(tree, node, action));
  const messages = nodes.flatMap((node) => {
    const rows = overRows(node, channel);
    const children = rows === null ? [] : tree.children(node, { kind: "in", channel: rows });
    return children.map(({ history }) => (new Reading(history).trace().at(-1) as Action & { kind: "in" }).message);
  });
  return [...new Map(messages.map((message) => [showRecipe(message), message])).values()];
}

function follow(tree: PartitionTree, node: Node, action: Action): Node[] {
  const channel = overRows(node, action.channel);
  if (channel === null) return [];
  if (action.kind !== "in") return tree.children(node, { kind: action.kind, channel });
  const message = overRows(node, action.message);
  const next = step(node, { kind: "in", channel });
  if (message === null || next.groups.length === 0) return [];
  const variable = node.context.terms.variable(node.nextVariable, node.rows);
  return tree.settle(
    next.instance({
      variables: [variable],
      recipes: [message],
      mask: variable.variables,
      nextVariable: next.nextVariable,
    }),
  );
}

/** The same recipe without destructors, or null if it fails. */
function overRows(
  { context: { signature, terms }, groups: [{ frame, column }], rows }: Node,
  recipe: Recipe,
): Term | null {
  const evaluate = (term: Term): Term | null => {
    if (term.leaf === Leaf.axiom) return frame?.[term.index - 1] ?? null;
    const args = term.args.map(evaluate);
    return args.every((arg) => arg !== null) ? reduce(terms, term.symbol, args) : null;
  };
  const value = evaluate(internRecipe(signature, recipe));
  return value && recipeFor(terms, column, value, rows);
}

/** `--tree`: the tree of every query of the run. */
import { basename } from "node:path";
import { type Growth, hasReducedTree, hasTree, ROOT } from "../../../src-engine/present/tree/data.ts";
import { describeCut, dotOf, type Titled } from "../../../src-engine/present/tree/dot.ts";
import { Explorer, OutOfTime } from "../../../src-engine/present/tree/explorer.ts";
import { beginOutline, drawnOf, withAttack, withGrowth } from "../../../src-engine/present/tree/outline.ts";
import { counted } from "../../system/amounts.ts";
import { TREE_LIMIT } from "../arguments.ts";
import { notify } from "../terminal.ts";
import type { VerifiedFile, VerifiedQuery } from "../verified.ts";
import { saveExport } from "./save.ts";

const SECONDS = 20;

interface Options {
  readonly treeLimit?: number;
  readonly treeReduced?: boolean;
  readonly timeout?: number;
}

export async function write(target: string, files: readonly VerifiedFile[], options: Options): Promise<void> {
  const trees = files.flatMap(({ file, queries }) =>
    queries.map((query, index) => {
      const name = `${basename(file)}, query ${index + 1}`;
      const { title, ...rest } = treeOf(query, options);
      const news = rest.tree ? describeCut({ title, ...rest }) : title[0];
      if (news) notify(`${target}, for ${name}: ${news}`);
      return { title: [`${name}: ${query.task.query.text}`, ...title], ...rest };
    }),
  );
  await saveExport(target, dotOf(trees), files);
}

function treeOf({ task, result }: VerifiedQuery, options: Options): Titled {
  const { treeLimit: limit = TREE_LIMIT, timeout: seconds = SECONDS } = options;
  const { kind } = task.query;
  if (!hasTree(kind)) return { title: ["Two frames take no step, so they have no tree."] };
  if (result.stopped === "cancelled") return { title: ["The run was cancelled before this tree was computed."] };
  const reduced = options.treeReduced === true && hasReducedTree(kind);
  try {
    const explorer = new Explorer(task, reduced, seconds);
    const descent = result.verdict === "attack" ? explorer.descend(result.attack, seconds) : undefined;
    const growth = explorer.grow([ROOT], limit, seconds);
    const opened = within(limit, [...(descent?.opened ?? []), ...growth.opened]);
    const grown = withGrowth(beginOutline(explorer.root), { opened });
    const showsAttack = descent?.end !== undefined && grown.nodes.has(descent.end);
    const outline = showsAttack ? withAttack(grown, descent) : grown;
    const missing = descent && !showsAttack ? ", in which the attack's branch is not marked" : "";
    return {
      title: [`${reduced ? "Reduced tree" : "Partition tree"}${missing}`],
      tree: drawnOf(outline, false),
      cutBy:
        growth.cut === "time"
          ? `the limit of ${seconds} s (--timeout)`
          : `the limit of ${counted(limit, "node")} (--tree-limit)`,
    };
  } catch (error) {
    if (error instanceof OutOfTime) return { title: [error.message] };
    throw error;
  }
}

/** The first openings that fit. A node has all its children or none, so that no case seems to be missing. */
function within(limit: number, opened: Growth["opened"]): Growth["opened"] {
  const kept = new Map<string, Growth["opened"][number]>();
  let nodes = 1;
  for (const each of opened) {
    if (kept.has(each.id)) continue;
    nodes += each.children.length;
    if (nodes > limit) break;
    kept.set(each.id, each);
  }
  return [...kept.values()];
}

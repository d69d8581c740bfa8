/** One tree in one tab: what the host has computed of it, and what the user has opened and selected. */
import { createStore } from "zustand";
import { ROOT } from "../../src-engine/present/tree/data.ts";
import {
  beginOutline,
  type Drawn,
  drawnOf,
  flatten,
  frontier,
  type Outline,
  revealing,
  withAttack,
  withGrowth,
  withOpen,
} from "../../src-engine/present/tree/outline.ts";
import { messageOf } from "../../src-main/protocol/contract.ts";
import type { Subject } from "../../src-main/protocol/subject.ts";
import type { TreeStart, WhichTree } from "../../src-main/protocol/tree.ts";
import { host } from "../host/client.ts";

const FIRST_NODES = 14;
/** How long the first picture may wait for each of its parts, and how long anything that the user asks for may take. */
const SECONDS = { first: 2, asked: 20 };

export interface TreeState {
  readonly start?: TreeStart;
  readonly outline?: Outline;
  readonly folds: boolean;
  /** The nodes on screen, parents first. It follows from `outline` and `folds`. */
  readonly drawn: readonly Drawn[];
  /** Always one that is drawn. */
  readonly selected: string;
  /** Ends the work under way. */
  readonly work?: AbortController;
  readonly notice?: { readonly tone: "info" | "warning" | "error"; readonly text: string };

  load(): Promise<void>;
  /** Opens its ancestors. */
  select(id: string): void;
  open(id: string): Promise<void>;
  close(id: string): void;
  /** Opens about this many more nodes below the selected one, breadth first. */
  openMore(limit: number): Promise<void>;
  /** Says whether it found the attack. */
  jumpToAttack(): Promise<boolean>;
  setFolds(folds: boolean): void;
  dismiss(): void;
}

export function createTreeStore({ source, query, semantics, attack }: Subject, reduced: boolean) {
  const which: WhichTree = { model: { source, query, semantics }, reduced };
  const tooSlow = `This takes more than ${SECONDS.asked} s to compute.${reduced ? "" : " The reduced tree is smaller."}`;

  const store = createStore<TreeState>((set, get) => {
    const outline = () => get().outline as Outline;

    function show(next: Outline, wanted = get().selected, folds = get().folds): void {
      const drawn = flatten(drawnOf(next, folds));
      const ids = drawn.map(({ node }) => node.id);
      // A folded node is found at the end of its chain, and a hidden one at the node that hides it.
      const selected =
        ids.find((id) => `${id}.`.startsWith(`${wanted}.`)) ?? ids.findLast((id) => wanted.startsWith(`${id}.`));
      set({ outline: next, folds, drawn, selected });
    }

    /** One piece of work at a time: a new one ends the last. */
    async function busy(run: (signal: AbortSignal) => Promise<void>): Promise<void> {
      get().work?.abort();
      const work = new AbortController();
      set({ work, notice: undefined });
      try {
        await run(work.signal);
      } catch (error) {
        if (!work.signal.aborted) set({ notice: { tone: "error", text: messageOf(error) } });
      } finally {
        if (get().work === work) set({ work: undefined });
      }
    }

    const grow = (from: string[], limit: number) =>
      busy(async (signal) => {
        const growth = await host.tree.grow({ ...which, from, limit, seconds: SECONDS.asked }, signal);
        const grown = withGrowth(outline(), growth);
        show(growth.opened.length > 0 ? withOpen(grown, from[0], true) : grown);
        if (growth.cut === "time") set({ notice: { tone: "warning", text: tooSlow } });
      });

    return {
      folds: true,
      drawn: [],
      selected: ROOT,

      load: () =>
        busy(async (signal) => {
          const seconds = SECONDS.first;
          const start = await host.tree.start(which, signal);
          const growth = await host.tree.grow({ ...which, from: [ROOT], limit: FIRST_NODES, seconds }, signal);
          let first = withGrowth(beginOutline(start.root), growth);
          try {
            if (attack) first = withAttack(first, await host.tree.descend({ ...which, attack, seconds }, signal));
          } finally {
            set({ start });
            show(first);
          }
        }),

      select(id) {
        if (get().drawn.some(({ node }) => node.id === id)) set({ selected: id });
        else show(revealing(outline(), id), id);
      },

      async open(id) {
        if (outline().children.has(id)) show(withOpen(outline(), id, true));
        else await grow([id], 1);
      },

      close: (id) => show(withOpen(outline(), id, false)),

      async openMore(limit) {
        const closed = frontier(selectedOf(get()) as Drawn).map(({ node }) => node.id);
        const depth = (id: string) => id.split(".").length;
        if (closed.length === 0) set({ notice: { tone: "info", text: "Nothing is left to open below this node." } });
        else
          await grow(
            closed.sort((a, b) => depth(a) - depth(b)),
            limit,
          );
      },

      async jumpToAttack() {
        if (!outline().attack) {
          await busy(async (signal) => {
            const descent = await host.tree.descend({ ...which, attack, seconds: SECONDS.asked }, signal);
            const none = "No node of this tree has one side only: the attack needs more than a trace to show it.";
            if (descent.end) show(withAttack(outline(), descent));
            else set({ notice: descent.cut ? { tone: "warning", text: tooSlow } : { tone: "info", text: none } });
          });
        }
        const end = outline().attack;
        if (end) get().select(end);
        return end !== undefined;
      },

      setFolds: (folds) => show(outline(), get().selected, folds),
      dismiss: () => set({ notice: undefined }),
    };
  });
  return Object.assign(store, { which });
}

export type TreeStore = ReturnType<typeof createTreeStore>;

export function selectedOf({ drawn, selected }: TreeState): Drawn | undefined {
  return drawn.find(({ node }) => node.id === selected);
}

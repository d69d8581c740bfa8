/** Puts goals and members in an order that is mostly the same for their renamings. A poor order only costs time. */
import type { Goal, Member } from "../../src-checker/goal.ts";
import { levelsOf, textOfMember } from "../../src-checker/renaming.ts";
import { mix, ROWS, replace, row, type Term } from "../../src-checker/terms.ts";
import type { Step } from "./plan.ts";
import { Numbering, type Profile, Profiles } from "./profile.ts";

const ROUNDS = 3;

interface Profiled {
  readonly rows: readonly Profile[];
  readonly threads: readonly Profile[];
}

const isIdentity = (order: readonly number[]): boolean => order.every((old, i) => old === i);
const coloured = ({ shape, leaves }: Profile, colour: number): Profile => ({ shape: mix(shape, colour), leaves });

export class Arranger {
  private readonly profiles = new Profiles();

  /** The steps that merge the members that differ only by names, and by the order of threads within their classes. */
  merges(goal: Goal): Step[] {
    if (goal.members.length === 1) return [];
    const profiled = this.profile(goal);
    const outlines = profiled.map(({ rows, threads }) =>
      threads.reduce(
        (sum, { shape }) => (sum + shape) | 0,
        rows.reduce((hash, { shape }) => mix(hash, shape), 0),
      ),
    );
    const counts = new Map<number, number>();
    for (const outline of outlines) counts.set(outline, (counts.get(outline) ?? 0) + 1);
    const shared = Int32Array.from(this.profiles.isLocal, (isLocal, id) => (isLocal ? 0 : -1 - id));
    const originals = new Map<number, { index: number; member: Member }>();
    const pairs: number[][] = [];
    const layout = goal.members.map((unordered, index) => {
      if (counts.get(outlines[index]) === 1) return [...unordered.threads.keys()];
      const { order, signature } = this.orderThreads(profiled[index], shared, goal.classes, [...goal.classes.keys()]);
      const member = { ...unordered, threads: order.map((i) => unordered.threads[i]) };
      const original = originals.get(signature);
      if (!original) originals.set(signature, { index, member });
      else if (textOfMember(original.member) === textOfMember(member)) pairs.push([index, original.index]);
      return order;
    });
    if (pairs.length === 0) return [];
    const rows = Array.from({ length: goal.settled }, (_, i) => i);
    const ordering: Step = ["order", rows, layout.map((order, m) => [m, ...order])];
    return [...(layout.every(isIdentity) ? [] : [ordering]), ["merge", pairs]];
  }

  /** The steps that put a goal at rest in its order. */
  canonical(goal: Goal): Step[] {
    const profiled = this.profile(goal);
    const classLeaves = goal.classes.map((own) => this.profiles.idOf(-1 - own));
    const levels = [...levelsOf(goal)];
    const segments = profiled[0].rows.map((_, r) => levels.filter((level) => level <= r).length);
    const colours = this.refine(goal, profiled, segments, classLeaves);
    const pivot =
      goal.claim.by === "sessions" ? 0 : colours.members.indexOf(colours.members.reduce((a, b) => Math.min(a, b)));

    const { isLocal } = this.profiles;
    const numbering = new Numbering(
      colours.shared.map((colour, id) => (isLocal[id] ? colours.local[pivot][id] : colour)),
      [],
    );
    const rowCount = segments.length;
    const taken = numbering.takeAll([
      ...profiled[pivot].rows.map((item, r) => coloured(item, colours.rows[r])),
      ...profiled[pivot].threads.map(({ shape, leaves }, t) => ({
        shape,
        leaves: leaves.concat(classLeaves[t] ?? []),
      })),
    ]);
    const rows = taken.filter((i) => i < rowCount).sort((r, s) => segments[r] - segments[s]);
    const places = taken.filter((i) => i >= rowCount).map((i) => i - rowCount);

    const shared = numbering.colours.map((colour, id) => (isLocal[id] ? 0 : mix(colour, -1)));
    const classes = goal.classes.map((own) => places.findIndex((place) => goal.classes[place] === own));
    const layout = profiled.map((own, m) => {
      if (m === pivot) return { m, order: places, signature: Number.NEGATIVE_INFINITY };
      const { order, signature } = this.orderThreads(
        { ...own, rows: rows.map((r) => own.rows[r]) },
        shared,
        classes,
        places,
      );
      return { m, order, signature: mix(signature, goal.members[m].sides) };
    });
    layout.sort((a, b) => a.signature - b.signature);
    const steps: Step[] = [["order", rows, layout.map(({ m, order }) => [m, ...order])]];

    const keyOf = (recipe: Term) =>
      numbering.keyOf(this.profiles.of(replace(recipe, ROWS, ({ index }) => row(rows.indexOf(index)))));
    const keys = goal.disequations.map(({ left, right }) =>
      [...left, ...right].reduce((key, recipe) => mix(key, keyOf(recipe)), 0),
    );
    const sorted = [...keys.keys()].sort((i, j) => keys[i] - keys[j]);
    return isIdentity(sorted) ? steps : [...steps, ["retain", sorted]];
  }

  private profile({ members }: Goal): Profiled[] {
    return members.map(({ column, threads }) => ({
      rows: column.map(this.profiles.of),
      threads: threads.map(this.profiles.of),
    }));
  }

  /** Colour refinement: each row, member and leaf gets a colour from the terms that it is part of. */
  private refine(
    { members }: Goal,
    profiled: readonly Profiled[],
    segments: readonly number[],
    classLeaves: readonly number[],
  ) {
    const { isLocal } = this.profiles;
    const blank = () => new Int32Array(isLocal.length);
    let old = {
      rows: [...segments],
      members: members.map(({ sides }) => sides),
      shared: blank(),
      local: members.map(blank),
    };
    for (let round = 0; round < ROUNDS; round++) {
      const next = {
        rows: [...segments],
        members: members.map(({ sides }) => sides),
        shared: blank(),
        local: members.map(blank),
      };
      for (const [m, { rows, threads }] of profiled.entries()) {
        const spread = ({ shape, leaves }: Profile, context: number): number => {
          let colour = mix(mix(shape, context), old.members[m]);
          for (const leaf of leaves) colour = mix(colour, (isLocal[leaf] ? old.local[m] : old.shared)[leaf]);
          for (let i = 0; i < leaves.length; i++)
            (isLocal[leaves[i]] ? next.local[m] : next.shared)[leaves[i]] += mix(colour, i);
          next.members[m] = (next.members[m] + colour) | 0;
          return colour;
        };
        for (let r = 0; r < rows.length; r++) next.rows[r] = (next.rows[r] + spread(rows[r], old.rows[r])) | 0;
        for (let t = 0; t < threads.length; t++) {
          if (classLeaves.length === 0) spread(threads[t], -1);
          else next.shared[classLeaves[t]] += spread(threads[t], old.shared[classLeaves[t]]);
        }
      }
      old = next;
    }
    return old;
  }

  /**
   * An order of one member's threads, given its rows' order and the colours of the leaves that members share.
   * By session, thread i of the result is of the class of `places[i]`.
   */
  private orderThreads(
    { rows, threads }: Profiled,
    shared: Int32Array,
    classes: readonly number[],
    places: readonly number[],
  ) {
    const { isLocal } = this.profiles;
    const items = threads.map((item, t) => coloured(item, classes[t] ?? 0));
    const numbering = new Numbering(
      shared.slice(),
      isLocal.map((local) => !local),
    );
    for (const { shape, leaves } of items)
      for (let i = 0; i < leaves.length; i++) if (isLocal[leaves[i]]) numbering.colours[leaves[i]] += mix(shape, i);
    for (const item of rows) numbering.take(item);
    const taken = numbering.takeAll(items);
    const pick = (place: number) =>
      taken.splice(
        taken.findIndex((t) => classes[t] === classes[place]),
        1,
      )[0];
    return { order: classes.length === 0 ? taken : places.map(pick), signature: numbering.signature };
  }
}

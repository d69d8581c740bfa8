/**
 * Merging of equal nodes. A node's future depends only on its columns, threads, live variables and disequations. The key
 * digests exactly those, after a renaming and a reordering, so equal keys mean isomorphic futures. A poor choice of
 * order can only make equal nodes look different.
 *
 * - Names are renamed within each member; variables and channels across the node.
 * - Levels cut the rows into epochs, and matter in no other way. Rows may be reordered within an epoch.
 * - A row is left out when it repeats an earlier one, or can be built from others at every level that may use it.
 */
import { Evaluation } from "../symbolic/column.ts";
import { liveVariables } from "../symbolic/liveness.ts";
import type { Group, Member, Node } from "../symbolic/node.ts";
import { mix } from "../terms/hash.ts";
import { Leaf, type Term } from "../terms/term.ts";
import { Digest, profileOf } from "./digest.ts";
import { Colouring, slotOf } from "./order.ts";
import type { Pairing } from "./pairing.ts";

/** Numbers leaves in the order met, and can forget the latest. */
class Numbers {
  private readonly bySlot: number[] = [];
  private readonly slots: number[] = [];
  count = 0;

  /** 0 for a leaf that has no number yet. */
  peek(slot: number): number {
    return slot < this.bySlot.length ? this.bySlot[slot] : 0;
  }

  of(slot: number): number {
    while (this.bySlot.length <= slot) this.bySlot.push(0);
    if (this.bySlot[slot] === 0) {
      this.slots[this.count++] = slot;
      this.bySlot[slot] = this.count;
    }
    return this.bySlot[slot];
  }

  forget(count: number): void {
    while (this.count > count) this.bySlot[this.slots[--this.count]] = 0;
  }
}

/** Sorts `order[from..to)` by `weights`, keeping ties in place. The lists are short. */
function sortBy(order: number[], weights: ArrayLike<number>, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const item = order[i];
    let j = i;
    for (; j > from && weights[order[j - 1]] > weights[item]; j--) order[j] = order[j - 1];
    order[j] = item;
  }
}

export class Keys {
  private readonly salt: number;
  private readonly colouring = new Colouring();
  private readonly local = new Numbers();
  private readonly shared = new Numbers();
  private readonly groupDigest = new Digest();
  private readonly memberDigest = new Digest();
  private readonly partDigest = new Digest();
  private readonly weights: number[] = [];
  private readonly order: number[] = [];
  /** The rows that count, in canonical order. */
  private rows: number[] = [];
  /** For each level, how many rows that count lie below it. */
  private ranks: number[] = [];
  /** Thread positions in canonical order, and where in that order each class ends. */
  private positions: number[] = [];
  private classEnds: number[] = [];

  /** Searches that share a table need different salts. */
  constructor(salt: number) {
    this.salt = salt;
  }

  /** With a pairing, the first member is the leader, and sets the order for the others. */
  of(node: Node, pairing: Pairing | null): Digest {
    const live = liveVariables(node);
    const epochs = this.selectRows(node, live);
    this.shared.forget(0);
    if (pairing) this.orderByLeader(node, epochs, pairing);
    else {
      for (const variable of live) this.shared.of(slotOf(variable));
      this.orderRows(
        epochs,
        this.rows.map((row) => rowColour(node, row)),
      );
    }
    const key = new Digest().number(this.salt).number(this.rows.length);
    for (const group of node.groups) {
      const leads = pairing !== null && group === node.groups[0];
      this.beginGroup(group);
      if (leads) this.addLeader(key, group.members[0]);
      for (let i = leads ? 1 : 0; i < group.members.length; i++) {
        const member = group.members[i];
        const names = this.local.count;
        this.memberDigest.set(this.groupDigest).number(member.sides);
        this.feedThreads(member, pairing !== null);
        this.local.forget(names);
        if (!pairing) this.addDisequations(this.memberDigest, node, group);
        key.add(this.memberDigest);
      }
      if (leads) this.addDisequations(key, node, group);
    }
    return key;
  }

  /** Fills `rows` and `ranks`, and returns the epoch of each row that counts. */
  private selectRows(node: Node, live: readonly Term[]): number[] {
    const levels = live.map((variable) => variable.level);
    for (const { universals } of node.disequations) for (const { level } of universals) levels.push(level);
    const { column } = node.groups[0];
    const epochs: number[] = [];
    this.rows = [];
    this.ranks = [];
    for (let row = 0, epoch = 0; row < column.length; row++) {
      this.ranks.push(this.rows.length);
      let nextLevel = column.length;
      for (let i = 0; i < levels.length; i++) {
        if (levels[i] === row) epoch = this.rows.length;
        else if (levels[i] > row && levels[i] < nextLevel) nextLevel = levels[i];
      }
      if (node.redundantAt[row] <= nextLevel || column.indexOf(column[row]) < row) continue;
      this.rows.push(row);
      epochs.push(epoch);
    }
    this.ranks.push(this.rows.length);
    return epochs;
  }

  private rank(level: number): number {
    return this.ranks[Math.min(level, this.ranks.length - 1)];
  }

  private orderRows(epochs: readonly number[], colours: ArrayLike<number>): void {
    const order = epochs.map((_, i) => i);
    for (let from = 0, to = 1; from < order.length; to++) {
      if (to < order.length && epochs[to] === epochs[from]) continue;
      sortBy(order, colours, from, to);
      from = to;
    }
    this.rows = order.map((i) => this.rows[i]);
  }

  private orderByLeader(node: Node, epochs: readonly number[], { classes }: Pairing): void {
    const { colouring, rows } = this;
    const { column, members } = node.groups[0];
    const { threads } = members[0];
    colouring.reset();
    for (let i = 0; i < rows.length; i++) colouring.add(column[rows[i]], mix(epochs[i], rowColour(node, rows[i])));
    for (let i = 0; i < threads.length; i++)
      colouring.add(threads[i], classes.lastIndexOf(classes[i]) - classes.indexOf(classes[i]));
    colouring.finish();
    const colours = threads.map((_, i) => colouring.colours[rows.length + i]);
    this.orderRows(epochs, colouring.colours);

    const starts: number[] = [];
    const classColours: number[] = [];
    for (let i = 0; i < threads.length; i++) {
      if (i === 0 || classes[i] !== classes[i - 1]) starts.push(i);
      classColours[i] = 0;
      classColours[starts[starts.length - 1]] += colours[i];
    }
    sortBy(starts, classColours, 0, starts.length);
    this.positions = [];
    this.classEnds = [];
    for (const start of starts) {
      const from = this.positions.length;
      for (let i = start; i < classes.length && classes[i] === classes[start]; i++) this.positions.push(i);
      sortBy(this.positions, colours, from, this.positions.length);
      this.classEnds.push(this.positions.length);
    }
  }

  private beginGroup({ column }: Group): void {
    this.local.forget(0);
    this.groupDigest.reset();
    for (let i = 0; i < this.rows.length; i++) this.feed(this.groupDigest, column[this.rows[i]]);
  }

  private addLeader(key: Digest, { threads }: Member): void {
    const names = this.local.count;
    const digest = this.memberDigest.set(this.groupDigest).number(-1);
    for (const position of this.positions) this.feed(digest, threads[position]);
    for (const end of this.classEnds) digest.number(end);
    this.local.forget(names);
    key.add(digest);
  }

  private feedThreads({ threads }: Member, paired: boolean): void {
    const { order } = this;
    for (let i = 0; i < threads.length; i++) order[i] = paired ? this.positions[i] : i;
    if (!paired) this.feedClass(threads, 0, threads.length);
    else
      for (let i = 0; i < this.classEnds.length; i++)
        this.feedClass(threads, i === 0 ? 0 : this.classEnds[i - 1], this.classEnds[i]);
  }

  private feedClass(threads: readonly Term[], from: number, to: number): void {
    const { order, weights } = this;
    if (to - from > 1) {
      for (let i = from; i < to; i++) weights[order[i]] = this.weight(threads[order[i]]);
      sortBy(order, weights, from, to);
    }
    for (let i = from; i < to; i++) this.feed(this.memberDigest, threads[order[i]]);
  }

  private weight(term: Term): number {
    const { a, leaves } = profileOf(term);
    let weight = a >>> 2;
    for (let i = 0; i < leaves.length; i++) {
      const leaf = leaves[i];
      weight = mix(weight, (leaf.leaf & (Leaf.name | Leaf.hidden) ? this.local : this.shared).peek(slotOf(leaf)));
    }
    return weight;
  }

  private addDisequations(sum: Digest, node: Node, { column }: Group): void {
    if (node.disequations.length === 0) return;
    const evaluation = new Evaluation(node.context.terms, column);
    for (const { left, right } of node.disequations) {
      this.feed(this.partDigest.reset().number(-3), node.context.threads.list(evaluation.all(left.concat(right))));
      sum.add(this.partDigest);
    }
  }

  private feed(digest: Digest, term: Term): void {
    const profile = profileOf(term);
    const { leaves } = profile;
    digest.key(profile);
    for (let i = 0; i < leaves.length; i++) {
      const leaf = leaves[i];
      if (leaf.leaf & (Leaf.name | Leaf.hidden)) digest.number(this.local.of(slotOf(leaf)));
      else if (leaf.leaf & (Leaf.variable | Leaf.channel)) digest.number(this.shared.of(slotOf(leaf)));
      if (leaf.leaf & (Leaf.variable | Leaf.pattern)) digest.number(this.rank(leaf.level));
    }
  }
}

function rowColour(node: Node, row: number): number {
  let colour = 0;
  for (const { column } of node.groups) colour = (colour + profileOf(column[row]).a) & 0x3fffffff;
  return colour;
}

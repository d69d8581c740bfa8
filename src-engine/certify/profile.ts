/** Terms apart from the identity of their atoms and variables, and an order that does not depend on it either. */
import { ATOMS, type Head, mix, type Term, VARIABLES } from "../../src-checker/terms.ts";

export interface Profile {
  readonly shape: number;
  /** The ids of the distinct leaves, in order of occurrence. */
  readonly leaves: readonly number[];
}

/** A goal shares most of its terms with its neighbours. */
const REMEMBERED = 20_000;

export class Profiles {
  /** By id: whether the leaf is a private name, which means nothing outside its member. */
  readonly isLocal: boolean[] = [];
  private readonly ids = new Map<Head | number, number>();
  private readonly known = new Map<Term, Profile>();

  /** Small and dense. A number is a variable's index, or if negative stands for a class. */
  idOf(key: Head | number): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.isLocal.push(typeof key !== "number" && !key.isPublic) - 1;
      this.ids.set(key, id);
    }
    return id;
  }

  readonly of = (term: Term): Profile => {
    let profile = this.known.get(term);
    if (!profile) {
      const leaves: number[] = [];
      profile = { shape: this.shapeOf(term, leaves), leaves };
      if (this.known.size === REMEMBERED) this.known.clear();
      this.known.set(term, profile);
    }
    return profile;
  };

  private shapeOf(term: Term, leaves: number[]): number {
    const { head, args } = term;
    if ((term.holds & (ATOMS | VARIABLES)) === 0) return term.hash;
    if (args.length > 0) {
      let shape = head.id;
      for (const arg of args) shape = mix(shape, this.shapeOf(arg, leaves));
      return shape;
    }
    const id = this.idOf(head.isAtom ? head : term.index);
    if (!leaves.includes(id)) leaves.push(id);
    return mix(head.isAtom ? -1 - Number(head.isPublic) : -3 - term.level, leaves.indexOf(id));
  }
}

/** Gives leaves their final colours, in the order in which they are met. */
export class Numbering {
  readonly colours: Int32Array;
  /** A hash of all that has been taken. */
  signature = 0;
  private readonly isFinal: boolean[];
  private count = 0;

  /** The leaves that `isFinal` marks keep their colours. */
  constructor(colours: Int32Array, isFinal: readonly boolean[]) {
    this.colours = colours;
    this.isFinal = [...isFinal];
  }

  keyOf({ shape, leaves }: Profile): number {
    let key = shape;
    for (const leaf of leaves) key = mix(key, this.colours[leaf]);
    return key;
  }

  take(item: Profile): void {
    for (const leaf of item.leaves) {
      if (this.isFinal[leaf]) continue;
      this.isFinal[leaf] = true;
      this.colours[leaf] = ++this.count;
    }
    this.signature = mix(this.signature, this.keyOf(item));
  }

  /** Takes the items that can be told from all others. Where none can they are likely symmetric, and it takes any. */
  takeAll(items: readonly Profile[]): number[] {
    const order: number[] = [];
    const keys: number[] = [];
    for (let left = [...items.keys()]; left.length > 0; ) {
      for (const i of left) keys[i] = this.keyOf(items[i]);
      const sorted = left.sort((i, j) => keys[i] - keys[j]);
      const isTied = (i: number, at: number) => keys[i] === keys[sorted[at - 1]] || keys[i] === keys[sorted[at + 1]];
      const lone = sorted.filter((i, at) => !isTied(i, at));
      left = lone.length > 0 ? sorted.filter(isTied) : sorted.slice(1);
      for (const i of lone.length > 0 ? lone : [sorted[0]]) {
        this.take(items[i]);
        order.push(i);
      }
    }
    return order;
  }
}

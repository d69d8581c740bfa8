/**
 * Processes as interned terms, so that one substitution, one renaming and one equality serve threads and messages alike.
 * A binder is a closure: its symbol holds a body, and its arguments are the largest parts of that body that do not
 * depend on what is bound. A thread therefore holds exactly the data that its future can use.
 */
import type { Process } from "../language/model.ts";
import { type Bindings, Instantiation, instantiate, match } from "../terms/rewrite.ts";
import { FunctionSymbol, type Term, type TermTable } from "../terms/term.ts";

/** The arguments of each kind of thread. */
export const Op = {
  /** Its threads. With none it is `0`. */
  parallel: 0,
  /** Left, right. */
  choice: 1,
  /** Channel, message, continuation. */
  output: 2,
  /** Channel, then the closure's data. */
  input: 3,
  /** The closure's data. */
  fresh: 4,
  /** The else branch, the subjects, then the closure's data. */
  test: 5,
} as const;

/** One way in which a test succeeds: its subjects match `patterns`, which gives `values` to what the test binds. */
export interface Branch {
  readonly patterns: readonly Term[];
  readonly values: readonly Term[];
  readonly variables: number;
}

export class Control extends FunctionSymbol {
  readonly op: number;
  /** Pattern variable i is the thread's argument i. Those after the last argument are the bound values. */
  readonly body: Term | null;
  readonly branches: readonly Branch[];
  /** Only kept by a literal compilation. */
  readonly source: Process | null;

  constructor(
    name: string,
    op: number,
    arity: number,
    body: Term | null,
    branches: readonly Branch[],
    source: Process | null,
  ) {
    super(name, "control", arity, false);
    this.op = op;
    this.body = body;
    this.branches = branches;
    this.source = source;
  }
}

export const controlOf = (thread: Term): Control => thread.symbol as Control;
export const opOf = (thread: Term): number => (thread.symbol as Control).op;
export const channelOf = (thread: Term): Term => thread.args[0];

/** The threads that a process runs side by side. */
export function threadsOf(process: Term): readonly Term[] {
  return opOf(process) === Op.parallel ? process.args : [process];
}

/** The members of a node, and its neighbours, mostly take the same steps. This many are remembered. */
const RECENT = 1 << 12;

/** Makes threads. Equal code gets one symbol, whichever process it came from. */
export class Threads {
  readonly nil: Term;
  private readonly terms: TermTable;
  private readonly controls = new Map<string, Control>();
  private readonly parallels: Control[] = [];
  /** Triples: a thread, the value that it bound if any, and what it became. */
  private readonly recent: Term[];

  constructor(terms: TermTable) {
    this.terms = terms;
    this.nil = this.list([]);
    this.recent = new Array(3 * RECENT).fill(this.nil);
  }

  /** A parallel composition as given. It also serves as a plain list of terms. */
  list(parts: readonly Term[]): Term {
    this.parallels[parts.length] ??= new Control(`|${parts.length}`, Op.parallel, parts.length, null, [], null);
    return this.terms.apply(this.parallels[parts.length], parts);
  }

  parallel(processes: readonly Term[]): Term {
    const threads = processes.flatMap(threadsOf);
    return threads.length === 1 ? threads[0] : this.list(threads);
  }

  /** For compilation only: symbols are named in the order made, which all workers must agree on. */
  make(
    op: number,
    args: readonly Term[],
    body: Term | null,
    branches: readonly Branch[],
    source: Process | null,
  ): Term {
    const ids = (terms: readonly Term[]) => terms.map((term) => term.id).join();
    const tests = branches.map(({ patterns, values }) => `${ids(patterns)}>${ids(values)}`);
    const key = [op, args.length, body?.id, source?.id, ...tests].join(" ");
    let control = this.controls.get(key);
    if (!control) {
      control = new Control(`@${this.controls.size}`, op, args.length, body, branches, source);
      this.controls.set(key, control);
    }
    return this.terms.apply(control, args);
  }

  /** What an input or a `new` becomes once its bound value is known. */
  enter(thread: Term, bound: Term): Term {
    const slot = 3 * ((thread.hash + 31 * bound.hash) & (RECENT - 1));
    const { recent } = this;
    if (recent[slot] === thread && recent[slot + 1] === bound) return recent[slot + 2];
    const result = this.enterWith(thread, [bound]);
    recent[slot] = thread;
    recent[slot + 1] = bound;
    recent[slot + 2] = result;
    return result;
  }

  enterWith(thread: Term, bound: readonly Term[]): Term {
    const values = thread.args.slice();
    for (let i = 0; i < bound.length; i++) values.push(bound[i]);
    return instantiate(this.terms, controlOf(thread).body as Term, values);
  }

  /** What a test becomes if it succeeds as it stands, or null. */
  pass(test: Term): Term | null {
    const slot = 3 * (test.hash & (RECENT - 1));
    const { recent } = this;
    if (recent[slot] !== test) {
      recent[slot + 2] = this.match(test) ?? test;
      recent[slot] = test;
    }
    return recent[slot + 2] === test ? null : recent[slot + 2];
  }

  private match(test: Term): Term | null {
    for (const { patterns, variables, values } of controlOf(test).branches) {
      const bindings: Bindings = new Array(variables);
      if (!patterns.every((pattern, i) => match(pattern, test.args[i + 1], bindings))) continue;
      const instantiation = new Instantiation(this.terms, bindings);
      return this.enterWith(
        test,
        values.map((value) => instantiation.of(value)),
      );
    }
    return null;
  }
}

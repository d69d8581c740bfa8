/**
 * Processes as terms, so that one substitution and one renaming serve messages and threads.
 *
 * | Thread                      | Is                                                                        |
 * | parallel(P…), choice(P, Q)  | With no argument, `parallel` is 0                                         |
 * | output(channel, message, P) |                                                                           |
 * | input(channel, receiver(…)) | The receiver's `otherwise` is what follows. Its last slot is the message. |
 * | test(…)                     | What its rules make of its arguments, or else its `otherwise`             |
 *
 * The arguments of a receiver or a test are the variables and atoms that its code mentions. Equal code has one head.
 * No thread holds a destructor. Each `new` runs at most once, so it is compiled to a name that its run uses only once.
 */
import type { Pattern, Process } from "../src-engine/language/model.ts";
import type { Expression } from "../src-engine/terms/syntax.ts";
import { need, Refusal } from "./limits.ts";
import {
  ATOMS,
  apply,
  equal,
  fill,
  indexOf,
  leavesOf,
  type Rule,
  replace,
  rewrite,
  slot,
  type Term,
  type ThreadKind,
  VARIABLES,
} from "./terms.ts";
import { literal } from "./text.ts";
import { apart, type Theory } from "./theory.ts";
import { type Bindings, resolve, unify, unifyAll } from "./unify.ts";

export const channelOf = (thread: Term): Term => thread.args[0];

/** What an output becomes. */
export const afterOutput = (output: Term): Term => output.args[2];

export function afterInput(input: Term, message: Term): Term {
  const { head, args } = input.args[1];
  return fill(head.otherwise as Term, [...args, message]);
}

export const afterFailure = (test: Term): Term => fill(test.head.otherwise as Term, test.args);

/**
 * The inputs, outputs and choices that a thread becomes while its variables are distinct names. A test that passes then
 * passes in every instance. Those that fail are added to `failed`: the caller must show that they always do.
 */
export function run(thread: Term, failed: Term[]): Term[] {
  if (thread.head.kind === "parallel") return thread.args.flatMap((part) => run(part, failed));
  if (thread.head.kind !== "test") return [thread];
  const next = rewrite(thread.head.rules, thread.args);
  if (next === null) failed.push(thread);
  return run(next ?? afterFailure(thread), failed);
}

export function successors(process: Process): readonly Process[] {
  switch (process.kind) {
    case "nil":
      return [];
    case "parallel":
      return process.branches;
    case "choice":
      return [process.left, process.right];
    case "new":
    case "in":
    case "out":
      return [process.next];
    case "if":
    case "let":
      return [process.success, process.failure];
    default:
      throw new Refusal(
        "rejected",
        `The checker does not know the instruction ${(process satisfies never as Process).kind}.`,
      );
  }
}

/** One way for a test to pass, and what follows. */
interface Way {
  readonly bindings: Bindings;
  readonly next: Term;
}

/** Joining tests multiplies their rules. Past this many they stay apart. */
const MAX_JOINED = 32;

export class Compiler {
  private readonly theory: Theory;
  private readonly values = new Map<number, Term>();
  private readonly nameCounts = new Map<Process, number>();

  constructor(theory: Theory) {
    this.theory = theory;
  }

  /** The process may use the names from `firstName` on, as many as `names` says. */
  compile(process: Process, firstName = 0): Term {
    const rest = (next: Process) => this.compile(next, firstName);
    switch (process.kind) {
      case "nil":
      case "parallel": {
        let next = firstName;
        const parts = successors(process).map((branch) => {
          next += this.names(branch);
          return this.compile(branch, next - this.names(branch));
        });
        return this.thread("parallel", parts);
      }
      case "choice":
        return this.thread("choice", successors(process).map(rest));
      case "new":
        this.values.set(process.binder.id, this.theory.name(firstName + this.names(process.next), false));
        return rest(process.next);
      case "in": {
        const [channel, message] = [this.term(process.channel), this.bind(process.binder.id)];
        const next = rest(process.next);
        const data = leavesOf([next], VARIABLES | ATOMS).filter((leaf) => !equal(leaf, message));
        const receiver = this.code("receiver", data, [], over([...data, message], next));
        return this.guard([channel], receiver, (values) => this.thread("input", [...values, receiver]));
      }
      case "out": {
        const [terms, next] = [[this.term(process.channel), this.term(process.message)], rest(process.next)];
        return this.guard(terms, next, (values) => this.thread("output", [...values, next]));
      }
      case "if":
        return this.compare(
          this.term(process.left),
          this.term(process.right),
          [],
          rest(process.success),
          rest(process.failure),
        );
      case "let": {
        const [term, bound] = [this.term(process.term), [] as Term[]];
        const pattern = this.pattern(process.pattern, bound);
        return this.compare(term, pattern, bound, rest(process.success), rest(process.failure));
      }
      default:
        throw new Refusal("rejected", "The checker does not know an instruction of the model.");
    }
  }

  /** How many names one run can make. Branches that exclude each other share theirs, so equal code stays equal. */
  private names(process: Process): number {
    let count = this.nameCounts.get(process);
    if (count === undefined) {
      const join =
        process.kind === "parallel" ? (a: number, b: number) => a + b : (a: number, b: number) => Math.max(a, b);
      count =
        successors(process).reduce((sum, next) => join(sum, this.names(next)), 0) + (process.kind === "new" ? 1 : 0);
      this.nameCounts.set(process, count);
    }
    return count;
  }

  private term(expression: Expression): Term {
    return this.theory.term(expression, (binder) => {
      const value = this.values.get(binder);
      need(value, "The model uses a variable that it does not bind.");
      return value;
    });
  }

  private bind(binder: number): Term {
    const unknown = this.theory.unknown();
    this.values.set(binder, unknown);
    return unknown;
  }

  private pattern(pattern: Pattern, bound: Term[]): Term {
    if (pattern.kind === "equal") return this.term(pattern.term);
    if (pattern.kind === "tuple") return this.theory.tuple(pattern.parts.map((part) => this.pattern(part, bound)));
    bound.push(this.bind(pattern.binder.id));
    return bound[bound.length - 1];
  }

  private thread(kind: ThreadKind, args: readonly Term[]): Term {
    return apply(this.theory.intern(`${kind} ${args.length}`, kind, args.length), args);
  }

  private code(kind: ThreadKind, data: readonly Term[], rules: readonly Rule[], otherwise: Term): Term {
    const key = `${kind} ${data.length} ${literal([otherwise, ...rules.flatMap(({ left, right }) => [...left, right])])}`;
    return apply(this.theory.intern(key, kind, data.length, { rules, otherwise }), data);
  }

  /** An input or output whose terms fail does nothing. */
  private guard(terms: readonly Term[], next: Term, action: (values: readonly Term[]) => Term): Term {
    const ways = this.theory.narrow(terms).map(({ values, bindings }) => ({ bindings, next: action(values) }));
    return this.test(leavesOf([...terms, next], VARIABLES | ATOMS), ways, this.thread("parallel", []));
  }

  private compare(left: Term, right: Term, bound: readonly Term[], success: Term, failure: Term): Term {
    const ways = this.theory.narrow([left, right]).flatMap(({ values, bindings: before }) => {
      const bindings = unify(values[0], values[1], before);
      return bindings === false ? [] : [{ bindings, next: success }];
    });
    const data = leavesOf([left, right, success, failure], VARIABLES | ATOMS).filter(
      (leaf) => indexOf(bound, leaf) < 0,
    );
    return this.test(data, ways, failure);
  }

  /** Where two ways overlap they lead to the same behaviour, since the rules agree there. */
  private test(data: readonly Term[], all: readonly Way[], failure: Term): Term {
    const sure = all.find(({ bindings }) => data.every((leaf) => equal(resolve(leaf, bindings), leaf)));
    if (sure) return resolve(sure.next, sure.bindings);
    const joined = all.flatMap((way) => this.join(way, failure));
    const rules = (joined.length > MAX_JOINED ? all : joined)
      .filter(({ bindings, next }) => !equal(resolve(next, bindings), resolve(failure, bindings)))
      .map(({ bindings, next }) => {
        const left = data.map((leaf) => resolve(leaf, bindings));
        const leaves = leavesOf(left, VARIABLES | ATOMS);
        return { left: left.map((term) => over(leaves, term)), right: over(leaves, resolve(next, bindings)) };
      });
    return rules.length === 0 ? failure : this.code("test", data, rules, over(data, failure));
  }

  /** A test that leads to another with the same `else` is one test. */
  private join(way: Way, failure: Term): Way[] {
    const next = resolve(way.next, way.bindings);
    if (next.head.kind !== "test" || !equal(afterFailure(next), resolve(failure, way.bindings))) return [way];
    return next.head.rules.flatMap((rule) => {
      const { left, right } = apart(rule, this.theory.unknown);
      const bindings = unifyAll(left, next.args, way.bindings);
      return bindings === false ? [] : [{ bindings, next: right }];
    });
  }
}

/** The term with slot i in place of `leaves[i]`. Those must be all its variables and atoms. */
function over(leaves: readonly Term[], term: Term): Term {
  return replace(term, VARIABLES | ATOMS, (leaf) => {
    const index = indexOf(leaves, leaf);
    need(index >= 0, "The model uses a variable outside its scope.");
    return slot(index);
  });
}

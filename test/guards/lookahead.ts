/** In each case the first thread must wait for something that the look-ahead has to foresee. */
import { attack, guardsOf, leak, par } from "./guard.ts";
import { MANY_TESTS, REVEALS, reveals, trades, WAITS, waitsFor } from "./roles.ts";

const CROWDED_WAITS = `in(c,x); ${par(MANY_TESTS, "if x = n then out(c,s) else out(c,m)")}`;
const CROWDED_REVEALS = `in(c1,x); ${par(MANY_TESTS, "out(c1,n)")}`;
const CHAINED = "in(c1,y); let z = sdec(y,a) in in(c1,w); if w = h(z) then out(c1,n)";
const SHAPED_LATER = leak(`out(c,g(n)); ${par(`in(c,y); ${waitsFor("g(y)")}`, REVEALS)}`);
const LOCKED = reveals("(senc(n,k),k)");

/** With three rows for each `ung`, this test takes more goals than the look-ahead has. It never passes. */
const parts = ["1", "2", "3", "4", "5", "6", "7", "8"];
const COSTLY = `let (=k2,${parts.map((i) => `x${i}`)}) = x in let y = (${parts.map((i) => `ung(x${i})`)}) in out(c3,a)`;
const withRows = (...threads: string[]) => leak(`out(c,(g(a),g(b),g(ok))); ${par(...threads)}`);

const wide = Array.from({ length: 201 }, (_, i) => `x${i}`);
const nonces = Array.from({ length: 160 }, (_, i) => `r${i}`);
const NONCES = `${nonces.map((name) => `new ${name};`).join(" ")} out(c1,(${nonces}));`;
const HUGE = `let p0 = a in ${parts.map((i) => `let p${i} = (p${Number(i) - 1},p${Number(i) - 1}) in`).join(" ")}`;

export const LOOKAHEAD = [
  ...guardsOf("reductions/future.ts", [
    [
      "a walk goes into else branches",
      "walk(thread.args[0], state);",
      "",
      leak(WAITS, "in(c1,z); if z = k then 0 else out(c1,n)"),
    ],
    [
      "a walk goes into every thread of a fork",
      "const part of thread.args)",
      "const part of thread.args.slice(0, 1))",
      leak(WAITS, `in(c1,z); ${par("out(c1,a)", "out(c2,n)")}`),
    ],
    [
      "a walk tries every rule of a destructor",
      "controlOf(thread).branches",
      "controlOf(thread).branches.slice(0, 1)",
      attack(`secret(s, ${par(WAITS, "in(c1,z); let y = pick(z) in out(c1,n)")})`, {
        declarations: "reduc pick(g(x)) -> x; pick(h(x)) -> x.",
      }),
    ],
    ["a test's variables are its own", "unknowns += variables;", "", leak(WAITS, CHAINED)],
    [
      "an input's variable is its own",
      "terms.pattern(unknowns++)",
      "terms.pattern(unknowns++ && 0)",
      leak(WAITS, "in(c1,y); in(c1,z); if z = h(y) then out(c1,n)"),
    ],
    ["a walk says that it gave up", "return tests <= MAX_TESTS;", "return true;", leak(CROWDED_WAITS, REVEALS)],
  ]),
  ...guardsOf("reductions/clauses.ts", [
    [
      "a private output is a clause",
      "clauses.push({ premises",
      "if (isPublic(thread)) clauses.push({ premises",
      leak(WAITS, "in(c1,z); out(d,n)", "in(d,y); out(c2,y)"),
    ],
    ["clauses go on after an output", "return inputs;", "return null;", leak(WAITS, "in(c1,z); out(c1,a); out(c1,n)")],
    [
      "a conclusion has the shape that the tests gave it",
      "solver.unifier.resolver().of(sent(thread, thread.args[1]))",
      "sent(thread, thread.args[1])",
      leak(WAITS, reveals("sdec(senc(n,k),k)")),
    ],
    [
      "a clause owes the older variables that it shapes",
      "premises: this.owed(inputs)",
      "premises: this.owed(inputs).slice(0, inputs.length)",
      leak(`out(c,senc(n,k)); in(c,y); out(c,a); ${par(WAITS, "in(c1,z); out(c1,(sdec(y,k),g(z)))")}`),
    ],
    [
      "a demand owes the older variables that it shapes",
      "demands.push(this.owed(inputs))",
      "demands.push(this.owed(inputs).slice(0, inputs.length))",
      leak("out(c,g(n)); in(c,y); out(c,tok); in(c,x); if y = g(x) then out(c,s) else out(c,m)", trades("tok", "n")),
    ],
    [
      "demands cover every input of the block",
      "isPublic(thread) && !spoke ?",
      "inputs.length === 0 ?",
      leak(`in(c,y); ${WAITS}`, REVEALS),
    ],
    [
      "demands cover the tests after an output",
      "{ inputs, spoke: true }",
      "null",
      leak("in(c,x); out(c,m); if x = n then out(c,s)", REVEALS),
    ],
    [
      "part of the clauses is no answer",
      "isWhole ? clauses : null",
      "clauses",
      leak(WAITS, `in(c1,x); ${par(MANY_TESTS, "if x = a then out(c1,n)")}`),
    ],
    ["part of the demands is no answer", "isWhole ? demands : null", "demands", leak(CROWDED_WAITS, REVEALS)],
  ]),
  ...guardsOf("reductions/lookahead.ts", [
    [
      "a block with too many demands races",
      "if (demands === null) return true;",
      "if (demands === null) return false;",
      leak(CROWDED_WAITS, REVEALS),
    ],
    [
      "a block races with a thread that has too many clauses",
      "if (outputs === null) return true;",
      "if (outputs === null) continue;",
      leak(WAITS, CROWDED_REVEALS),
    ],
    [
      "a block whose demands take too many goals races",
      "!prospect.want(demand))) return true;",
      "!prospect.want(demand))) return false;",
      withRows(`in(c,x); ${par(COSTLY, "if x = n then out(c,s) else out(c,m)")}`, REVEALS),
    ],
    [
      "a block races with clauses that take too many goals",
      "!isWhole || ",
      "",
      withRows(WAITS, `in(c1,x); ${par(COSTLY, "if x = a then out(c1,n)")}`),
    ],
    [
      "running out of goals is no answer",
      "if (--this.goalsLeft < 0) return false;",
      "if (--this.goalsLeft < 0) return true;",
      withRows(WAITS, `in(c1,x); ${par(COSTLY, "if x = a then out(c1,n)")}`),
    ],
    [
      "a block races with a fact that is too large",
      "MAX_SIZE) return false;",
      "MAX_SIZE) return true;",
      leak(WAITS, `in(c1,z); ${HUGE} out(c1,(n,p8))`),
    ],
    [
      "a block races with clauses that bind too many variables",
      "MAX_BINDINGS) return false;",
      "MAX_BINDINGS) return true;",
      leak(
        `out(c,g((${wide.map(() => "a")}))); ${par(WAITS, `in(c1,y); in(c1,z); let (${wide}) = ung(y) in if z = a then out(c1,n)`)}`,
      ),
    ],
    [
      "a block races with clauses that give too many facts",
      "MAX_FACTS) return false;",
      "MAX_FACTS) return true;",
      leak(WAITS, `in(c1,z); in(c1,w); if w = z then ${NONCES} ${NONCES} out(c1,n)`),
    ],
    ["public rules are clauses", "[...this.clauses.rules]", "[]", leak(WAITS, LOCKED)],
    ["saturation takes as many rounds as it needs", "before < this.facts.size;", "before < 0;", leak(WAITS, LOCKED)],
    [
      "a tuple gives its parts",
      'if (term.symbol.kind === "tuple") return term.args.every((part) => this.learn(part));',
      "",
      leak(WAITS, reveals("(n,a)")),
    ],
    [
      "a private function of known parts is a fact",
      "term.symbol.composable && term.args",
      "term.args.length > 0 && term.args",
      leak(waitsFor("g(a)"), reveals("g(z)")),
    ],
    [
      "a function with one unknown part is a fact",
      "term.args.every((part) => this.isGiven(part))",
      "(term.args.length === 0 || term.args.some((part) => this.isGiven(part)))",
      leak(waitsFor("f(n,a)"), reveals("f(n,a)")),
    ],
    [
      "a fact and a wanted goal share no variable",
      "unifiable(goal, apart)",
      "unifiable(goal, fact)",
      leak(`in(c,y); ${waitsFor("g(h(y))")}`, reveals("g(z)")),
    ],
    [
      "a fact and a premise share no variable",
      "unifier.unify(goal, apart)",
      "unifier.unify(goal, source)",
      leak(WAITS, reveals("g(z)"), "in(c2,y); in(c2,w); if w = g(h(y)) then out(c2,n)"),
    ],
    [
      "a goal that can be built is wanted whole too",
      'goal.symbol.kind !== "tuple"',
      "!goal.symbol.composable",
      leak(waitsFor("h(n)"), reveals("h(n)")),
    ],
    ["a goal that is a variable waits for a value", "goals.toSpliced(at, 1)", "goals.slice(at + 1)", SHAPED_LATER],
    [
      "a fact's variables are owed",
      "this.solve([...owed, ...rest], listener)",
      "this.solve([...owed.slice(variables), ...rest], listener)",
      leak(`out(c,senc(n,k)); ${WAITS}`, reveals("g(z)"), "in(c2,y); out(c2,sdec(ung(y),k))"),
    ],
    [
      "a row's variables are owed",
      "this.solve([...owed, ...rest], listener)",
      "this.solve([...owed.slice(0, variables), ...rest], listener)",
      leak(
        `out(c,senc(n,k)); in(c,y); out(c,g(y)); ${par(WAITS, "in(c1,z); in(c1,w); out(c1,(sdec(ung(z),k),g((w,w))))")}`,
      ),
    ],
    [
      "a goal may be a row",
      "for (const row of this.column) if (!from(row, 0)) return false;",
      "",
      leak(`out(c,g(n)); ${par(WAITS, reveals("ung(z)"))}`),
    ],
    [
      "a goal may be a fact",
      "for (const [fact, variables] of this.facts) if (!from(fact, variables)) return false;",
      "",
      leak(WAITS, reveals("tok"), trades("tok", "n")),
    ],
    ["a goal may be built", "return !goal.symbol.composable ||", "return true ||", leak(waitsFor("h(n)"), REVEALS)],
    [
      "a variable that gets a value is a goal",
      "(follow(goal).leaf & UNKNOWNS)",
      "(goal.leaf & UNKNOWNS)",
      SHAPED_LATER,
    ],
    [
      "each use of a fact has its own variables",
      "() => terms.pattern(this.nextFree++)",
      "(_, i) => terms.pattern(this.nextFree + i)",
      leak(WAITS, reveals("g(z)"), reveals("g(z)"), trades("(g(a),g(b))", "n")),
    ],
    [
      "a fact that only unifies with a wanted goal is a race",
      "solver.unifier.unifiable(goal, apart)",
      "goal === apart",
      leak(waitsFor("g(a)"), reveals("g(z)")),
    ],
  ]),
];

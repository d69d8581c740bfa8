/** Messages that get no row: unused names and opaque messages. */
import { attack, guardsOf, leak, par, unmatched } from "./guard.ts";
import { MANY_TESTS } from "./roles.ts";

const SEALED = "new r; out(c,senc((r,s),k))";
const sealed = (rest: string) => leak(`${SEALED}; ${rest}`);

const FRESH = "new r; out(c,r); in(c,x)";
const RECOGNISED = "out(c,k); in(c,x); if x = k then out(c,a)";

/** Either of two keys opens a box. */
const BOXES = { declarations: "fun box/3. reduc unbox(box(x,y,z),y) -> x; unbox(box(x,y,z),z) -> x." };

export const ROWS = [
  ...guardsOf("reductions/policies.ts", [
    ["only a name can be unused", "name.leaf !== Leaf.name || ", "", leak("out(c,s)")],
    [
      "a name is used by the rest of its message",
      " || occursIn(terms, name, others)",
      "",
      leak("new r; out(c,(r,senc(s,r)))"),
    ],
    ["a name is used by a row", " || occursIn(terms, name, column)", "", leak("new r; out(c,senc(s,r)); out(c,r)")],
    ["a name is used by a thread", "occursIn(terms, name, threads)", "false", leak(`${FRESH}; if x = r then out(c,s)`)],
    [
      "a name is used by any member",
      "members.some(({ threads })",
      "members.slice(0, 1).some(({ threads })",
      unmatched(FRESH, `${FRESH}; if x = r then out(c,a)`),
    ],
    [
      "a led search asks every group",
      "opacity !== null && node.groups.every(",
      "opacity !== null && node.groups.some(",
      unmatched(FRESH, RECOGNISED),
    ],
    [
      "the whole tree asks every group",
      "(node) => node.groups.every(",
      "(node) => node.groups.some(",
      attack(`trace_equiv(${FRESH}, ${RECOGNISED})`, { without: ["partial-order", "shortcut"] }),
    ],
  ]),
  ...guardsOf("reductions/opaque.ts", [
    [
      "its own name is in no other part of the output",
      "[...held, ...threads]",
      "[...column, ...threads]",
      leak("new r; out(c,(g(r),senc(s,g(r))))"),
    ],
    [
      "its own name is in no row",
      "[...held, ...threads]",
      "[...pending, ...threads]",
      leak("new r; out(c,senc(s,g(r))); out(c,g(r))"),
    ],
    ["its own name is in no thread", "[...held, ...threads]", "held", leak("new r; out(c,g(r)); out(c,senc(s,g(r)))")],
    [
      "no test to come fits it",
      "solver.unifier.unifiable(part, message)",
      "false",
      sealed("in(c,x); out(c,sdec(x,k))"),
    ],
    [
      "nor for any value of its variables",
      "solver.unifier.unifiable(part, message)",
      "message.variables === 0 && solver.unifier.unifiable(part, message)",
      leak("in(c,y); new r; out(c,g((r,y))); in(c,x); let (z,=a) = ung(x) in out(c,s)"),
    ],
    [
      "nor does a part of a test",
      "addApplications(resolver.of(bound), tested)",
      "tested.add(resolver.of(bound))",
      sealed("in(c,x); let (y,z) = x in out(c,sdec(y,k))"),
    ],
    [
      "nor a test of another member",
      "const member of members)",
      "const member of members.slice(0, 1))",
      unmatched(`${SEALED}; in(c,x)`, `${SEALED}; in(c,x); let y = sdec(x,k) in out(c,a)`),
    ],
    [
      "nor a test beyond those that were listed",
      "? { tested, exposed } : null",
      "? { tested, exposed } : { tested, exposed }",
      sealed(`in(c,x); ${par(MANY_TESTS, "out(c,sdec(x,k))")}`),
    ],
    [
      "each public rule that fits it needs a key",
      "if (fits && !key) return null;",
      "",
      leak("new r; out(c,senc((r,s),a))"),
    ],
    [
      "a rule may fit it for some value of its variables",
      "const fits = unifier.unify(part, message);",
      "const fits = message.variables === 0 && unifier.unify(part, message);",
      attack("secret(s, in(c,x); new r; out(c,f(x,(r,s))))", { declarations: "reduc second(f(h(x),y)) -> y." }),
    ],
    [
      "a rule may fit it below its root",
      "addApplications(arg, parts);",
      "parts.add(arg);",
      attack("secret(s, new r; out(c,g((r,s))))", { declarations: "reduc peel(h(g(x))) -> x." }),
    ],
    ["a public constant is no key", " && !term.symbol.isPublic", "", leak("new r; out(c,senc((r,s),a))")],
    ["a variable is no key", "term.leaf === 0 && term.args", "term.args", leak("in(c,x); new r; out(c,senc((r,s),x))")],
    [
      "an application is no key",
      "term.args.length === 0 && !term",
      "!term",
      leak("new r; out(c,senc((r,s),g(a))); in(c,x); out(c,g(x))"),
    ],
    [
      "its key is not exposed by the rest of the output",
      "const term of held",
      "const term of column",
      leak("new r; out(c,(senc((r,s),k),k))"),
    ],
    ["its key is not exposed by a row", "const term of held", "const term of pending", leak(`out(c,k); ${SEALED}`)],
    [
      "none of its keys is exposed already",
      "keys.some((key) => exposed.has(key))",
      "keys.every((key) => exposed.has(key))",
      attack("secret(s, out(c,k2); new r; out(c,box((r,s),k,k2)))", BOXES),
    ],
    [
      "none of its keys is exposed later",
      "keys.some((key) => future.exposed.has(key))",
      "keys.every((key) => future.exposed.has(key))",
      attack("secret(s, new r; out(c,box((r,s),k,k2)); out(c,k2))", BOXES),
    ],
    ["a tuple exposes its parts", 'term.symbol.kind === "tuple" || ', "", sealed("out(c,(k,a))")],
    ["a public rule exposes what it returns", " || open?.has(i)", "", sealed("out(c,senc(k,a))")],
    [
      "so does a private rule",
      "if (occursIn(context.terms, right, [arg]))",
      "if (isPublic && occursIn(context.terms, right, [arg]))",
      sealed("out(c,g(k)); in(c,x); out(c,ung(x))"),
    ],
    [
      "a rule exposes what it returns from deep inside",
      "occursIn(context.terms, right, [arg])",
      "right === arg",
      attack(`secret(s, ${SEALED}; out(c,h(g(k))))`, { declarations: "reduc peel(h(g(x))) -> x." }),
    ],
    [
      "an output exposes what its tests put in it",
      "unifier.resolver().of(args[1])",
      "args[1]",
      sealed("out(c,ung(g(k)))"),
    ],
    [
      "a private output exposes too",
      "this.addExposed(unifier.resolver()",
      "if (args[0].leaf === Leaf.channel) this.addExposed(unifier.resolver()",
      sealed(par("out(d,k)", "in(d,x); out(c,x)")),
    ],
  ]),
];

/** What is decided before the search: mirror images, fixed and determinate channels, and which tracks may conclude. */
import { problemFrom } from "../support/models.ts";
import { attack, type Case, either, guardsOf, leak, type Options, par, proof, THEORY } from "./guard.ts";

/** The first process is included in the second, and only the other inclusion fails. */
const oneWay = (left: string, right: string, common = left, options?: Options) =>
  attack(`session_equiv(${either(left, common)}, ${either(right, common)})`, options);

function channels(first: string, second: string, right: string, wrong: string, setting = ""): Case {
  const ask = ({ analyseChannels }) => {
    const problem = problemFrom(setting + THEORY, `trace_equiv(${first}, ${second})`);
    const { fixed, determinate } = analyseChannels(problem, problem.query.processes);
    return determinate ? "determinate" : fixed ? "fixed" : "neither";
  };
  return { ask, right, wrong };
}

const OUT = "out(c,a)";

export const PLANNING = [
  ...guardsOf("reductions/mirror.ts", [
    ["only constants are swapped", "swappable.has(a) && ", "", oneWay("out(c,g(a))", "out(c,h(a))", "out(c,n)")],
    [
      "a public constant is not swapped for a private one",
      "swappable.get(a) === swappable.get(b)",
      "swappable.has(b)",
      oneWay("out(c,k)", "out(c,a)", "out(c,n)"),
    ],
    [
      "no rule mentions a swapped constant",
      "swappable.delete(part.symbol)",
      "false",
      oneWay("out(c,k)", "out(c,key)", "out(c,n)", { declarations: "fun key/0 [private]. reduc is(h(key)) -> a." }),
    ],
    [
      "a constant has one image",
      "(images.get(a) ?? b) !== b || ",
      "",
      oneWay("out(c,(k,k))", "out(c,(n,m))", "out(c,(k2,k2))"),
    ],
    [
      "two constants have two images",
      " || (images.get(b) ?? a) !== a",
      "",
      oneWay("out(c,(k,n))", "out(c,(m,m))", "out(c,(k2,s))"),
    ],
    ["the swap goes both ways", ".set(b, a)", "", oneWay("out(c,(k,n))", "out(c,(m,m))", "out(c,(k2,s))")],
    [
      "variables correspond",
      " && binders.get(a.binder) === b.binder",
      "",
      oneWay("in(c,x); in(c,y); out(c,x)", "in(c,x); in(c,y); out(c,y)"),
    ],
    ["a tuple corresponds to a tuple", '? b.kind === "tuple" :', "? true :", oneWay("out(c,(a,a))", "out(c,f(a,a))")],
    ["lists have one length", "a.length === b.length && ", "", oneWay("out(c,(a,a))", "out(c,(a,a,a))")],
    [
      "a term that was compared with another is compared again",
      "compared.get(a) === b",
      "compared.has(a)",
      oneWay("Twice(h(a))", "out(c,(h(a),h(b)))", "Twice(h(a))", { declarations: "let Twice(v) = out(c,(v,v))." }),
    ],
    ["instructions are of one kind", "a.kind !== b.kind || ", "", oneWay("new r; 0", "in(c,x); 0")],
    [
      "channels correspond",
      '"channel" in b && !sameTerm(a.channel, b.channel)',
      "false",
      oneWay("out(c,a)", "out(c1,a)"),
    ],
    [
      "patterns correspond",
      "!samePattern(a.pattern, b.pattern)",
      "false",
      oneWay("in(c,x); let (y,=a) = x in out(c,a)", "in(c,x); let (=a,y) = x in out(c,a)"),
    ],
    ["messages correspond", " || !pairwise(dataOf(a), dataOf(b), sameTerm)", "", oneWay("out(c,a)", "out(c,h(a))")],
  ]),
  ...guardsOf("reductions/channels.ts", [
    [
      "a choice is not fixed",
      'if (process.kind === "choice") fixed = false;',
      "",
      channels(`(${OUT}) + 0`, OUT, "neither", "determinate"),
    ],
    ["a private channel that is sent is not fixed", " && !data.has(channel)", "", leak("out(c,d); in(d,x); out(c,s)")],
    ["a received channel is not fixed", "made.has(channel)", "true", leak("in(c,x); in(x,y); out(c,s)")],
    ["a computed channel is not fixed", "constants.has(channel)", "true", leak("in(h(a),y); out(c,s)")],
    [
      "both processes are fixed",
      "each.every(({ fixed })",
      "each.some(({ fixed })",
      channels(OUT, "out(h(a),a)", "neither", "fixed"),
    ],
    [
      "two threads with one action are not determinate",
      'process.kind === "parallel" && actions.has(action)',
      "false",
      channels(par(OUT, `in(c1,x); ${OUT}`), OUT, "fixed", "determinate"),
    ],
    [
      "nor, under the classic semantics, two that can meet",
      'semantics === "classic"',
      "false",
      channels(par(OUT, "in(c,x)"), OUT, "fixed", "determinate", "set semantics = classic.\n"),
    ],
    [
      "a private channel is not determinate",
      "determinate = false;\n      fixed",
      "fixed",
      channels("out(d,a)", OUT, "fixed", "determinate"),
    ],
    [
      "both processes are determinate",
      "each.every(({ determinate })",
      "each.some(({ determinate })",
      channels(OUT, par(OUT, OUT), "fixed", "determinate"),
    ],
  ]),
  ...guardsOf("decide/plan.ts", [
    [
      "a probe proves nothing",
      "{ method, proof: null,",
      '{ method, proof: "probe",',
      attack(`session_incl(${["a", "b"].map((last) => either(`in(c,x); out(c,a); in(c,y); out(c,${last})`))})`),
    ],
    [
      "only determinate processes have one inclusion searched",
      'if (channels.determinate && reductions.includes("partial-order"))',
      "if (true)",
      oneWay("out(c,a)", "out(c,b)"),
    ],
    [
      "a led search decides only an equivalence, not an inclusion",
      " && sides.length === 2",
      "",
      proof(`trace_incl(0, ${OUT})`),
    ],
    [
      "a led search for a secret needs fixed channels",
      "if (channels.fixed && task",
      "if (task",
      leak("in(h(a),y); out(c,s)"),
    ],
    [
      "so does a proof by session",
      "const leading = channels.fixed ?",
      "const leading = true ?",
      attack("trace_equiv(out(h(a),a), out(h(a),b))"),
    ],
  ]),
];

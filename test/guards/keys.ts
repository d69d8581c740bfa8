/** In each case a safe node is proved first, and then comes an unsafe one that differs only in one part of the key. */
import { attack, type Case, type Engine, guardsOf, type Options, par, unmatched } from "./guard.ts";
import { apart, says } from "./roles.ts";

const first = (safe: string, unsafe: string) => `in(c3,w); if w = ok then (${safe}) else (${unsafe})`;
const leaks = (safe: string, unsafe: string, options?: Options) => attack(`secret(s, ${first(safe, unsafe)})`, options);
const differs = (leader: string, safe: string, unsafe: string, options?: Options) =>
  unmatched(first(leader, leader), first(safe, unsafe), options);

const WHOLE_TREE: Options = { without: ["partial-order", "shortcut"] };

/** Ends the block, and then tests. */
const gate = (left: string, right: string) => `out(c,ok); in(c,z); if ${left} = ${right} then out(c,s)`;
const pause = (next: string) => `out(c,ok); ${next}`;

const TWO_NAMES = "new r; new t; out(c,(g(r),f(r,t),h(t)))";
const EXCLUDED = [`in(c,x); if x = a then 0 else ${gate("x", "a")}`, `in(c,x); ${gate("x", "a")}`] as const;

/** A node with these rows, whose one disequation says that a variable is no pair (u, u) with u from the first `level` rows. */
function keyWith(
  { Context, Keys, Node, disequation }: Engine,
  rows: readonly string[],
  level: number,
  salt = 0,
): string {
  const context = new Context([]);
  const { terms, signature, threads } = context;
  const variable = terms.variable(0, rows.length);
  const universal = terms.leaf(terms.pattern(0).leaf, 0, level);
  const node = Node.root(context, [threads.list([variable])]);
  node.groups[0].column = rows.map((name) => signature.fresh(name));
  node.redundantAt = rows.map(() => Number.POSITIVE_INFINITY);
  node.disequations = [disequation([variable], [terms.apply(signature.tuple(2), [universal, universal])], [universal])];
  return JSON.stringify(new Keys(salt).of(node, null));
}

type Setting = readonly [rows: readonly string[], level: number, salt?: number];

const distinct = (one: Setting, other: Setting): Case => ({
  ask: (engine) => (keyWith(engine, ...one) === keyWith(engine, ...other) ? "one key" : "two keys"),
  right: "two keys",
  wrong: "one key",
});

function lookUp(word: string): Case {
  const ask = ({ ProvedTable }: Engine) => {
    const table = new ProvedTable(new ArrayBuffer(64));
    const key = { a: 2, b: 4, c: 6, d: 8 };
    table.add(key);
    return table.has({ ...key, [word]: 1 }) ? "found" : "absent";
  };
  return { ask, right: "absent", wrong: "found" };
}

export const KEYS = [
  ...guardsOf("reductions/key.ts", [
    [
      "rows",
      "this.feed(this.groupDigest, column[this.rows[i]]);",
      ";",
      leaks(`out(c,m); ${gate("z", "n")}`, `out(c,n); ${gate("z", "n")}`),
    ],
    [
      "the leader's threads",
      "for (const position of this.positions) this.feed(digest, threads[position]);",
      "",
      leaks(gate("z", "n"), gate("z", "a")),
    ],
    [
      "the followers' threads",
      "this.feedThreads(member, pairing !== null);",
      "",
      differs(pause(says("n")), pause(says("m")), pause(says("a"))),
    ],
    [
      "the followers' rows",
      "this.memberDigest.set(this.groupDigest).number(member.sides)",
      "this.memberDigest.reset().number(member.sides)",
      differs(`out(c,g(a)); ${says("g(a)")}`, `out(c,g(b)); ${says("g(b)")}`, `out(c,g(ok)); ${says("g(b)")}`),
    ],
    [
      "sides",
      ".number(member.sides)",
      "",
      attack(
        `trace_incl(${first(pause("in(c,x)"), pause(says("a")))}, ${first(pause(says("a")), pause("in(c,x)"))})`,
        WHOLE_TREE,
      ),
    ],
    [
      "classes",
      "for (const end of this.classEnds) digest.number(end);",
      "",
      unmatched(first(par(says("a"), says("n")), apart("a", "n")), first(par(says("m"), says("a")), apart("m", "a"))),
    ],
    [
      "a follower's threads are sorted only within their classes",
      "if (!paired) this.feedClass(",
      "if (true) this.feedClass(",
      differs(apart("a", "n"), apart("a", "m"), apart("m", "a")),
    ],
    ["disequations in a led search", "if (leads) this.addDisequations(key, node, group);", "", leaks(...EXCLUDED)],
    [
      "disequations in the whole tree",
      "if (!pairing) this.addDisequations(this.memberDigest, node, group);",
      "",
      leaks(...EXCLUDED, WHOLE_TREE),
    ],
    [
      "which name is which",
      "digest.number(this.local.of(slotOf(leaf)));",
      "digest.number(0);",
      leaks(`${TWO_NAMES}; ${gate("z", "g(t)")}`, `${TWO_NAMES}; ${gate("z", "g(r)")}`),
    ],
    [
      "which variable is which",
      "else if (leaf.leaf & (Leaf.variable | Leaf.channel))",
      "else if (leaf.leaf & Leaf.channel)",
      leaks(
        `in(c,x); in(c,y); out(c,g(x)); ${gate("(z,x)", "(g(a),b)")}`,
        `in(c,x); in(c,y); out(c,g(x)); ${gate("(z,y)", "(g(a),b)")}`,
      ),
    ],
    [
      "which channel is which",
      "else if (leaf.leaf & (Leaf.variable | Leaf.channel))",
      "else if (leaf.leaf & Leaf.variable)",
      differs(pause("in(c,x); out(c1,n)"), pause("in(c,x); out(c1,m)"), pause("in(c,x); out(c2,m)")),
    ],
    [
      "the level of a variable",
      "if (leaf.leaf & (Leaf.variable | Leaf.pattern))",
      "if (leaf.leaf & Leaf.pattern)",
      leaks(`in(c,x); out(c,n); ${gate("x", "n")}`, `out(c,n); in(c,x); ${gate("x", "n")}`),
    ],
    [
      "the level of a disequation's own variable",
      "if (leaf.leaf & (Leaf.variable | Leaf.pattern))",
      "if (leaf.leaf & Leaf.variable)",
      distinct([["p"], 0], [["p"], 1]),
    ],
    [
      "no row is moved across the level of a variable",
      "if (levels[i] === row) epoch = this.rows.length;",
      "if (levels[i] === row) epoch = 0;",
      leaks(`out(c,m); in(c,x); out(c,n); ${gate("x", "n")}`, `out(c,n); in(c,x); out(c,m); ${gate("x", "n")}`),
    ],
    [
      "nor across that of a disequation's own variable",
      "for (const { universals } of node.disequations) for (const { level } of universals) levels.push(level);",
      "",
      distinct([["p", "q"], 1], [["q", "p"], 1]),
    ],
    [
      "a row counts if some variable cannot build it",
      "node.redundantAt[row] <= nextLevel",
      "node.redundantAt[row] <= column.length",
      leaks(`in(c,x); out(c,n); ${gate("x", "h(n)")}`, `out(c,h(n)); in(c,x); out(c,n); ${gate("x", "h(n)")}`),
    ],
    [
      "of two equal rows the earlier counts",
      "column.indexOf(column[row]) < row",
      "column.lastIndexOf(column[row]) > row",
      leaks(
        `in(c,x); out(c,g(a)); ${gate("x", "g(a)")}`,
        `in(c,y); out(c,g(y)); in(c,x); out(c,g(a)); in(c,v); if y = a then ${gate("x", "g(a)")}`,
      ),
    ],
    [
      "the search, since each names its code in its own way",
      ".number(this.salt)",
      "",
      distinct([["p"], 0, 1], [["p"], 0, 2]),
    ],
  ]),
  ...guardsOf("reductions/digest.ts", [
    [
      "which leaves of a term are the same",
      "digest.number(position < 0 ? leaves.push(part.leaves[j]) - 1 : position);",
      "if (position < 0) leaves.push(part.leaves[j]);",
      leaks(`${TWO_NAMES}; ${gate("(z,r)", "(f(r,t),t)")}`, `${TWO_NAMES}; ${gate("(z,r)", "(f(r,t),r)")}`),
    ],
    ["symbols", "digest.number(symbol.name.charCodeAt(i));", ";", leaks(gate("z", "n"), gate("z", "a"))],
  ]),
  ...guardsOf("reductions/proved.ts", [
    ["the first word of a key", "words[at] === a && ", "", lookUp("a")],
    ["the second word", "words[at + 1] === b && ", "", lookUp("b")],
    ["the third word", "words[at + 2] === c && ", "", lookUp("c")],
    ["the fourth word", " && words[at + 3] === d", "", lookUp("d")],
  ]),
];

/** How followers answer, how their losses are recorded, haste, and copies. */
import { attack, either, guardsOf, misclaimed, par, proof, unmatched } from "./guard.ts";
import { apart, says } from "./roles.ts";

const OTHER_CHANNEL = unmatched(par("out(d,a)", "in(d,x)"), par("out(d,a)", "in(e,x)"));

/** For x = a only the second follower matches, and haste has dropped it by the time that x is solved. */
const echo = (first: string, then: string) => `in(c,x); out(c,g(${first})); out(c,g(a)); in(c,y); ${then}`;
const ECHO = echo("x", "if x = a then out(c,ok)");
const hasty = (start: string) =>
  `session_incl(${start} ${either(ECHO, ECHO)}, ${start} ${either(echo("x", "0"), echo("a", "out(c,ok)"))})`;
const HASTY = hasty("");

const TWO_THREADS = par("out(c,a)", "out(c,a)");

export const PLAYING = [
  ...guardsOf("reductions/answers.ts", [
    ["a follower's threads meet on one channel", "channelOf(from.threads[j]) !== channel", "false", OTHER_CHANNEL],
    ["a follower that cannot make an exchange is a loss", 'if (lost) next.log({ kind: "loss" });', "", OTHER_CHANNEL],
  ]),
  ...guardsOf("reductions/pairing.ts", [
    [
      "the leader does not follow itself",
      " || of === leaderOf(node)",
      "",
      unmatched(par(says("n"), says("m")), par(says("a"), says("a"))),
    ],
    [
      "a follower may answer with any thread of the class",
      "to - from === 1 ||",
      "true ||",
      proof(`session_incl(${par(says("n"), says("a"))}, ${par(says("a"), says("m"))})`),
    ],
    [
      "partners use the same public channel",
      "2 * channelOf(thread).index + 3",
      "3",
      unmatched("out(c,a)", "out(c1,a)"),
    ],
    [
      "partners go in the same direction",
      "(opOf(thread) === Op.output ? 1 : 0)",
      "0",
      unmatched("out(d,a)", "in(d,x)"),
    ],
    [
      "a partner is skipped only for a twin in its class",
      "of.threads.indexOf(of.threads[i], from)",
      "of.threads.indexOf(of.threads[i])",
      proof(
        `session_incl(${["n", "m"].map((name) => par(says(name), `out(c1,ok); ${par(says(name), says("a"))}`))})`,
        "false claim",
        { without: ["early-moves"] },
      ),
    ],
  ]),
  ...guardsOf("reductions/steps.ts", [
    [
      "a follower with other new threads is a loss",
      'node.log({ kind: "loss" });',
      "",
      unmatched("in(c,x)", "in(c,x); out(c,a)"),
    ],
    [
      "a follower has no more new threads than the leader",
      "threads.length !== model.length",
      "threads.length < model.length",
      unmatched("in(c,x)", "in(c,x); out(c,a)"),
    ],
    [
      "the offspring of a sender and a receiver are not mixed",
      "(mine === divider || theirs === divider || offer(mine)",
      "(mine !== divider && theirs !== divider && offer(mine)",
      unmatched(par("out(d,a); in(c,y)", "in(d,x)"), par("out(d,a)", "in(d,x); in(c,y)")),
    ],
    [
      "a class has one offer",
      "place > 0 && offer(born[i]) === offer(born[order[place - 1]])",
      "place > 0",
      unmatched(par("out(c,a)", "out(c1,b)"), par("out(c,b)", "out(c1,a)")),
    ],
    [
      "merging moves a follower's threads only within their classes",
      "canonical(terms, next, pairing.classes,",
      "canonical(terms, next, null,",
      unmatched(either(apart("a", "b"), apart("a", "b")), either(apart("b", "a"), `if a = a then ${apart("b", "a")}`)),
    ],
    [
      "a follower is not merged into the leader",
      "claim(next.threads, next.sides, true)",
      "claim(next.threads, 0, true)",
      proof(`session_incl(${par(says("a"), says("b"))}, ${par("in(c,x); if x = k then 0 else out(c,a)", says("b"))})`),
    ],
  ]),
  ...guardsOf("reductions/led.ts", [
    [
      "a follower with another frame counts",
      "node.groups.length === 1 && ",
      "",
      proof("session_incl(out(c,g(a)); in(c,x), out(c,g(b)); in(c,x))"),
    ],
    [
      "a copy has the leader's frame",
      "const { members } = node.groups[0];",
      "const members = node.groups.flatMap((group) => group.members);",
      unmatched(`out(c,g(a)); ${says("g(a)")}`, `out(c,g(b)); ${says("g(a)")}`),
    ],
    [
      "a copy has the leader's threads class by class",
      "members[index], pairing.classes,",
      "members[index], null,",
      unmatched(apart("a", "b"), apart("b", "a")),
    ],
    [
      "the leader is not its own copy",
      "i > 0 && ",
      "",
      unmatched(either(says("a"), says("a")), either(says("b"), says("ok"))),
    ],
  ]),
  ...guardsOf("reductions/policies.ts", [
    [
      "a follower that the attacker tells apart is a loss",
      'part: (node) => node.log({ kind: "loss" }),',
      "part: () => {},",
      unmatched(says("a"), says("b")),
    ],
    [
      "a variable solved after a loss may have had followers",
      'return kinds.includes("loss") &&',
      "return false &&",
      proof(HASTY),
    ],
    [
      "the last solution counts, not the first",
      'kinds.lastIndexOf("solution")',
      'kinds.indexOf("solution")',
      proof(hasty("in(c,w); if w = ok then")),
    ],
    ["the first loss counts, not the last", 'kinds.indexOf("loss")', 'kinds.lastIndexOf("loss")', proof(HASTY)],
  ]),
  ...guardsOf("decide/session.ts", [
    ["a hasty claim must replay", "isSure || refutes(task, whole, EFFORT)", "true", proof(HASTY)],
    [
      "a hasty search that cannot go on starts again",
      'if (found === "abandon" && !isSure) throw new Restart(WITHOUT_HASTE);',
      "",
      proof(HASTY, "no answer"),
    ],
    [
      "a shortened claim must replay",
      " && refutes(task, part, EFFORT)",
      "",
      misclaimed(`session_incl(${par(says("a"), says("a"))}, ${par(says("a"), says("b"))})`),
    ],
    [
      "a run without a pairing ends the proof by session",
      'processes");\n    return "abandon";',
      'processes");\n    return null;',
      attack(`trace_incl(${TWO_THREADS}, out(c,a); out(c,b))`),
    ],
    [
      "a run without a pairing is a trace attack only if it replays",
      "refutes(task, candidate, mustReplay ? Number.POSITIVE_INFINITY : EFFORT)",
      "true",
      proof(`trace_equiv(${TWO_THREADS}, out(c,a); out(c,a))`),
    ],
    [
      "a hasty run need not replay, even between determinate processes",
      "exact && isSure",
      "exact",
      misclaimed(
        `trace_equiv(${["x", "a"].map((sent) => `out(c,g(a)); ${says(`g(${sent})`)}; if x = a then in(c,y)`)})`,
      ),
    ],
    [
      "one more action shows a thread that has no partner",
      "const ending of endings)",
      "const ending of [[]])",
      misclaimed(`trace_equiv(in(c,x), ${says("a")})`),
    ],
    ["the second start is without haste", " && hints?.length === 0", "", proof(HASTY, "no answer")],
  ]),
];

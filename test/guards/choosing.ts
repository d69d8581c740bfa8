/** Which blocks a position plays: blocks, void blocks, twins and early moves. */
import { guardsOf, leak, par, proof, unmatched } from "./guard.ts";
import { REVEALS, trades, WAITS } from "./roles.ts";

const DULL = "in(c,x); out(c,m)";
/** Like `DULL`, until it is given n. */
const SHARP = "in(c,x); if x = n then out(c,a) else out(c,m)";
const ASKS = "in(c,x); if x = n then out(c,a) else out(c,n)";

export const CHOOSING = [
  ...guardsOf("reductions/blocks.ts", [
    [
      "a block that leaves a thread is not void",
      "to.pairing.ids.every((id) => id < from.pairing.nextId) &&",
      "",
      leak("in(c,x); out(c,a); in(c,y); out(c,s)"),
    ],
    ["a block that adds a row is not void", "to.node.rows === from.node.rows &&", "", leak("in(c,x); out(c,s)")],
    [
      "a block that loses a follower is not void",
      'kind === "loss"',
      "false",
      unmatched("in(c,x); out(c,a)", "in(c,x); out(c,b)"),
    ],
    [
      "a block ends at a fork",
      "position.pairing.ids.length === ids.length",
      "position.pairing.ids.length >= ids.length",
      leak(`in(c,w); ${par("in(c,z); out(c,n)", WAITS)}`),
    ],
    [
      "a block ends at an input that follows an output",
      "received && ",
      "",
      leak(`in(c,w); out(c,tok); ${WAITS}`, trades("tok", "n")),
    ],
    [
      "a block ends at a private input",
      "hasHeir && isPublic(threads[threads.length - 1])",
      "hasHeir",
      proof("secret(s, in(c,x); in(d,y); out(c,s))"),
    ],
    [
      "a block ends at a private output",
      "isPublic(thread) && opOf(thread)",
      "opOf(thread)",
      proof("secret(s, out(d,s))"),
    ],
  ]),
  ...guardsOf("reductions/led.ts", [
    [
      "twins are identical",
      "threads.indexOf(threads[i], classes.indexOf(classes[i])) < i",
      "classes.indexOf(classes[i]) < i",
      leak("in(c,x); if x = n then out(c,s)", "in(c,x); out(c,n)"),
    ],
    [
      "twins are of one class",
      "threads.indexOf(threads[i], classes.indexOf(classes[i]))",
      "threads.indexOf(threads[i])",
      unmatched(
        par(ASKS, `in(c1,z); out(c1,a); ${ASKS}`),
        par("in(c,x); if x = n then out(c,b) else out(c,n)", `in(c1,z); out(c1,a); ${ASKS}`),
      ),
    ],
    ["only an exchange goes early for want of a rival", "move.second !== NO_THREAD && ", "", leak(WAITS, REVEALS)],
    [
      "an early exchange is played even if it is void",
      "this.kept(this.blocks.play(from, exchange))",
      "useful(this.blocks.play(from, exchange))",
      leak("out(d,a)", "in(d,x)", "in(c,y); out(c,s)"),
    ],
    [
      "an exchange is no early input",
      "move.second === NO_THREAD ?",
      "true ?",
      leak("out(d,a)", "in(d,x); out(c,m)", "in(d,y); out(c,s)"),
    ],
  ]),
  ...guardsOf("reductions/early.ts", [
    [
      "an exchange has a rival in what another thread does later",
      "channelOf(threads[ids.indexOf(first)]), others)",
      "channelOf(threads[ids.indexOf(first)]), others.map(channelOf))",
      leak("out(d,a)", "in(d,x)", "in(c,z); in(d,y); out(c,s)"),
    ],
    [
      "no case of an early block keeps an input",
      "useful.some(({ node }) => keepsInput(",
      "useful.every(({ node }) => keepsInput(",
      leak("in(c,x); if x = a then out(c,m) else out(c,g(x))", REVEALS, trades("g(n)", "s")),
    ],
    [
      "an input is kept by a thread too",
      "liveVariables(child).some(",
      "leavesOf(child.groups[0].column, Leaf.variable).some(",
      leak("in(c,x); out(c,a); in(c,y); if x = n then out(c,s)", REVEALS),
    ],
    [
      "an input is kept by a follower too",
      "liveVariables(child).some(",
      "leavesOf([...child.groups[0].column, ...leaderOf(child).threads], Leaf.variable).some(",
      unmatched(
        par("in(c,x); out(c,a); in(c,y)", REVEALS),
        par("in(c,x); out(c,a); in(c,y); if x = n then out(c,a)", REVEALS),
      ),
    ],
    ["an early block cannot race", " || mayRace(from, move, lookahead)", "", leak(WAITS, REVEALS)],
    [
      "nor can it in a follower with the leader's frame",
      "members.some((member) =>",
      "members.slice(0, 1).some((member) =>",
      unmatched(par(DULL, REVEALS), par(SHARP, REVEALS)),
    ],
    [
      "nor in a follower with another frame",
      "node.groups.some(",
      "node.groups.slice(0, 1).some(",
      unmatched(`out(c,g(a)); ${par(DULL, REVEALS)}`, `out(c,g(b)); ${par(SHARP, REVEALS)}`),
    ],
    [
      "nor with any partner",
      "partners(node, member, range, position)",
      "[position]",
      unmatched(par(DULL, "in(c,x); out(c,b)", REVEALS), par("in(c,x); out(c,b)", SHARP, REVEALS)),
    ],
    [
      "void cases are kept if the others solve an older variable",
      "!narrows && ",
      "",
      leak("in(c,x); out(c,g(x)); in(c,y); if y = g(a) then out(c,m)", trades("g(b)", "s")),
    ],
    [
      "void cases are kept if the others exclude a value of an older variable",
      "constrains(child, added, old)",
      "false",
      leak("in(c,x); out(c,g(x)); in(c,y); if x = a then 0 else out(c,m)", trades("g(a)", "s")),
    ],
  ]),
];

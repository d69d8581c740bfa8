/** Models whose cost is known. With `--por false` nothing is merged, so their nodes can be counted exactly. */

const PRELUDE = "const a, b.\nfree k [private].\nfun senc/2.\nreduc sdec(senc(m, y), y) -> m.\n";

export const HOLDS = `free c.\n${PRELUDE}let P(m) = out(c, senc(m, k)).\nquery trace_equiv(P(a), P(b)).\n`;

export const ATTACK = `free c.\n${PRELUDE}let P(m) = out(c, senc(m, k)); in(c, x); if x = a then out(c, k).
query trace_equiv(P(a), P(b)).\n`;

/** Threads of these numbers of outputs, each on its own channel: the plain procedure visits every interleaving. */
function threads(lengths: readonly number[]): string {
  const thread = (length: number, i: number) =>
    Array.from({ length }, (_, j) => `new r${j}; out(c${i}, senc((m, r${j}), k))`).join("; ");
  const channels = lengths.map((_, i) => `c${i}`).join(", ");
  return `free c, ${channels}.\n${PRELUDE}let P(m) = ${lengths.map((n, i) => `(${thread(n, i)})`).join(" | ")}.\n`;
}

export function interleavings(...lengths: number[]): string {
  return `${threads(lengths)}query trace_equiv(P(a), P(b)).\n`;
}

/** Holds, and takes the plain procedure a few seconds. */
export const LONG = interleavings(3, 3, 3, 2);

/** Holds, and takes the plain procedure for ever. */
export const ENDLESS = interleavings(6, 6, 6, 6, 6, 6);

/** The first branch holds, slowly. The attack is in the second. */
export const LATE_ATTACK = `${threads([3, 3, 3, 2])}let Q(m) = in(c, x); if x = a then P(m) else if x = b then out(c, m).
query trace_equiv(Q(a), Q(b)).\n`;

/** The attack comes after a branch that is long enough to be shared out, and before an endless one. */
export const ATTACK_BESIDE_ENDLESS = `${threads([6, 6, 6, 6, 6, 6])}let Slow(m) = out(c0, a); out(c0, a) | out(c1, a); out(c1, a) | out(c2, a); out(c2, a) | out(c3, a); out(c3, a).
let Q(m) = in(c, x); if x = a then Slow(m) else if x = b then out(c, m) else P(m).
query trace_equiv(Q(a), Q(b)).\n`;

const KEYS = Array.from({ length: 12 }, (_, i) => `k${i}`);

/** The plain procedure keeps every order of these threads in one node. */
export const GREEDY = `free c.\nfree ${KEYS.join(", ")} [private].\n${PRELUDE}
let P(m) = ${KEYS.map((key) => `out(c, senc(m, ${key}))`).join(" | ")}.\nquery trace_equiv(P(a), P(b)).\n`;

/** An attack, in a process and a term about as deep as the parser accepts. */
export const DEEPEST = `free c. fun h/1.
let P = ${"new n; ".repeat(990)}out(c, ${"h(".repeat(190)}c${")".repeat(190)}).\nquery trace_equiv(P, 0).`;

export const PLAIN = ["--por", "false"];

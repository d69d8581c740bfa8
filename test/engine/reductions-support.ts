import { check } from "../support/check.ts";

export const THEORY = `free c1, c2, c3, c4, a, b. free d, k, k2, n, m, s [private].
fun h/1. fun senc/2. reduc sdec(senc(x,y),y) -> x.
`;

const orders = (items) =>
  items.length === 0 ? [[]] : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

/** Checks the verdict with the threads written in every order. */
export function checkAll(threads, verdict, [left, right] = ["a", "b"], relation = "trace_equiv") {
  for (const order of orders(threads)) {
    const system = order.map((thread) => `(${thread})`).join(" | ");
    check(`${THEORY}let P(v) = ${system}. query ${relation}(P(${left}), P(${right})).`, verdict);
  }
}

export const REVEAL = "in(c1,z); if z = a then out(c1,n)";

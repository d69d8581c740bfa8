import { Checker, combine } from "../../src-checker/checker.ts";
import { certify } from "../../src-engine/certify/certify.ts";
import { decide } from "../../src-engine/decide/decide.ts";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";

export const PRELUDE = `free c, c1, c2, c3, a, b, ok.
free s, k, k2, d [private].
fun h/1. fun senc/2. reduc sdec(senc(x,y),y) -> x.
`;

export const verdictOf = (problem) =>
  decide({ ...problem, reductions: REDUCTIONS }, undefined, new ArrayBuffer(1 << 18)).verdict;

/** The kind is "long" if the producer is stopped, after so many lines or calls of its checkpoint. */
export function produce(problem, method = "by-session", { query = 0, most = 20_000, producer = certify } = {}) {
  const tooLong = new Error("too long");
  const lines = [];
  let calls = 0;
  const checkpoint = () => {
    if (++calls > lines.length + most / 20) throw tooLong;
  };
  const steps = producer({ ...problem, reductions: REDUCTIONS }, method, { query, checkpoint });
  try {
    for (let next = steps.next(); lines.length < most; next = steps.next()) {
      if (next.done) return { lines, ...next.value };
      lines.push(next.value);
    }
  } catch (error) {
    if (error !== tooLong) throw error;
  }
  return { lines, kind: "long" };
}

export function feed(checker, lines) {
  for (const line of lines) if (checker.feed(line)) break;
  return checker.finish();
}

export function check(problem, lines, count = 1) {
  const shares = Array.from({ length: count }, (_, index) => Checker.ofQuery(problem, 0, { share: { index, count } }));
  return combine(shares.map((checker) => feed(checker, lines)));
}

export const header = (by, more = {}) =>
  JSON.stringify({ certificate: "tellapart", version: 1, query: 0, semantics: "private", by, ...more });

export const written = (by, ...steps) => [header(by), ...steps.map((step) => JSON.stringify(step))];

/** A thread's side of making a certificate. It works only when asked for the next piece, which is the back-pressure. */
import { certify, type Production } from "../../../src-engine/certify/certify.ts";
import { now } from "../../system/waiting.ts";
import type { Requests } from "./messages.ts";

/** A piece ends at this many characters, or after this long. Most proofs are one piece. */
const PIECE_LENGTH = 2 ** 16;
const PIECE_SECONDS = 0.1;

let lines: Generator<string, Production, void> | undefined;

export const produce: Requests["produce"] = (begin) => {
  if (begin) lines = certify(begin.task, begin.method, { query: begin.query });
  if (!lines) throw new Error("a thread was asked for more of a certificate that it had not begun");
  const until = now() + PIECE_SECONDS;
  let text = "";
  let isStart = false;
  let end: Production | undefined;
  while (!end && text.length < PIECE_LENGTH && now() < until) {
    const next = lines.next();
    if (next.done) end = next.value;
    else if (next.value.startsWith("{")) [text, isStart] = [`${next.value}\n`, true];
    else text += `${next.value}\n`;
  }
  if (end) lines = undefined;
  return { bytes: new TextEncoder().encode(text), isStart, end };
};

/** The two output streams: colour and a progress line on a terminal, plain lines anywhere else. */
import { fstatSync, writeFileSync } from "node:fs";
import picocolors from "picocolors";
import { raiseStatus, STATUS } from "../system/status.ts";

const ERASE_LINE = "\r\x1b[K";

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

export function colorsOf(stream: NodeJS.WriteStream) {
  return picocolors.createColors(isTerminal(stream) && !process.env.NO_COLOR);
}

/** The colours of a diagnostic. */
export function paintOfAside() {
  const { red: error, yellow: warning, bold, dim } = colorsOf(process.stderr);
  return { error, warning, bold, dim };
}

/** Keeps a file's name or a query's text on one line, and from steering the terminal. */
export function harmless(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being removed
  return text.replace(/\s*[\n\t]\s*/g, " ").replace(/[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, "\ufffd");
}

/** For a message of several lines. */
export function harmlessLines(text: string): string {
  return text.split("\n").map(harmless).join("\n");
}

let showsProgress = false;

export function showProgress(text: string): void {
  if (!isTerminal(process.stderr)) return;
  // A line that wraps could not be erased.
  process.stderr.write(`${ERASE_LINE}${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  showsProgress = true;
}

export function clearProgress(): void {
  if (showsProgress) process.stderr.write(ERASE_LINE);
  showsProgress = false;
}

const output = new AbortController();

/** Fires once standard output takes no more. */
export const outputLost = output.signal;

export function loseOutput(error: NodeJS.ErrnoException): void {
  if (outputLost.aborted) return;
  output.abort();
  // A reader that has had enough is no news.
  if (error.code !== "EPIPE") notify(`Cannot write the output: ${error.message}.`);
  raiseStatus(error.code === "EPIPE" ? STATUS.undecided : STATUS.badInput);
}

export function write(text: string): void {
  if (outputLost.aborted) return;
  try {
    // For a file, `process.stdout` takes a short write for success.
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else process.stdout.write(text);
  } catch (error) {
    loseOutput(error as NodeJS.ErrnoException);
  }
}

export function print(text: string): void {
  clearProgress();
  write(`${text}\n`);
}

export function printAside(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

export function notify(text: string): void {
  printAside(`tellapart: ${harmless(text)}`);
}

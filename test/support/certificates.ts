/** Models and builds for the tests of certificates. */
import { cpSync, readdirSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { builtFile, packagedFile } from "../../src-main/built.ts";
import type { Scratch } from "./command.ts";

/** A game between processes that are not determinate, which has no certificate. */
export const GAME = "free c, a, b.\nlet P = out(c, a) + out(c, b).\nquery sim_incl(out(c, a), P).\n";

/**
 * A copy of the build, whose certificates go through `fault`: the source of a function from one piece, with the whole
 * `text`, to another or to several. Returns the copy's command line.
 */
export function buildWithFault(scratch: Scratch, fault: string): string {
  const dist = join(scratch.folder, "faulty/dist");
  cpSync(builtFile(), dist, { recursive: true, filter: (path) => !/^(bytecode|types)$/.test(basename(path)) });
  symlinkSync(packagedFile("assets"), join(dist, "../assets"), "junction");
  const [chunk] = readdirSync(dist).filter((name) => name.startsWith("producing-"));
  renameSync(join(dist, chunk), join(dist, "sound.js"));
  const wrapper = `const { produce } = require("./sound.js");
  let waiting = [];
  exports.produce = (begin) => {
    for (let given = begin, whole = ""; begin; given = undefined) {
      const { bytes, isStart, end } = produce(given);
      whole = (isStart ? "" : whole) + Buffer.from(bytes);
      if (!end) continue;
      waiting = [(${fault})({ text: whole, isStart: whole !== "", end })].flat();
      break;
    }
    const { text, ...rest } = waiting.shift();
    return { ...rest, bytes: new TextEncoder().encode(text) };
  };`;
  writeFileSync(join(dist, chunk), wrapper);
  return join(dist, "cli.js");
}

/** Leaves out the last step. */
export const CUT_SHORT = '(piece) => ({ ...piece, text: piece.text.replace(/.*\\n$/, "") })';

/** Never comes back. */
export const STUCK = "() => { for (;;); }";

/** No fault, but a long proof's shape: a false start, then each line as a large piece of its own. */
export const LINE_BY_LINE = `({ text, end }) => {
  const lines = text.split("\\n").slice(0, -1);
  const pieces = lines.map((line, i) => ({
    text: line.padEnd(50_000) + "\\n",
    isStart: i === 0,
    end: i === lines.length - 1 ? end : undefined,
  }));
  return [{ ...pieces[0], end: undefined }, ...pieces];
}`;

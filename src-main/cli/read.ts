import { open } from "node:fs/promises";
import { addAbortSignal } from "node:stream";
import { type Decoded, decodeText } from "../../src-engine/language/encoding.ts";
import { LIMITS, tooLarge } from "../../src-engine/language/limits.ts";
import type { Diagnostic } from "../../src-engine/language/model.ts";
import { messageOf } from "../workers/errors.ts";

export const STANDARD_INPUT = "-";

const CAUSES: Readonly<Record<string, string>> = {
  ABORT_ERR: "Cancelled before the model was read.",
  ENOENT: "There is no such file.",
  ENOTDIR: "There is no such file: part of its path is not a folder.",
  EISDIR: "This is a folder. Name the .dps files in it.",
  EACCES: "Permission to read the file is denied.",
  EPERM: "Permission to read the file is denied.",
};

/** A model's text, or why there is none. A pipe will do as well as a file, and is not read past the size limit. */
export async function readModel(path: string, signal?: AbortSignal): Promise<Decoded> {
  try {
    if (path === STANDARD_INPUT) return await readInput(signal);
    const file = await open(path);
    try {
      const stats = await file.stat();
      if (stats.isDirectory()) return { ok: false, message: CAUSES.EISDIR };
      if (stats.size > LIMITS.fileBytes) return { ok: false, message: tooLarge(stats.size) };
      const bytes = Buffer.allocUnsafe((stats.size || LIMITS.fileBytes) + 1);
      let length = 0;
      for (let read = -1; read !== 0 && length < bytes.length; length += read) {
        read = (await file.read(bytes, length, bytes.length - length, null)).bytesRead;
      }
      return decodeText(bytes.subarray(0, length));
    } finally {
      await file.close();
    }
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""];
    return { ok: false, message: cause ?? `The file cannot be read: ${messageOf(error)}.` };
  }
}

async function readInput(signal: AbortSignal | undefined): Promise<Decoded> {
  const { stdin } = process;
  if (stdin.destroyed || stdin.readableEnded) return { ok: false, message: "Standard input can be read only once." };
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of signal ? addAbortSignal(signal, stdin) : stdin) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > LIMITS.fileBytes) break;
  }
  return decodeText(Buffer.concat(chunks));
}

/** For a fault of the file as a whole. */
export function refusalOf(message: string): Diagnostic {
  return { severity: "error", line: 1, column: 1, endLine: 1, endColumn: 1, message };
}

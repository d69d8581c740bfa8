/** Model files as text. The paths here have already been through `Access`. */
import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { decodeText, encodeText, type TextFormat } from "../../../src-engine/language/encoding.ts";
import { LIMITS, tooLarge } from "../../../src-engine/language/limits.ts";
import { HostError, hasCode } from "../../protocol/contract.ts";
import type { FileVersion } from "../../protocol/files.ts";
import { inTurn } from "../../protocol/turns.ts";
import { explain } from "../../storage/explain.ts";
import { writeKeepingLinks } from "../../storage/linked.ts";

const stampOf = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("base64url");

const refusal = (path: string, cause: string) => new HostError("invalid", `Cannot open ${basename(path)}. ${cause}`);

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw refusal(path, stats.isDirectory() ? "It is a folder." : "It is not an ordinary file.");
    if (stats.size > LIMITS.fileBytes) throw refusal(path, tooLarge(stats.size));
    return await readFile(path);
  } catch (error) {
    throw explain(error, "open", path);
  }
}

export async function readText(path: string): Promise<FileVersion & { text: string }> {
  const bytes = await readBytes(path);
  const decoded = decodeText(bytes);
  if (!decoded.ok) throw refusal(path, decoded.message);
  return { path, text: decoded.text, format: decoded.format, stamp: stampOf(bytes) };
}

export function writeText(path: string, text: string, format: TextFormat, replacing?: string): Promise<FileVersion> {
  return inTurn(`compare and write ${path}`, async () => {
    if (replacing !== undefined && (await differsFrom(path, replacing))) {
      throw new HostError("conflict", `${basename(path)} has changed on disk, and was not overwritten.`);
    }
    const encoded = encodeText(text, format);
    await writeKeepingLinks(path, encoded.bytes);
    return { path, format: encoded.format, stamp: stampOf(encoded.bytes) };
  });
}

async function differsFrom(path: string, stamp: string): Promise<boolean> {
  try {
    return stampOf(await readBytes(path)) !== stamp;
  } catch (error) {
    if (hasCode(error, "not-found")) return false;
    throw error;
  }
}

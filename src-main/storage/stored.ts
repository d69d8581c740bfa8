/** Versioned JSON files in the data folder. Only their owner may read them. */
import { readFile, rm } from "node:fs/promises";
import { basename } from "node:path";
import type { z } from "zod";
import { HostError, hasCode } from "../protocol/contract.ts";
import { inTurn } from "../protocol/turns.ts";
import { writeAtomic } from "./atomic.ts";
import { explain, systemCode } from "./explain.ts";
import { renamePatiently } from "./rename.ts";

/** Throws an `invalid` error that calls the text `name` and says what is wrong with it. */
export function parseStored<T>(text: string, schema: z.ZodType<T>, name: string): T {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new HostError("invalid", `${name} is damaged: it is not complete JSON.`);
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0];
  if (path[0] === "format") throw new HostError("invalid", `${name} is not a file of the expected kind.`);
  if (path[0] === "version") throw new HostError("invalid", `${name} was written by another version of Tellapart.`);
  throw new HostError("invalid", `${name} is damaged: ${message} at “${path.join(".")}”.`);
}

/** Undefined if there is no such file. Throws if it is damaged. */
export async function readStored<T>(path: string, schema: z.ZodType<T>): Promise<T | undefined> {
  try {
    return parseStored(await inTurn(path, () => readFile(path, "utf8")), schema, basename(path));
  } catch (error) {
    if (systemCode(error) === "ENOENT") return undefined;
    throw explain(error, "read", path);
  }
}

/** For a file that we can start without. A damaged one is moved out of the way of the next write, and reported. */
export async function readOrSetAside<T>(
  path: string,
  schema: z.ZodType<T>,
  problems: string[],
): Promise<T | undefined> {
  try {
    return await readStored(path, schema);
  } catch (error) {
    const kept = `${path}.damaged`;
    const moved =
      hasCode(error, "invalid") &&
      (await renamePatiently(path, kept).then(
        () => true,
        () => false,
      ));
    problems.push(explain(error, "read", path).message + (moved ? ` It is kept as ${kept}.` : ""));
    return undefined;
  }
}

export function writeStored(
  path: string,
  value: { readonly version: number } & Record<string, unknown>,
): Promise<void> {
  return writeAtomic(path, JSON.stringify(value), 0o600);
}

export async function removeStored(path: string): Promise<void> {
  await inTurn(path, () => rm(path, { force: true })).catch((error) => {
    throw explain(error, "delete", path);
  });
}

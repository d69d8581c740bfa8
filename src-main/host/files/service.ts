import { lstat, mkdir, readdir, rmdir, stat, unlink } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { HostError } from "../../protocol/contract.ts";
import type { Entry, files } from "../../protocol/files.ts";
import { explain } from "../../storage/explain.ts";
import { renamePatiently } from "../../storage/rename.ts";
import type { Service, ServiceContext } from "../service.ts";
import type { Access } from "./access.ts";
import { readText, writeText } from "./text.ts";
import { unwatched, watchPath } from "./watch.ts";

/** A search of someone's whole home folder must still end. */
const MOST_MODELS = 5000;
const MOST_FOLDERS = 5000;

const byName = new Intl.Collator("en", { numeric: true }).compare;

export function createFiles({ access, emit }: ServiceContext<typeof files>): Service<typeof files> {
  return {
    describe: ({ path }) => describe(access, path),
    list: ({ path }) => list(access, path),
    findModels: ({ path }, signal) => findModels(access, path, signal),
    read: async ({ path }) => readText(await access.resolve(path)),
    write: async ({ path, text, format, replacing }) => writeText(await access.resolve(path), text, format, replacing),
    makeFolder: (entry) => change(access, entry, "create", (path) => mkdir(path)),
    rename: (entry) => change(access, entry, "rename", (path) => renameTo(path, join(dirname(path), entry.to))),
    delete: (entry) =>
      change(access, entry, "delete", async (path) =>
        (await lstat(path)).isDirectory() ? unwatched(path, () => rmdir(path)) : unlink(path),
      ),
    watch: async ({ path }, signal) => watchPath(await access.resolve(path), () => emit("changed", { path }), signal),
  };
}

async function change(
  access: Access,
  entry: { readonly path: string; readonly name: string },
  verb: string,
  action: (path: string) => Promise<unknown>,
): Promise<void> {
  const path = join(await access.resolve(entry.path), entry.name);
  await action(path).catch((error) => {
    throw explain(error, verb, path);
  });
}

/** Windows' file numbers have 64 bits, and neighbours round to one `number`. */
const identify = (path: string) => lstat(path, { bigint: true });

async function renameTo(from: string, to: string): Promise<void> {
  const [source, target] = [await identify(from), await identify(to).catch(() => undefined)];
  // Where names ignore case, a file whose case is being changed is in its own way.
  if (target && target.ino !== source.ino) throw new HostError("conflict", `${basename(to)} already exists.`);
  await unwatched(from, () => renamePatiently(from, to));
}

async function describe(access: Access, asked: string): Promise<Entry> {
  const path = await access.resolve(asked);
  const stats = await stat(path).catch((error) => {
    throw explain(error, "open", path);
  });
  return { name: basename(asked), path, isFolder: stats.isDirectory() };
}

/** Folders first. Hidden entries, and links that lead outside or nowhere, are left out. */
async function list(access: Access, asked: string): Promise<Entry[]> {
  const folder = await access.resolve(asked);
  const children = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw explain(error, "list", folder);
  });
  const entries = await Promise.all(
    children
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .map((child) => {
        const path = join(folder, child.name);
        if (child.isSymbolicLink()) return describe(access, path).catch(() => undefined);
        return { name: child.name, path, isFolder: child.isDirectory() };
      }),
  );
  return entries
    .filter((entry) => entry !== undefined)
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name));
}

async function findModels(access: Access, asked: string, signal: AbortSignal) {
  const folders = new Set([await access.resolve(asked)]);
  const paths = new Set<string>();
  let visited = 0;
  for (const folder of folders) {
    if (signal.aborted || paths.size >= MOST_MODELS || visited >= MOST_FOLDERS) break;
    visited++;
    for (const entry of await list(access, folder).catch(() => [])) {
      if (entry.isFolder) folders.add(entry.path);
      else if (/\.dps$/i.test(entry.name)) paths.add(entry.path);
    }
  }
  return { paths: [...paths].sort(byName), isCut: visited < folders.size };
}

import { type FSWatcher, watch } from "node:fs";
import { stat } from "node:fs/promises";
import { basename, dirname, sep } from "node:path";

const SETTLE_MS = 60;
const POLL_MS = 2000;

class FolderWatch {
  readonly path: string;
  /** Null where it is not known what has changed. */
  readonly onChange: (name: string | null) => void;
  #watcher: FSWatcher | undefined;

  constructor(path: string, onChange: FolderWatch["onChange"]) {
    this.path = path;
    this.onChange = onChange;
  }

  open(): void {
    try {
      this.#watcher ??= watch(this.path, (_kind, name) => this.onChange(name)).on("error", () => {});
    } catch {
      // The poll remains.
    }
  }

  close(): void {
    this.#watcher?.close();
    this.#watcher = undefined;
  }
}

const watches = new Set<FolderWatch>();

/** Windows does not let go of a folder while it, or one within it, is watched. */
export async function unwatched(path: string, action: () => Promise<void>): Promise<void> {
  const held = [...watches].filter((each) => (each.path + sep).startsWith(path + sep));
  for (const each of held) each.close();
  try {
    await action();
  } finally {
    for (const each of held.filter((other) => watches.has(other))) {
      each.open();
      each.onChange(null);
    }
  }
}

/**
 * Calls `changed` once it is watching, and after each change of a file or of a folder's list, until `signal` fires.
 * A file is watched through its folder, because editors save by replacing it. A slow poll covers what the system does
 * not report: network disks, a folder that was replaced, and a lack of watches.
 */
export async function watchPath(path: string, changed: () => void, signal: AbortSignal): Promise<void> {
  const look = () => stat(path, { bigint: true }).catch(() => undefined);
  const versionOf = (stats: Awaited<ReturnType<typeof look>>) => `${stats?.ino} ${stats?.mtimeNs} ${stats?.size}`;
  const first = await look();
  if (signal.aborted) return;

  const settled = setTimeout(changed, SETTLE_MS);
  let seen = versionOf(first);
  const poll = setInterval(async () => {
    const version = versionOf(await look());
    if (version !== seen && !signal.aborted) settled.refresh();
    seen = version;
  }, POLL_MS);

  const isFolder = first?.isDirectory() ?? false;
  const folder = new FolderWatch(isFolder ? path : dirname(path), (name) => {
    if (isFolder || name === null || name === basename(path)) settled.refresh();
  });
  watches.add(folder);
  folder.open();

  await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
  watches.delete(folder);
  folder.close();
  clearTimeout(settled);
  clearInterval(poll);
}

/** Which files the window may reach: those that the user has opened, and those under a folder that they have opened. */
import { lstat, realpath } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { HostError } from "../../protocol/contract.ts";
import { explain, systemCode } from "../../storage/explain.ts";

const REMEMBERED = 500;

export class Access {
  readonly #granted = new Set<string>();

  /** For paths that come from the user, by the command line or a native dialog: never for those from the window. */
  async grant(path: string): Promise<string> {
    const real = await realPathOf(resolve(path)).catch((error) => {
      throw explain(error, "open", path);
    });
    this.#granted.delete(real);
    this.#granted.add(real);
    return real;
  }

  /** The latest grants, for the desktop window to have again after a restart. */
  granted(): string[] {
    return [...this.#granted].slice(-REMEMBERED);
  }

  /** The path with every link followed. It need not exist yet. */
  async resolve(path: string): Promise<string> {
    // A path that cannot be followed is refused like any other, so that errors tell nothing about what lies outside.
    const real = isAbsolute(path) ? await realPathOf(resolve(path)).catch(() => undefined) : undefined;
    if (real !== undefined && [...this.#granted].some((granted) => contains(granted, real))) return real;
    throw new HostError("forbidden", `${basename(path)} is outside the folder that Tellapart was given.`);
  }
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

async function realPathOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    const isDanglingLink = await lstat(path).then(Boolean, () => false);
    if (systemCode(error) !== "ENOENT" || isDanglingLink || path === dirname(path)) throw error;
    return join(await realPathOf(dirname(path)), basename(path));
  }
}

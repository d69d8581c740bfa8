/** Windows' shells leave `*` and `?` to the program. No file's name can hold either there. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** The `?` of a long path's prefix is no wildcard. */
const hasWildcard = (path: string) => /[*?]/.test(path.replace(/^[\\/]{2}\?/, ""));

/** A pattern that matches nothing stays as it is, to be reported as a missing file. */
export function expandWildcards(files: readonly string[], platform = process.platform): readonly string[] {
  if (platform !== "win32") return files;
  return files.flatMap((file) => {
    const found = hasWildcard(file) ? matches(file) : [];
    return found.length > 0 ? found : file;
  });
}

function matches(pattern: string): string[] {
  const [parent, name] = [dirname(pattern), basename(pattern)];
  const folders = hasWildcard(parent) ? matches(parent) : [parent];
  if (!hasWildcard(name)) return folders.map((folder) => join(folder, name)).filter((path) => existsSync(path));
  const source = name
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  const notHidden = name.startsWith(".") ? "" : "(?!\\.)";
  const fits = new RegExp(`^${notHidden}${source}$`, "i");
  return folders.flatMap((folder) => namesIn(folder).flatMap((each) => (fits.test(each) ? join(folder, each) : [])));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

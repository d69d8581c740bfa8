/** The host's paths, which may be a Windows machine's. */
const separatorOf = (path: string) => (path.startsWith("/") ? "/" : "\\");

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf(separatorOf(path)) + 1) || path;
}

export function parentOf(path: string): string {
  const parent = path.slice(0, path.lastIndexOf(separatorOf(path))) || "/";
  // `C:` alone means that drive's current folder.
  return /^[a-z]:$/i.test(parent) ? `${parent}\\` : parent;
}

export function childOf(folder: string, name: string): string {
  const separator = separatorOf(folder);
  return folder.endsWith(separator) ? folder + name : folder + separator + name;
}

/** The path from `folder`, or the whole of it if it lies elsewhere. */
export function relativeTo(folder: string | undefined, path: string): string {
  if (path === folder) return "";
  const prefix = folder && childOf(folder, "");
  return prefix && path.startsWith(prefix) ? path.slice(prefix.length) : path;
}

export function isModel(name: string): boolean {
  return /\.dps$/i.test(name);
}

export function stemOf(name: string): string {
  return name.replace(/\.dps$/i, "");
}

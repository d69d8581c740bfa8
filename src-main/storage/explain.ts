import { basename } from "node:path";
import { HostError, messageOf } from "../protocol/contract.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  EDQUOT: "your disk quota is used up",
  EFBIG: "it is larger than this disk or account allows",
  READ_ONLY: "the file is read-only",
  EROFS: "the disk is read-only",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "the name is taken",
  ENOTEMPTY: "the folder is not empty",
  EPIPE: "its reader has gone",
  EBUSY: "another program is using it",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "its name is too long",
};

export function systemCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** A file system's error as a sentence, such as "Cannot save a.dps: the disk is full." */
export function explain(error: unknown, verb: string, path: string): HostError {
  if (error instanceof HostError) return error;
  const code = systemCode(error);
  const message = `Cannot ${verb} ${basename(path)}: ${CAUSES[code] ?? messageOf(error)}.`;
  return new HostError(code === "ENOENT" ? "not-found" : "storage", message);
}

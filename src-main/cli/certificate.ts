/** `--certificate`. */
import { resolve } from "node:path";
import { interruption } from "../system/signals.ts";
import { raiseStatus, STATUS } from "../system/status.ts";
import { CertificateFile } from "../workers/certificates/file.ts";
import { messageOf, UsageError } from "../workers/errors.ts";
import { refuseModels } from "./exports/save.ts";
import { exportsAskedFor } from "./exports.ts";
import type { Flags } from "./options.ts";
import { notify } from "./terminal.ts";
import type { VerifiedFile } from "./verified.ts";

/** The file is opened before any search, so that no long proof is made for a file that cannot take it. */
export async function withCertificate(
  path: string,
  models: readonly string[],
  flags: Flags,
  verify: (signal: AbortSignal, file: CertificateFile) => Promise<VerifiedFile[]>,
): Promise<VerifiedFile[]> {
  await refuseModels(path, models);
  if (exportsAskedFor(flags).some(({ target }) => resolve(target) === resolve(path))) {
    throw new UsageError(`Cannot save ${path}: another option writes that file.`);
  }
  const file = await CertificateFile.create(path);
  try {
    // Only now: opening a pipe waits for its reader, and Ctrl-C must end that wait.
    const signal = interruption();
    const verified = await verify(signal, file);
    if (signal.aborted) {
      raiseStatus(STATUS.undecided);
      notify(`Cancelled, so ${path} is not written.`);
    } else await save(file, path, verified[0]);
    return verified;
  } finally {
    await file.close();
  }
}

async function save(file: CertificateFile, path: string, { queries }: VerifiedFile): Promise<void> {
  try {
    await file.commit();
  } catch (error) {
    // The other exports may still succeed.
    raiseStatus(STATUS.badInput);
    notify(messageOf(error));
    return;
  }
  const missing = queries.flatMap(({ result }, index) => (result.checked ? [] : index + 1));
  if (file.isEmpty) notify(`No query has a checked proof, so ${path} is not written.`);
  else if (missing.length > 0) {
    const which = `${missing.length > 1 ? "queries" : "query"} ${missing.join(", ")}`;
    notify(`${path} has no certificate for ${which}, so it does not prove the whole model.`);
  }
}

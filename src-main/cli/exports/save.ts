import { stat, writeFile } from "node:fs/promises";
import { writeAtomic } from "../../storage/atomic.ts";
import { explain } from "../../storage/explain.ts";
import { UsageError } from "../../workers/errors.ts";
import { readModel } from "../read.ts";
import type { VerifiedFile } from "../verified.ts";

const statOf = (path: string) => stat(path, { bigint: true }).catch(() => undefined);

export async function refuseModels(target: string, files: readonly string[]): Promise<void> {
  const [old, ...models] = await Promise.all([target, ...files].map(statOf));
  if (old?.isFile() && models.some((model) => model?.dev === old.dev && model.ino === old.ino)) {
    throw new UsageError(`Cannot save ${target}: it is one of the models.`);
  }
  if (old?.isFile() && (await beginsAsModel(target))) {
    throw new UsageError(
      `Cannot save ${target}: it is a model. Give the name of the file to write, and the models after it.`,
    );
  }
}

/** Whatever its name, and whatever errors follow. Nothing that we export begins with a declaration. */
async function beginsAsModel(path: string): Promise<boolean> {
  const read = await readModel(path);
  if (!read.ok) return false;
  const { startsWithDeclaration } = await import("../../../src-engine/language/scanner.ts");
  return startsWithDeclaration(read.text);
}

/** A file is replaced whole or not at all, and never a model. A pipe or a device is simply written to. */
export async function saveExport(target: string, text: string, files: readonly VerifiedFile[]): Promise<void> {
  await refuseModels(
    target,
    files.map(({ file }) => file),
  );
  const old = await statOf(target);
  try {
    await (old && !old.isFile() ? writeFile(target, text) : writeAtomic(target, text));
  } catch (error) {
    throw new UsageError(explain(error, "save", target).message);
  }
}

/** Verifies files one after the other, and sees to all that follows from their results. */
import { resolve } from "node:path";
import type { Task } from "../../src-engine/decide/job.ts";
import { type Diagnostic, type Model, problemOf } from "../../src-engine/language/model.ts";
import { parseModel } from "../../src-engine/language/parse.ts";
import type { QueryResult } from "../protocol/result.ts";
import { counted } from "../system/amounts.ts";
import { raiseStatus, STATUS } from "../system/status.ts";
import type { CertificateFile } from "../workers/certificates/file.ts";
import { checkpointFiles } from "../workers/checkpoint-folder.ts";
import { UsageError } from "../workers/errors.ts";
import type { Verifier } from "../workers/verifier.ts";
import type { History } from "./history.ts";
import { type Flags, reductionsOf } from "./options.ts";
import { readModel, refusalOf, STANDARD_INPUT } from "./read.ts";
import { createReporter, type Reporter } from "./reporters.ts";
import { notify } from "./terminal.ts";
import type { VerifiedFile, VerifiedQuery } from "./verified.ts";

interface Setting {
  readonly flags: Flags;
  readonly verifier: Verifier;
  readonly signal: AbortSignal;
  readonly certificate: CertificateFile | undefined;
}

interface Batch extends Setting {
  readonly reporter: Reporter;
  readonly history: History | undefined;
}

interface Loaded {
  readonly source: string;
  readonly model: Model | null;
  readonly diagnostics: readonly Diagnostic[];
  readonly queries: readonly { readonly task: Task; readonly origin: string; readonly resume?: boolean }[];
}

export async function verifyFiles(files: readonly string[], setting: Setting) {
  const { flags, signal } = setting;
  const history = flags.save ? new (await import("./history.ts")).History(flags, files.length) : undefined;
  const batch: Batch = { ...setting, history, reporter: createReporter(flags, files.length) };
  const verified: VerifiedFile[] = [];
  try {
    for (const file of files) if (!signal.aborted) verified.push(await verifyFile(file, batch));
  } finally {
    await history?.flush();
  }

  if (verified.length < files.length) {
    raiseStatus(STATUS.undecided);
    notify(`Cancelled, with ${counted(files.length - verified.length, "file")} not verified.`);
  } else await forgetIfDecided(verified);
  return verified;
}

async function verifyFile(file: string, batch: Batch): Promise<VerifiedFile> {
  const { flags, verifier, signal, certificate, reporter, history } = batch;
  const { source, model, diagnostics, queries } = await load(file, flags, signal);
  if (!model) raiseStatus(STATUS.badInput);
  reporter.beginFile(file, source, diagnostics);
  const run = source === "" ? undefined : history?.begin(file, source, model, diagnostics);

  const results: VerifiedQuery[] = [];
  for (const [index, { task, origin, resume }] of queries.entries()) {
    reporter.beginQuery(index, task);
    const result = await verifier.verify(task, {
      signal,
      origin,
      resume,
      certify: flags.certify && { query: index, file: certificate },
      onNotice: notify,
      onProgress: (progress) => reporter.progress(index, progress),
    });
    raiseStatus(statusOf(result));
    if (signal.aborted && result.checked === false) raiseStatus(STATUS.undecided);
    results.push({ task, result });
    if (run) history?.record(run, index, result);
    await reporter.endQuery(index, { task, result });
  }
  const verified = { file, source, diagnostics, queries: results };
  reporter.endFile(verified);
  return verified;
}

async function load(file: string, flags: Flags, signal: AbortSignal): Promise<Loaded> {
  const read = await readModel(file, signal);
  if (!read.ok) return refused(read.message);
  const { model, diagnostics } = parseModel(read.text);
  const queries = (model?.queries ?? []).map((_, index) => ({
    task: { ...problemOf(model as Model, index, flags.semantics), reductions: reductionsOf(flags) },
    origin: `${file === STANDARD_INPUT ? "standard input" : resolve(file)}#${index}`,
  }));
  const loaded = { source: read.text, model, diagnostics, queries };
  return flags.resume && model ? markResumable(file, loaded) : loaded;
}

async function markResumable(file: string, loaded: Loaded): Promise<Loaded> {
  const { resumableAmong } = await import("../workers/checkpoints.ts");
  try {
    const resumable = resumableAmong(loaded.queries);
    if (!resumable.includes(true)) notify(`Nothing is saved for ${file}, so it starts from the beginning.`);
    return { ...loaded, queries: loaded.queries.map((query, index) => ({ ...query, resume: resumable[index] })) };
  } catch (error) {
    if (error instanceof UsageError) return refused(`${error.message} Without --resume, it starts from the beginning.`);
    throw error;
  }
}

function refused(message: string): Loaded {
  return { source: "", model: null, diagnostics: [refusalOf(message)], queries: [] };
}

function statusOf({ verdict, stopped }: QueryResult): number {
  if (verdict !== "unknown") return STATUS[verdict];
  return stopped === "internal" ? STATUS.internalError : STATUS.undecided;
}

/** While any query or check is unfinished, the saved verdicts of the long ones spare `--resume` from proving them again. */
async function forgetIfDecided(files: readonly VerifiedFile[]): Promise<void> {
  const queries = files.flatMap((file) => file.queries);
  const isUnfinished = queries.some(({ result }) => result.verdict === "unknown" || result.resumable);
  if (isUnfinished || checkpointFiles().length === 0) return;
  const { forget } = await import("../workers/checkpoints.ts");
  for (const { task } of queries) forget(task);
}

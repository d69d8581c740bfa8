/** Keeps a command's runs in the history that the IDE shows. A history that cannot be written never stops a proof. */
import { basename, resolve } from "node:path";
import type { Diagnostic, Model } from "../../src-engine/language/model.ts";
import { newRun, newRunId, recorded, saveRun } from "../history/write.ts";
import type { RunRecord } from "../protocol/record.ts";
import type { QueryResult } from "../protocol/result.ts";
import { dataFolder } from "../storage/home.ts";
import { messageOf } from "../workers/errors.ts";
import { type Flags, reductionsOf, verifierOptionsOf } from "./options.ts";
import { STANDARD_INPUT } from "./read.ts";
import { notify } from "./terminal.ts";

export class History {
  private readonly flags: Flags;
  private readonly batch: string | undefined;
  private readonly unsaved = new Set<RunRecord>();
  private saving: Promise<void> | undefined;
  private hasFailed = false;

  constructor(flags: Flags, fileCount: number) {
    this.flags = flags;
    this.batch = fileCount > 1 ? newRunId() : undefined;
  }

  begin(file: string, source: string, model: Model | null, diagnostics: readonly Diagnostic[]): RunRecord {
    const { flags, batch } = this;
    const { threads: workers, timeout, memory, queue } = verifierOptionsOf(flags);
    const { semantics, certify } = flags;
    const options = { semantics, reductions: reductionsOf(flags), certify, workers, timeout, memory, queue };
    const place = file === STANDARD_INPUT ? { name: "standard input" } : { name: basename(file), path: resolve(file) };
    const run = newRun({ origin: "cli", title: flags.title, batch, ...place, source, options, model, diagnostics });
    if (run.queries.length === 0) run.status = "done";
    this.save(run);
    return run;
  }

  record(run: RunRecord, index: number, result: QueryResult): void {
    run.queries[index].result = recorded(result);
    if (index === run.queries.length - 1) run.status = result.stopped === "cancelled" ? "cancelled" : "done";
    this.save(run);
  }

  /** Resolves once all is on disk. */
  async flush(): Promise<void> {
    await this.saving;
  }

  /** Verification does not wait for the disk. A run that changes meanwhile is written once more, as it then stands. */
  private save(run: RunRecord): void {
    this.unsaved.add(run);
    this.saving ??= this.saveAll();
  }

  private async saveAll(): Promise<void> {
    for (const run of this.unsaved) {
      this.unsaved.delete(run);
      await saveRun(dataFolder(), run).catch((error) => {
        if (!this.hasFailed) notify(`This run is not kept in the history. ${messageOf(error)}`);
        this.hasFailed = true;
      });
    }
    this.saving = undefined;
  }
}

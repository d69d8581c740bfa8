/** What `verify` prints as it goes. */
import type { Task } from "../../src-engine/decide/job.ts";
import type { Diagnostic } from "../../src-engine/language/model.ts";
import { renderDiagnostic } from "../../src-engine/language/render.ts";
import type { Progress } from "../protocol/result.ts";
import type { Flags } from "./options.ts";
import { clearProgress, colorsOf, harmless, paintOfAside, print, printAside, showProgress } from "./terminal.ts";
import type { VerifiedFile, VerifiedQuery } from "./verified.ts";
import { progressLine, resultLine } from "./wording.ts";

export interface Reporter {
  beginFile(file: string, source: string, diagnostics: readonly Diagnostic[]): void;
  beginQuery(index: number, task: Task): void;
  progress(index: number, progress: Progress): void;
  endQuery(index: number, query: VerifiedQuery): Promise<void>;
  endFile(file: VerifiedFile): void;
}

export function createReporter(flags: Flags, fileCount: number): Reporter {
  const progress: Reporter["progress"] = (index, now) => flags.quiet || showProgress(progressLine(index, now));
  return flags.json ? jsonReporter(progress) : textReporter(progress, flags, fileCount);
}

function jsonReporter(progress: Reporter["progress"]): Reporter {
  return {
    beginFile() {},
    beginQuery() {},
    progress,
    endQuery: async () => clearProgress(),
    endFile({ file, diagnostics, queries }) {
      const results = queries.map(({ task, result: { kind, verdict, seconds, ...rest } }) => {
        return { kind, verdict, seconds, text: task.query.text, semantics: task.semantics, ...rest };
      });
      print(JSON.stringify({ file, diagnostics, queries: results }));
    },
  };
}

function textReporter(progress: Reporter["progress"], { quiet, trace }: Flags, fileCount: number): Reporter {
  const { bold, dim, green, red, yellow } = colorsOf(process.stdout);
  const verdictColors = { holds: green, attack: red, unknown: yellow };
  const paint = paintOfAside();
  let isFirst = true;

  return {
    beginFile(file, source, diagnostics) {
      if (fileCount > 1) print(`${isFirst || quiet ? "" : "\n"}${bold(harmless(file))}`);
      isFirst = false;
      for (const diagnostic of diagnostics) {
        if (!quiet || diagnostic.severity === "error") printAside(renderDiagnostic(file, source, diagnostic, paint));
      }
    },
    beginQuery(index, { query, semantics }) {
      const setting = semantics === "private" ? "" : `, ${semantics} semantics`;
      if (!quiet) print(dim(`Query ${index + 1}: ${harmless(query.text)}${setting}`));
    },
    progress,
    async endQuery(index, { task, result }) {
      print(resultLine(index, result, (verdict, text) => bold(verdictColors[verdict](text))));
      if (quiet) return;
      if (result.resumable) print("  Its progress is saved. Add --resume to carry on.");
      if (result.verdict !== "attack") return;
      const { attack } = result;
      const lines = (await import("../../src-engine/concrete/words.ts")).describeAttack(attack, (run) =>
        run.trace === "" ? [] : [`Trace: ${run.trace}`],
      );
      if (trace) lines.push(...(await import("./execution.ts")).describeExecution(task, attack));
      print(lines.map((line) => `  ${line}`).join("\n"));
    },
    endFile() {},
  };
}

/** `tellapart check`: the checker alone. */
import type { Diagnostic, Model, Semantics } from "../../src-engine/language/model.ts";
import { parseModel } from "../../src-engine/language/parse.ts";
import { renderDiagnostic } from "../../src-engine/language/render.ts";
import type { CheckProgress, CheckResult } from "../protocol/check.ts";
import { duration, size } from "../system/amounts.ts";
import { interruption } from "../system/signals.ts";
import { raiseStatus, STATUS } from "../system/status.ts";
import { checkCertificate } from "../workers/certificates/check.ts";
import { UsageError } from "../workers/errors.ts";
import { readModel, refusalOf } from "./read.ts";
import {
  clearProgress,
  colorsOf,
  harmless,
  notify,
  paintOfAside,
  print,
  printAside,
  showProgress,
} from "./terminal.ts";

interface Flags {
  readonly semantics?: Semantics;
  readonly timeout?: number;
  readonly memory?: number;
  readonly local_workers?: number;
  readonly json?: true;
}

export async function check(certificate: string, file: string, flags: Flags): Promise<void> {
  const { semantics, timeout, memory, local_workers: threads, json } = flags;
  if (certificate === "-" && file === "-") throw new UsageError("Only one of the two files can be standard input.");
  const { source, model, diagnostics } = await load(file);
  if (!json) for (const each of diagnostics) printAside(renderDiagnostic(file, source, each, paintOfAside()));

  const onProgress = (progress: CheckProgress) => showProgress(progressLine(progress));
  const options = { semantics, timeout, memory, threads, onProgress };
  const result =
    model &&
    (await checkCertificate(certificate === "-" ? process.stdin : certificate, model, {
      ...options,
      signal: interruption(),
    }));
  clearProgress();
  raiseStatus(result ? statusOf(result) : STATUS.badInput);
  if (json) print(JSON.stringify({ certificate, file, diagnostics, ...(result ?? UNREADABLE_MODEL) }));
  else if (model && result) tell(certificate === "-" ? "the input" : harmless(certificate), model, result);
}

const UNREADABLE_MODEL = { outcome: "unreadable", message: "The model has errors." };

async function load(
  file: string,
): Promise<{ source: string; model: Model | null; diagnostics: readonly Diagnostic[] }> {
  const read = await readModel(file);
  if (read.ok) return { source: read.text, ...parseModel(read.text) };
  return { source: "", model: null, diagnostics: [refusalOf(read.message)] };
}

function statusOf(result: CheckResult): number {
  if (result.outcome === "accepted") return STATUS.holds;
  if (result.outcome === "rejected") return STATUS.rejected;
  if (result.outcome !== "stopped") return STATUS.badInput;
  return result.stopped === "internal" ? STATUS.internalError : STATUS.undecided;
}

function progressLine({ seconds, bytes, total, memory }: CheckProgress): string {
  return `Checking: ${duration(seconds)}, ${size(bytes)}${total ? ` of ${size(total)}` : ""} read, ${memory} MB`;
}

function tell(name: string, { queries }: Model, result: CheckResult): void {
  const { bold, green, red, yellow } = colorsOf(process.stdout);
  switch (result.outcome) {
    case "accepted":
      for (const { query, semantics } of result.proved) {
        print(`Query ${query + 1}: ${harmless(queries[query].text)} is proved, under the ${semantics} semantics.`);
      }
      print(`${bold(green("Accepted"))}: ${name} proves every query. Checked in ${duration(result.seconds)}.`);
      break;
    case "rejected": {
      const query = result.query === null ? "" : `, for query ${result.query + 1}`;
      print(`${bold(red("Rejected"))} at line ${result.line} of ${name}${query}. ${result.message}`);
      break;
    }
    case "stopped":
      print(`${bold(yellow("Not checked"))}: ${result.message}. Stopped after ${duration(result.seconds)}.`);
      break;
    case "unreadable":
      notify(result.message);
      break;
    default:
      notify(`Cannot check ${name}, at line ${result.line}. ${result.message}`);
  }
}

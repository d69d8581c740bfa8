/** `tellapart fmt`: lays out models in place, keeping each file's encoding and line ends. */
import { stat } from "node:fs/promises";
import { encodeText } from "../../src-engine/language/encoding.ts";
import { formatModel } from "../../src-engine/language/format.ts";
import { renderDiagnostic } from "../../src-engine/language/render.ts";
import { writeKeepingLinks } from "../storage/linked.ts";
import { raiseStatus, STATUS } from "../system/status.ts";
import { messageOf } from "../workers/errors.ts";
import { readModel, STANDARD_INPUT } from "./read.ts";
import { colorsOf, harmless, notify, print, printAside, write } from "./terminal.ts";

export interface FormatOptions {
  readonly check?: boolean;
  readonly stdout?: boolean;
}

const NOT_FORMATTED = 1;

export async function formatFiles(files: readonly string[], options: FormatOptions): Promise<void> {
  for (const file of files) await formatFile(file, options);
}

function refuse(message: string): void {
  notify(message);
  raiseStatus(STATUS.badInput);
}

async function formatFile(file: string, { check, stdout }: FormatOptions): Promise<void> {
  const read = await readModel(file);
  if (!read.ok) return refuse(`${file}: ${read.message}`);
  const { text, diagnostics } = formatModel(read.text);
  if (text === null) {
    const { red, yellow, bold, dim } = colorsOf(process.stderr);
    const paint = { error: red, warning: yellow, bold, dim };
    for (const diagnostic of diagnostics) printAside(renderDiagnostic(file, read.text, diagnostic, paint));
    return refuse(`${file} is left as it is.`);
  }
  if (stdout || (file === STANDARD_INPUT && !check)) return write(text);
  if (text === read.text) return;
  if (check) {
    print(`${harmless(file)} is not formatted.`);
    return raiseStatus(NOT_FORMATTED);
  }
  try {
    if (!(await stat(file)).isFile()) return refuse(`${file} is not a file that can be rewritten. Use --stdout.`);
    await writeKeepingLinks(file, encodeText(text, read.format).bytes);
    print(`Formatted ${harmless(file)}.`);
  } catch (error) {
    refuse(messageOf(error));
  }
}

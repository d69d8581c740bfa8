/** `--report`: one page for all the files of the run. */
import { basename } from "node:path";
import { sessionsOf } from "../../history/sessions.ts";
import { recorded } from "../../history/write.ts";
import { type Reported, reportOf } from "../../report/page.ts";
import type { VerifiedFile } from "../verified.ts";
import { saveExport } from "./save.ts";

function reported({ file, source, diagnostics, queries }: VerifiedFile): Reported {
  return {
    name: basename(file),
    source,
    diagnostics: [...diagnostics],
    queries: queries.map(({ task: { query, semantics }, result }, index) => {
      const { kind, text, span } = query;
      return { index, kind, text, line: span.line, semantics, sessions: sessionsOf(query), result: recorded(result) };
    }),
  };
}

export function write(target: string, files: readonly VerifiedFile[], { title }: { readonly title?: string }) {
  return saveExport(target, reportOf(files.map(reported), { title, date: new Date().toISOString() }), files);
}

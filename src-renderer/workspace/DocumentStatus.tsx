import { CircleX, TriangleAlert } from "lucide-react";
import type { TextFormat } from "../../src-engine/language/encoding.ts";
import { useActiveDocument } from "../documents/documents.ts";
import { showPanel, useEditor } from "../documents/editor.ts";
import { runCommand } from "../shell/commands.ts";
import { count } from "../ui/index.ts";

const ENCODING_NAMES: Record<TextFormat["encoding"], string> = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16 LE",
  "utf-16be": "UTF-16 BE",
  "windows-1252": "Latin-1",
};

const LINE_END_NAMES: Record<TextFormat["lineEnd"], string> = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

/** The status bar's part: the active document's problems, cursor and format. */
export function DocumentStatus() {
  const document = useActiveDocument();
  const diagnostics = useEditor(({ analyses }) => document && analyses[document.id]?.diagnostics) ?? [];
  const { line, column } = useEditor((editor) => editor.cursor);
  if (!document) return null;
  const { encoding, bom, lineEnd } = document.format;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  return (
    <>
      <button
        type="button"
        className="status-item status-problems"
        title={`${count(errors, "error")}, ${count(warnings, "warning")}`}
        onClick={() => showPanel("problems")}
      >
        <CircleX role="img" aria-label="Errors:" className={errors > 0 ? "tone-error" : undefined} /> {errors}
        <TriangleAlert role="img" aria-label="Warnings:" className={warnings > 0 ? "tone-warning" : undefined} />{" "}
        {warnings}
      </button>
      <span className="spacer status-end" />
      <button type="button" className="status-item status-end" onClick={() => runCommand("editor.line")}>
        Ln {line}, Col {column}
      </button>
      <span className="status-item status-end">
        {ENCODING_NAMES[encoding] + (bom && encoding === "utf-8" ? " with BOM" : "")}
      </span>
      <span className="status-item status-end">{LINE_END_NAMES[lineEnd]}</span>
    </>
  );
}

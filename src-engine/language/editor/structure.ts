/** Views of a whole document: its outline, queries, folds and colours. */
import { readSyntax, type Syntax } from "../analyse.ts";
import type { Range } from "../positions.ts";
import { type Definition, processesOf, walk } from "../tree.ts";
import type { Fold, Highlight, OutlineItem, QueryItem, Summary } from "./answers.ts";
import { codeOf, type Document, roleOf } from "./document.ts";

export function summarise(document: Document): Summary {
  return { diagnostics: document.reporter.diagnostics, queries: queries(document) };
}

export function queries(syntax: Syntax): QueryItem[] {
  return syntax.tree.declarations
    .filter((declaration) => declaration.kind === "query")
    .map((query) => ({
      kind: query.query,
      text: codeOf(syntax, { start: query.name.start, end: query.end }).replace(/ ?\.$/, ""),
      span: syntax.reporter.lines.span(query),
    }));
}

/** For each query, its number in an earlier text of the model, or -1 if it is new. */
export function earlierQueries(document: Document, earlierSource: string): number[] {
  const texts = (syntax: Syntax) => queries(syntax).map(({ text }) => text.replaceAll(" ", ""));
  const now = texts(document);
  if (earlierSource === document.source) return now.map((_, i) => i);
  const before = texts(readSyntax(earlierSource));
  const isEdited = (i: number) => now.length === before.length && !now.includes(before[i]);
  return now.map((text, i) =>
    before[i] === text ? i : before.includes(text) ? before.indexOf(text) : isEdited(i) ? i : -1,
  );
}

function detailOf({ declaration, arity, isPublic, kind }: Definition): string {
  if (declaration.kind === "macro")
    return arity ? `(${declaration.parameters.map(({ text }) => text).join(", ")})` : "";
  const isFunction = kind === "constructor" || kind === "destructor";
  return `${isFunction ? `/${arity ?? "?"}` : ""} ${isPublic ? "" : "private"}`.trim();
}

export function outline(document: Document): OutlineItem[] {
  const { lines } = document.reporter;
  const symbols = document.definitions.flatMap((definition): OutlineItem[] => {
    const { name, declaration } = definition;
    const kind = roleOf(definition);
    if (definition.scope || kind === "variable") return [];
    const span = lines.span("names" in declaration && declaration.names.length > 1 ? name : declaration);
    return [{ name: name.text, kind, detail: detailOf(definition), span, nameSpan: lines.span(name) }];
  });
  const asked = queries(document).map(
    ({ kind, text, span }): OutlineItem => ({ name: text || kind, kind: "query", detail: "", span, nameSpan: span }),
  );
  return [...symbols, ...asked].sort((a, b) => a.span.line - b.span.line || a.span.column - b.span.column);
}

/** Of the identifiers that start in a range. */
export function highlights({ occurrences, reporter }: Document, { start, end }: Range): Highlight[] {
  return occurrences
    .filter((occurrence) => start <= occurrence.start && occurrence.start < end)
    .map((occurrence) => {
      const role = roleOf(occurrence.definition);
      const isPrivate = role !== "variable" && role !== "macro" && !occurrence.definition.isPublic;
      return { span: reporter.lines.span(occurrence), role, isPrivate };
    });
}

/** Declarations, processes in parentheses, the branches of tests with an `else`, and comments. */
export function folds({ tree, comments, reporter: { lines }, source }: Document): Fold[] {
  const found = new Map<number, Fold>();
  const add = (range: Range, isComment = false) => {
    const { line, endLine } = lines.span(range);
    if (endLine > (found.get(line)?.endLine ?? line)) found.set(line, { line, endLine, isComment });
  };
  for (const declaration of tree.declarations) {
    add(declaration);
    for (const root of processesOf(declaration)) {
      walk(root, ({ head, start, end, next, otherwise }) => {
        if (head.kind === "group") add({ start, end: head.body.end });
        if (!next || !otherwise) return;
        if (next.head.kind !== "group") add({ start, end: next.end });
        const keyword = source.lastIndexOf("else", otherwise.start);
        if (otherwise.head.kind !== "group" && !otherwise.otherwise) add({ start: keyword, end });
      });
    }
  }
  let runStart = 0;
  comments.forEach((comment, i) => {
    const isAlone = source.slice(lines.offset(lines.line(comment.start), 1), comment.start).trim() === "";
    const continues = i > 0 && lines.line(comment.start) === lines.line(comments[i - 1].end) + 1;
    if (!isAlone) runStart = -1;
    else if (!continues || runStart < 0) runStart = comment.start;
    add({ start: runStart < 0 ? comment.start : runStart, end: comment.end }, true);
  });
  return [...found.values()].sort((a, b) => a.line - b.line);
}

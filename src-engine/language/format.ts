/** The formatter writes the same tokens and comments in the same order, so it cannot change what a model means. */
import { readSyntax, type Syntax } from "./analyse.ts";
import { INDENT, Layout } from "./layout.ts";
import type { Diagnostic } from "./model.ts";
import type { Range } from "./positions.ts";
import { T, type Token } from "./tokens.ts";

export interface Formatted {
  /** Null if there are syntax errors. Other errors do not matter. */
  readonly text: string | null;
  readonly diagnostics: Diagnostic[];
}

export function formatModel(source: string): Formatted {
  const syntax = readSyntax(source);
  const { errors, diagnostics } = syntax.reporter;
  return { text: errors > 0 ? null : new Printer(syntax).print(), diagnostics };
}

const NO_SPACE_BEFORE = [T.Close, T.CloseSquare, T.Comma, T.Dot, T.Semicolon, T.Slash];
const NO_SPACE_AFTER = [T.Open, T.OpenSquare, T.Slash, T.Replicate];
const BEFORE_ARGUMENTS = [T.Identifier, T.In, T.Out];
const BEFORE_PATTERN = [T.Open, T.Comma, T.Let];
/** The author's own line breaks are kept after these, so that long terms and lists stay as they were arranged. */
const MAY_END_LINE = [T.Comma, T.Open, T.OpenSquare, T.Equals, T.Arrow, T.Free, T.Const, T.Reduc];

const opens = ({ tokenType }: Token) => tokenType === T.Open || tokenType === T.OpenSquare;
const closes = ({ tokenType }: Token) => tokenType === T.Close || tokenType === T.CloseSquare;

/** `trimEnd` would also take a no-break space, which in a file of another encoding is half of a character. */
function withoutPadding(line: string): string {
  let end = line.length;
  while (line[end - 1] === " " || line[end - 1] === "\t") end--;
  return line.slice(0, end);
}

class Printer {
  private readonly syntax: Syntax;
  private readonly layout: Layout;
  private readonly lines: string[] = [];
  private line = "";
  private indent = 0;
  /** The indentation of the instruction or declaration in progress. */
  private base = 0;
  /** Of the line of each open bracket. */
  private readonly brackets: { readonly indent: number; readonly isGroup: boolean }[] = [];
  /** The end, in the source, of what was printed last. */
  private position = 0;
  private nextComment = 0;

  constructor(syntax: Syntax) {
    this.syntax = syntax;
    this.layout = new Layout(syntax);
  }

  print(): string {
    const { tokens, source } = this.syntax;
    for (const token of tokens.slice(0, -1)) this.token(token);
    this.comments(source.length, 0);
    return this.line === "" ? "" : `${[...this.lines, this.line].join("\n")}\n`;
  }

  private token(token: Token): void {
    const previous: Token | undefined = this.syntax.tokens[token.index - 1];
    const forced = this.layout.breaks.get(token.start);
    const bracket = this.brackets.at(-1);
    const outer =
      bracket && (closes(token) || !bracket.isGroup)
        ? Math.max(bracket.indent, closes(token) ? 0 : this.base)
        : this.base;
    const indent = forced ?? outer + (closes(token) ? 0 : INDENT);
    const isOperator = token.tokenType === T.Bar || token.tokenType === T.Plus;
    const lineCount = this.lines.length;
    const hasComment = this.comments(
      token.start,
      closes(token) || (isOperator && forced !== undefined) ? indent + INDENT : indent,
    );

    const keepsBreak = hasComment || closes(token) || (previous && MAY_END_LINE.includes(previous.tokenType));
    const followsOwnComment = hasComment && (this.lines.length > lineCount || !previous);
    const breaks = (keepsBreak && this.lineEndsBefore(token) > 0) || (forced !== undefined && !followsOwnComment);
    if (breaks) this.newLine(indent, !closes(token) && this.lineEndsBefore(token) > 1);
    else if (hasComment || (previous && this.isSpaced(previous, token))) this.line += " ";
    this.line += token.image;
    this.position = token.end;

    if (forced !== undefined) this.indent = this.base = isOperator ? forced + INDENT : forced;
    if (opens(token)) this.brackets.push({ indent: this.indent, isGroup: this.layout.groups.has(token.start) });
    else if (closes(token)) this.brackets.pop();
  }

  /** Prints the comments before an offset, and says whether there were any. */
  private comments(offset: number, indent: number): boolean {
    const { comments, source, reporter } = this.syntax;
    const first = this.nextComment;
    for (; comments[this.nextComment]?.start < offset; this.nextComment++) {
      const comment = comments[this.nextComment];
      const lineEnds = this.lineEndsBefore(comment);
      if (lineEnds > 0 || this.line === "") this.newLine(indent, lineEnds > 1);
      else {
        // Comments that were aligned at the ends of lines keep their column.
        const column = comment.start - this.position > 1 ? reporter.lines.span(comment).column - 1 : 0;
        this.line = `${this.line} `.padEnd(column);
      }
      const [head, ...rest] = source.slice(comment.start, comment.end).split(/\r\n?|\n/);
      this.line += withoutPadding(head);
      for (const part of rest) {
        this.lines.push(this.line);
        this.line = withoutPadding(part);
      }
      this.position = comment.end;
    }
    return this.nextComment > first;
  }

  private newLine(indent: number, afterBlank: boolean): void {
    if (this.line !== "") this.lines.push(...(afterBlank ? [this.line, ""] : [this.line]));
    this.indent = indent;
    this.line = " ".repeat(indent);
  }

  private lineEndsBefore({ start }: Range): number {
    const { lines } = this.syntax.reporter;
    return lines.line(start) - lines.line(this.position);
  }

  private isSpaced(previous: Token, token: Token): boolean {
    if (NO_SPACE_BEFORE.includes(token.tokenType) || NO_SPACE_AFTER.includes(previous.tokenType)) return false;
    if (previous.tokenType === T.Equals)
      return !BEFORE_PATTERN.includes(this.syntax.tokens[previous.index - 1].tokenType);
    return (
      token.tokenType !== T.Open ||
      this.layout.groups.has(token.start) ||
      !BEFORE_ARGUMENTS.includes(previous.tokenType)
    );
  }
}

/** Text to tokens. One sticky expression does it: that costs less at start-up than generating a lexer. */
import type { TokenType } from "chevrotain";
import { readPasted } from "./pasted.ts";
import type { Range } from "./positions.ts";
import { Reporter, replace } from "./reporter.ts";
import { DECLARATION_KEYWORDS, FIXED_TOKENS, T, type Token } from "./tokens.ts";

export interface Scan {
  /** The last one is `End`. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Range[];
}

/** `\s` includes no-break spaces and byte-order marks. Old Windows editors end a file with U+001A. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const SPACE = /[\s\x1a]*/y;
const LINE_REST = /[^\r\n]*/y;
/** Accented and Greek letters, primes, subscripts and ligatures stay within their word, to be reported once. */
const LETTER = "A-Za-z_\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02bc\\u0370-\\u04ff\\ufb00-\\ufb06";
const WORD = `[#${LETTER}][${LETTER}0-9'\\u00ad\\u00b2-\\u00b4\\u00b9\\u0300-\\u036f\\u200b-\\u200d\\u2019\\u2032\\u2033\\u2070-\\u209c]*`;
const TOKEN = new RegExp(
  `proj_\\{ *\\d+ *, *\\d+ *\\}|${WORD}|\\d+|[-\u2010-\u2014\u2212=]>|![\\^\u02c6]|<>|[!=:]=|&&|\\|\\||[^]`,
  "uy",
);
// biome-ignore lint/suspicious/noControlCharactersInRegex: it starts with the escape character
const COLOUR_CODE = /\x1b\[[\d;]*[mK]/y;
const QUOTED = /["'`‘“„«][A-Za-z]\w{0,80}["'’”“»]/y;
const NOT_ASCII = /[^ -~]/;
const STARTS_WORD = new RegExp(`^[#${LETTER}]`);
/** What some editors show as the end of a line, with more than a comment after it. */
const FALSE_LINE_END = /([\v\f\x85\u2028\u2029])[^\S\v\f\u2028\u2029]*(?!\/\/)[^\s\x85]/;
const COMMENT_ENDS: Readonly<Record<string, string>> = { "/": "*/", "(": "*)" };

function skip(pattern: RegExp, source: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(source) ? pattern.lastIndex : from;
}

function typeOf(text: string): TokenType {
  return FIXED_TOKENS.get(text) ?? (STARTS_WORD.test(text) ? T.Identifier : /^\d/.test(text) ? T.Number : T.Stray);
}

export function scan(source: string, reporter: Reporter): Scan {
  const tokens: Token[] = [];
  const comments: Range[] = [];
  /** Set while the last comment has the start of another within it. */
  let outerCloser: string | undefined;
  const add = (tokenType: TokenType, image: string, start: number, end: number) => {
    const tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
    tokens.push({ image, startOffset: start, tokenType, tokenTypeIdx, start, end, index: tokens.length });
  };

  for (let start = skip(SPACE, source, 0), end = 0; start < source.length; start = skip(SPACE, source, end)) {
    const closer = source[start + 1] === "*" ? COMMENT_ENDS[source[start]] : undefined;
    if (closer) {
      const close = source.indexOf(closer, start + 2);
      end = close < 0 ? source.length : close + 2;
      if (close < 0) reportUnclosed(source, start, closer, reporter);
      outerCloser = source.slice(start + 2, end).includes(source.slice(start, start + 2)) ? closer : undefined;
      comments.push({ start, end });
    } else if (source.startsWith("//", start)) {
      end = skip(LINE_REST, source, start);
      outerCloser = undefined;
      comments.push({ start, end });
      reportFalseLineEnd(source.slice(start, end), start, reporter);
    } else if (skip(COLOUR_CODE, source, start) > start) {
      end = COLOUR_CODE.lastIndex;
      const range = { start, end };
      reporter.error(range, "This is a colour code, copied from a terminal.", [replace("Remove it", range, "")]);
    } else if (skip(QUOTED, source, start) > start) {
      end = QUOTED.lastIndex;
      const word = source.slice(start + 1, end - 1);
      const quotes = NOT_ASCII.test(source[start]) ? "Curly quotes" : "Quotes";
      const message = `${quotes} have no meaning: there are no strings. Use a constant, declared with \`const\`.`;
      reporter.error({ start, end }, message, [replace("Remove the quotes", { start, end }, word)]);
      add(T.Identifier, word, start, end);
    } else if (outerCloser && source.startsWith(outerCloser, start)) {
      end = start + 2;
      const outer = { start: comments.pop()?.start ?? 0, end };
      reporter.error({ start, end }, "Comments do not nest: the end of the inner comment has already closed this one.");
      while (tokens.length > 0 && tokens[tokens.length - 1].start > outer.start) tokens.pop();
      comments.push(outer);
      outerCloser = undefined;
    } else {
      end = skip(TOKEN, source, start);
      const written = source.slice(start, end);
      const isPasted = NOT_ASCII.test(written);
      const text = isPasted ? readPasted(written, { start, end }, reporter) : written;
      const type = typeOf(text);
      if (!isPasted || type !== T.Stray) add(type, text, start, end);
    }
  }
  const last = tokens.at(-1)?.end ?? 0;
  add(T.End, "", last, last);
  return { tokens, comments };
}

export function startsWithDeclaration(source: string): boolean {
  return DECLARATION_KEYWORDS.includes(scan(source, new Reporter(source)).tokens[0].tokenType);
}

/** The text after it looks like part of the model, and is not. */
function reportFalseLineEnd(comment: string, offset: number, reporter: Reporter): void {
  const found = FALSE_LINE_END.exec(comment);
  if (!found) return;
  const code = found[1].charCodeAt(0);
  const range = { start: offset + found.index, end: offset + found.index + 1 };
  const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const message = `${name} can look like the end of a line, but what follows it is still part of the comment.`;
  const fixes = [replace("End the line here", range, "\n"), replace("Change to a space", range, " ")];
  // Only Unicode's separators are meant as line ends.
  reporter[code >= 0x2028 ? "error" : "warning"](range, message, fixes);
}

function reportUnclosed(source: string, start: number, closer: string, reporter: Reporter): void {
  const other = closer === "*/" ? "*)" : "*/";
  const mismatch = source.indexOf(other, start + 2);
  const message = `This comment is never closed: expected \`${closer}\` before the end of the file.`;
  const opener = { start, end: start + 2 };
  if (mismatch < 0) reporter.error(opener, message);
  else {
    reporter.error(opener, `${message} The \`${other}\` on line ${reporter.lines.line(mismatch)} does not match it.`, [
      replace(`Change \`${other}\` to \`${closer}\``, { start: mismatch, end: mismatch + 2 }, closer),
    ]);
  }
}

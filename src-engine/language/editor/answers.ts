/** What the editor's queries answer, as plain data. */
import type { Diagnostic, QueryKind, Span } from "../model.ts";

/** What an identifier is shown as. A name made by `new` is a private name. */
export const ROLES = ["constructor", "destructor", "publicName", "privateName", "variable", "macro"] as const;
export type Role = (typeof ROLES)[number];

export interface Highlight {
  readonly span: Span;
  readonly role: Role;
  /** A function or a name that the attacker cannot use. */
  readonly isPrivate: boolean;
}

export interface OutlineItem {
  readonly name: string;
  readonly kind: Exclude<Role, "variable"> | "query";
  /** Such as `(x, y)` or `/2 private`. */
  readonly detail: string;
  /** The whole declaration. */
  readonly span: Span;
  readonly nameSpan: Span;
}

export interface QueryItem {
  readonly kind: QueryKind;
  readonly text: string;
  readonly span: Span;
}

export interface Summary {
  /** Those of `parseModel`, and warnings about likely slips. */
  readonly diagnostics: Diagnostic[];
  readonly queries: QueryItem[];
}

export interface Fold {
  readonly line: number;
  readonly endLine: number;
  readonly isComment: boolean;
}

/** `code` is in the model language. The paragraphs are plain text, and may come from the model's comments. */
export interface Description {
  readonly code: string;
  readonly paragraphs: readonly string[];
}

export interface SignatureHelp {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly active: number;
  readonly documentation: string;
}

export interface Completion {
  readonly label: string;
  readonly kind: Role | "keyword" | "snippet";
  readonly detail: string;
  /** With `${1:placeholders}`, as in TextMate. */
  readonly snippet: string;
  readonly code?: string;
}

export type Renaming = { readonly spans: readonly Span[] } | { readonly refusal: string };

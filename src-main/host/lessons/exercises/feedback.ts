import type { Diagnostic } from "../../../../src-engine/language/model.ts";
import type { Feedback } from "../../../protocol/exercises.ts";

/** How many states the concrete semantics may visit for one answer: a few seconds' worth. */
export const EFFORT = 300_000;

export function solved(message: string): Feedback {
  return { solved: true, message };
}

export function notYet(message: string): Feedback {
  return { solved: false, message };
}

export function firstError(diagnostics: readonly Diagnostic[]): Diagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === "error");
}

export function unreadable(diagnostics: readonly Diagnostic[]): Feedback {
  return notYet(firstError(diagnostics)?.message ?? "This cannot be read.");
}

/** Such as "`Alice` and `Bob`". */
export function listOf(names: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(names.map((name) => `\`${name}\``));
}

import { z } from "zod";
import { SEMANTICS } from "../../src-engine/language/model.ts";

export const semanticsSchema = z.enum(SEMANTICS).optional();

export const callback = <T>() => z.custom<T>((value) => typeof value === "function").optional();

/** A caller without types gets an error for a misspelt option, and not a verdict about something else. */
export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (!result.success) throw new TypeError(z.prettifyError(result.error));
  return result.data;
}

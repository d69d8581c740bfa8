import { z } from "zod";
import type { Model } from "../../src-engine/language/model.ts";
import type { CertificateSource, CheckOptions, CheckResult } from "../protocol/check.ts";
import { callback, checked, semanticsSchema } from "./options.ts";
import { modelOf, type Source } from "./parse.ts";

const optionsSchema = z.strictObject({
  semantics: semanticsSchema,
  threads: z.int().min(1).max(1024).optional(),
  timeout: z.number().positive().optional(),
  memory: z.number().positive().optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: callback<CheckOptions["onProgress"]>(),
}) satisfies z.ZodType<CheckOptions>;

/** Whether a certificate proves every query of a model. It is streamed to worker threads, and nothing is searched. */
export async function check(
  certificate: CertificateSource,
  source: Source | Model,
  options: CheckOptions = {},
): Promise<CheckResult> {
  if (
    !(
      typeof certificate === "string" ||
      certificate instanceof Uint8Array ||
      Symbol.asyncIterator in Object(certificate)
    )
  ) {
    throw new TypeError("A certificate is a file's path, a Uint8Array or a stream.");
  }
  const [valid, model] = [checked(optionsSchema, options), modelOf(source)];
  return (await import("../workers/certificates/check.ts")).checkCertificate(certificate, model, valid);
}

/** What `import … from "tellapart"` gives. */
export type { Attack } from "../../src-engine/concrete/attack.ts";
export type { Method, Reduction } from "../../src-engine/decide/job.ts";
export type { Diagnostic, Model, Query, QueryKind, Semantics } from "../../src-engine/language/model.ts";
export type { CertificateSource, CheckOptions, CheckProgress, CheckResult } from "../protocol/check.ts";
export type { Progress, QueryResult, Stop } from "../protocol/result.ts";
export { check } from "./check.ts";
export { ModelError, type Parsed, parse, type Source } from "./parse.ts";
export { type Replay, type ReplayOptions, replay, type WrittenTrace } from "./replay.ts";
export { type VerifyOptions, verify } from "./verify.ts";

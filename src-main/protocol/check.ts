/** What the check of a file of certificates takes and gives. */
import type { Semantics } from "../../src-engine/language/model.ts";
import type { Stop } from "./result.ts";

/** A file's path, its bytes, or a stream of them. */
export type CertificateSource = string | Uint8Array | AsyncIterable<Uint8Array | string>;

export interface CheckOptions {
  /** Demands this semantics, unless the model sets one. By default a certificate may state any. */
  readonly semantics?: Semantics;
  /** The default is one per core. */
  readonly threads?: number;
  /** Seconds for the whole check. */
  readonly timeout?: number;
  /** Megabytes for the whole check. */
  readonly memory?: number;
  /** On abort, the outcome is `stopped`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CheckProgress) => void;
}

/** The checker's word on a file of certificates. `query` counts from 0, `line` from 1, and `bytes` are those read. */
export type CheckResult = { readonly seconds: number; readonly bytes: number } & (
  | {
      /** It proves every query of the model, each under the semantics given here. */
      readonly outcome: "accepted";
      readonly proved: readonly { readonly query: number; readonly semantics: Semantics }[];
    }
  | {
      /** No proof of this model; no certificate at all; or past one of the checker's own limits. */
      readonly outcome: "rejected" | "malformed" | "limit";
      readonly line: number;
      readonly query: number | null;
      readonly message: string;
    }
  | { readonly outcome: "unreadable"; readonly message: string }
  | { readonly outcome: "stopped"; readonly stopped: Stop; readonly message: string }
);

export interface CheckProgress {
  readonly seconds: number;
  /** Read so far, of `total` if that is known. */
  readonly bytes: number;
  readonly total?: number;
  /** Megabytes, as counted against the limit. */
  readonly memory: number;
}

/** Checks a stream of certificates against a model. docs/certificates.md has the format and the theorem. */
import type { Model, Problem, Semantics } from "../src-engine/language/model.ts";
import { firstGoals } from "./claims.ts";
import { LIMITS, metered, need, Refusal, within } from "./limits.ts";
import { Proof, type Share } from "./proof.ts";
import { number, wellFormed } from "./steps.ts";

export const FORMAT = { certificate: "tellapart", version: 1 } as const;

export interface CheckOptions {
  /** Every share is fed all the lines, and all must accept. */
  readonly share?: Share;
  /** Called often. An error that it throws passes through `feed`, and nothing is accepted afterwards. */
  readonly checkpoint?: () => void;
}

export interface Proved {
  readonly query: number;
  readonly semantics: Semantics;
}

export interface Failure {
  /** No proof of this model; no certificate at all; or past one of `LIMITS`. */
  readonly kind: "rejected" | "malformed" | "limit";
  /** From 1. */
  readonly line: number;
  readonly query: number | null;
  readonly message: string;
}

export type Checked = { readonly kind: "accepted"; readonly proved: readonly Proved[] } | Failure;

/** A query to be proved. Without semantics, the certificate may choose. */
type Wanted = Omit<Problem, "semantics"> & { readonly semantics?: Semantics };

const UNFINISHED = "The certificate ends before all its goals are proved.";
const ABSENT = "The file has no whole certificate for this query.";

export class Checker {
  private readonly wanted: ReadonlyMap<number, Wanted>;
  private readonly options: CheckOptions;
  private readonly proved = new Map<number, Proved>();
  private current: (Proved & { proof?: Proof }) | null = null;
  private failure: Failure | null = null;
  private line = 0;

  private constructor(wanted: ReadonlyMap<number, Wanted>, options: CheckOptions) {
    const { index, count } = options.share ?? { index: 0, count: 1 };
    if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 0 && index < count))
      throw new Error(`there is no share ${index} of ${count}`);
    this.wanted = wanted;
    this.options = options;
  }

  /** Accepts only if every query of the model is proved. The model's own semantics wins over the option. */
  static ofModel(model: Model, options: CheckOptions & { readonly semantics?: Semantics } = {}): Checker {
    const wanted = model.queries.map((query, i): [number, Wanted] => {
      const bySession = query.kind === "session_equiv" || query.kind === "session_incl";
      return [
        i,
        { symbols: model.symbols, query, semantics: bySession ? "private" : (model.semantics ?? options.semantics) },
      ];
    });
    return new Checker(new Map(wanted), options);
  }

  /** For one query, which the certificate calls number `query`. */
  static ofQuery(problem: Problem, query: number, options: CheckOptions = {}): Checker {
    return new Checker(new Map([[query, problem]]), options);
  }

  /** Null if all is well so far. The first failure is final. */
  feed(line: string): Failure | null {
    if (this.failure) return this.failure;
    this.line++;
    try {
      metered(LIMITS.work, () => this.read(line), this.options.checkpoint);
    } catch (error) {
      this.failure =
        error instanceof Refusal
          ? this.fail(error.kind, error.message)
          : this.fail("limit", "The check was interrupted.");
      if (!(error instanceof Refusal)) throw error;
    }
    return this.failure;
  }

  finish(): Checked {
    if (this.failure) return this.failure;
    if (this.current === null) return this.fail("malformed", "The file holds no certificate.");
    const missing = [...this.wanted.keys()].find((query) => !this.proved.has(query));
    if (missing === undefined)
      return { kind: "accepted", proved: [...this.proved.values()].sort((a, b) => a.query - b.query) };
    return { ...this.fail("rejected", missing === this.current.query ? UNFINISHED : ABSENT), query: missing };
  }

  private fail(kind: Failure["kind"], message: string): Failure {
    return { kind, line: Math.max(1, this.line), query: this.current?.query ?? null, message };
  }

  private read(line: string): void {
    within("lineLength", line.length, "The length of a line");
    if (line.trim() === "") return;
    const value = parse(line);
    if (!Array.isArray(value)) {
      this.begin(value);
      return;
    }
    wellFormed(this.current?.proof, "The file does not begin as a certificate of Tellapart does.");
    const { query, semantics, proof } = this.current;
    need(!proof.isComplete, "The certificate goes on after all its goals are proved.");
    proof.step(value);
    if (proof.isComplete) this.proved.set(query, { query, semantics });
  }

  /** Abandons the certificate before, if it is unfinished. */
  private begin(value: unknown): void {
    const { certificate, version, query, semantics, by } = Object(value) as Record<string, unknown>;
    wellFormed(
      certificate === FORMAT.certificate,
      "The line is neither a step nor the beginning of a certificate of Tellapart.",
    );
    wellFormed(
      version === FORMAT.version,
      `The certificate is not of version ${FORMAT.version}, which this checker reads.`,
    );
    wellFormed(
      semantics === "private" || semantics === "classic" || semantics === "eavesdrop",
      "The certificate names no semantics.",
    );
    wellFormed(by === "traces" || by === "sessions", "The certificate names no method.");
    this.current = { query: number(query), semantics };
    const wanted = this.wanted.get(this.current.query);
    need(wanted, "The model has no such query.");
    need(
      (wanted.semantics ?? semantics) === semantics,
      `The certificate is for the ${semantics} semantics, not the ${wanted.semantics} one.`,
    );
    this.current.proof = new Proof(
      firstGoals({ ...wanted, semantics }, by),
      this.options.share ?? { index: 0, count: 1 },
    );
  }
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new Refusal("malformed", "The line is not JSON.");
  }
}

/** The verdict of all the shares of one check: accepted if all are, and otherwise the earliest failure. */
export function combine(shares: readonly Checked[]): Checked {
  if (shares.length === 0) throw new Error("a check has at least one share");
  const failures = shares.filter((share) => share.kind !== "accepted");
  const place = ({ line, message }: Failure) => line + (message === UNFINISHED || message === ABSENT ? 1 : 0);
  return failures.sort((a, b) => place(a) - place(b))[0] ?? shares[0];
}

/** What a benchmark is given, and what it gives back. The list of them is in benchmarks.ts. */

export interface Measurement {
  /** Of the model's first query. */
  readonly verdict: "holds" | "attack" | "unknown";
  /** From starting the process to its end. */
  readonly seconds: number;
  readonly nodes: number;
  /** Peak resident memory of the process, threads included. */
  readonly megabytes: number;
  /** Why the verdict is `unknown`. */
  readonly reason?: string;
  /** Under `--certify`, a `holds` has one of these. */
  readonly certificateBytes?: number;
  readonly uncheckedBecause?: string;
}

export interface Bench {
  /** Seconds that one run may take. */
  readonly limit: number;
  /** A scratch folder, removed at the end. */
  readonly folder: string;
  /** The built command line. */
  readonly cli: string;
  verify(source: string, flags?: readonly string[], limit?: number): Promise<Measurement>;
}

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly note?: string;
}

export interface Benchmark {
  /** What a selector is matched against. */
  readonly name: string;
  readonly title: string;
  /** Throws if an answer is wrong: the speed of a wrong answer is of no interest. */
  run(bench: Bench): Promise<Table>;
}

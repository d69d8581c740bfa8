/** Puts a generator's questions to an engine, and keeps the count. */
import type { Claim } from "../../src-engine/concrete/witness.ts";
import { REDUCTIONS, type Reduction } from "../../src-engine/decide/job.ts";
import { mutation } from "./mutation.ts";
import { planted } from "./planted.ts";
import { type Engine, proveAlone } from "./prover.ts";
import type { Batch, Generator, Question } from "./questions.ts";
import { subsets } from "./subsets.ts";
import { tokens } from "./tokens.ts";

export const GENERATORS = { planted, subsets, tokens, mutation } satisfies Record<string, Generator>;
export type GeneratorName = keyof typeof GENERATORS;

export interface Failure {
  readonly index: number;
  readonly fault: "false proof" | "claim that does not replay" | "internal error";
  readonly detail: string;
  readonly source: string;
}

/** Shortening and explaining an attack take longer than finding it, so only one in so many is taken that far. */
const CONCLUDE_EVERY = 32;
/** In concrete states. */
const REPLAY_EFFORT = 50_000;

export class Trial {
  /** A query is searched once for each proof and each set of reductions. The last four count searches. */
  readonly counts = { models: 0, queries: 0, proofs: 0, attacks: 0, undecided: 0, failures: 0 };
  /** Of the last model. */
  index: number;
  private readonly engine: Engine;
  private readonly batches: Iterator<Batch>;

  constructor(engine: Engine, name: GeneratorName, seed: number, from = 0) {
    this.engine = engine;
    this.batches = GENERATORS[name](seed, from);
    this.index = from;
  }

  /** Tries one more model. Null when there is none left. */
  next(): Failure[] | null {
    const { done, value } = this.batches.next();
    if (done) return null;
    this.index = value.index;
    this.counts.models++;
    const failures = [...value.questions].flatMap((question) => this.judge(question));
    this.counts.failures += failures.length;
    return failures;
  }

  private judge({ source, settings, witness }: Question): Failure[] {
    const { engine, counts, index } = this;
    const { model, diagnostics } = engine.parseModel(source);
    if (!model) throw new Error(`a generated model is refused: ${diagnostics[0].message}\n${source}`);
    const problem = engine.problemOf(model, 0);
    const failures: Failure[] = [];
    const fail = (fault: Failure["fault"], detail: string) => failures.push({ index, fault, detail, source });
    const replayed = new Map<string, boolean>();
    const replays = (claim: Claim) => {
      const key = JSON.stringify(claim);
      if (!replayed.has(key)) replayed.set(key, engine.refutes(problem, claim));
      return replayed.get(key);
    };
    const isCostly = (claim: Claim) =>
      engine.machineFor(problem).within(REPLAY_EFFORT, () => [replays(claim)]) === undefined;
    /** These are only replayed to the end if a proof contradicts them. */
    const costly: Claim[] = [];
    const proofs: string[] = [];
    counts.queries++;
    for (const reductions of settings) {
      try {
        const task = { ...problem, reductions };
        for (const { proof, finding } of proveAlone(engine, task)) {
          const search = `the ${proof} search ${describe(reductions)}`;
          if (!finding) counts.undecided++;
          else if (!finding.claim) proofs.push(search);
          else if (isCostly(finding.claim)) {
            counts.undecided++;
            costly.push(finding.claim);
          } else if (!replays(finding.claim)) fail("claim that does not replay", search);
          else if (++counts.attacks % CONCLUDE_EVERY === 0) engine.conclude(task, finding);
        }
      } catch (error) {
        fail("internal error", `${describe(reductions)}: ${error instanceof Error ? error.stack : error}`);
      }
    }
    counts.proofs += proofs.length;
    if (proofs.length === 0) return failures.slice(0, 1);
    const expected = witness?.();
    if ([...replayed.values()].includes(true) || (expected && replays(expected)) || costly.some(replays))
      fail("false proof", proofs[0]);
    return failures.slice(-1);
  }
}

function describe(reductions: readonly Reduction[]): string {
  const absent = REDUCTIONS.filter((name) => !reductions.includes(name));
  return absent.length === 0 ? "with every reduction" : `without ${absent.join(", ")}`;
}

/** The proofs of runs that are being checked. A run never waits for them, and may end long before they do. */
import { existsSync } from "node:fs";
import type { Task } from "../../../src-engine/decide/job.ts";
import { runPath } from "../../history/write.ts";
import { UNFINISHED, unchecked } from "../../protocol/checked.ts";
import { isLive, type QueryRecord, type RunRecord } from "../../protocol/record.ts";
import type { Certified } from "../../protocol/result.ts";
import type { Check, runs } from "../../protocol/runs.ts";
import { BackgroundChecker, type BackgroundLimits } from "../../workers/certificates/background.ts";
import { forget } from "../../workers/checkpoints.ts";
import type { ServiceContext } from "../service.ts";
import { publish } from "./publish.ts";

interface Pending {
  readonly run: RunRecord;
  readonly query: QueryRecord;
  readonly controller: AbortController;
}

export class Checks {
  readonly #context: ServiceContext<typeof runs>;
  readonly #checker: BackgroundChecker;
  /** Each with the promise that its end is in the history. */
  readonly #pending = new Map<Pending, Promise<void>>();
  #published = Promise.resolve();
  #isClosed = false;

  constructor(context: ServiceContext<typeof runs>) {
    this.#context = context;
    this.#checker = new BackgroundChecker(context.engine);
  }

  list(): Check[] {
    return [...this.#pending.keys()].map(({ run, query }) => ({ id: run.id, query: query.index }));
  }

  /** The record that a check will write to. Whoever else changes the run must change this one. */
  recordOf(id: string): RunRecord | undefined {
    return [...this.#pending.keys()].find(({ run }) => run.id === id)?.run;
  }

  /** Marks a `holds` as not checked yet, and starts its check. The caller publishes the run. */
  add(run: RunRecord, query: QueryRecord, task: Task, limits: BackgroundLimits): void {
    if (query.result?.verdict !== "holds" || [...this.#pending.keys()].some((other) => other.query === query)) return;
    const proof = { task, method: query.result.method, query: query.index };
    query.result = unchecked(query, UNFINISHED);
    if (this.#isClosed) return;
    const pending = { run, query, controller: new AbortController() };
    const certified = this.#checker.check(proof, limits, pending.controller.signal);
    this.#pending.set(
      pending,
      certified.then((result) => this.#finish(pending, task, result)),
    );
    this.#context.emit("checking", this.list());
  }

  /** Those of one query, of one run, or all. */
  async cancel({ id, query: index }: Partial<Check>): Promise<void> {
    const chosen = [...this.#pending].filter(
      ([{ run, query }]) => run.id === (id ?? run.id) && query.index === (index ?? query.index),
    );
    for (const [{ controller }] of chosen) controller.abort();
    await Promise.all(chosen.map(([, ended]) => ended));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.cancel({});
    await Promise.all([this.#published, this.#checker.close()]);
  }

  async #finish(pending: Pending, task: Task, { stop, ...checking }: Certified): Promise<void> {
    const { run, query } = pending;
    const { home, emit } = this.#context;
    if (query.result?.verdict === "holds" && stop === "internal") {
      const { seconds, nodes } = query.result;
      query.result = { verdict: "unknown", reason: checking.uncheckedBecause as string, seconds, nodes };
      emit("notice", { text: `Query ${query.index + 1} of ${run.name} is unknown after all: ${query.result.reason}.` });
      forget(task);
    } else if (query.result?.verdict === "holds" && !(this.#isClosed && stop === "cancelled")) {
      query.result = { ...query.result, uncheckedBecause: undefined, ...checking };
    }
    this.#pending.delete(pending);
    // A run that was deleted meanwhile stays deleted.
    if (isLive(run) || existsSync(runPath(home, run.id))) {
      const published = publish(this.#context, run);
      this.#published = Promise.all([this.#published, published]).then(() => {});
      await published;
    } else emit("updated", run);
    emit("checking", this.list());
  }
}

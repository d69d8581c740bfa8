/** The runs that wait for their turn, and the one whose turn it is. Each is in the history from the moment it joins. */
import { messageOf } from "../../protocol/contract.ts";
import type { RunRecord, RunStatus } from "../../protocol/record.ts";
import type { runs } from "../../protocol/runs.ts";
import type { ServiceContext } from "../service.ts";
import type { Checks } from "./checks.ts";
import { execute, undecided } from "./execute.ts";
import type { Parsed } from "./parserContract.ts";
import { publish } from "./publish.ts";

interface Ticket {
  readonly run: RunRecord;
  readonly resume: boolean;
  /** Aborted with the status that the run is to end in. */
  readonly controller: AbortController;
}

export class Line {
  readonly #context: ServiceContext<typeof runs>;
  readonly #parse: (source: string) => Promise<Parsed>;
  readonly #checks: Checks;
  readonly #tickets = new Map<string, Ticket>();
  #last: Promise<void> = Promise.resolve();

  constructor(context: ServiceContext<typeof runs>, parse: (source: string) => Promise<Parsed>, checks: Checks) {
    this.#context = context;
    this.#parse = parse;
    this.#checks = checks;
  }

  recordOf(id: string): RunRecord | undefined {
    return this.#tickets.get(id)?.run;
  }

  runs(): RunRecord[] {
    return [...this.#tickets.values()].map(({ run }) => run);
  }

  async add(records: readonly RunRecord[], resume: boolean): Promise<void> {
    const tickets = records.map((run) => ({ run, resume, controller: new AbortController() }));
    for (const ticket of tickets) {
      ticket.run.status = ticket.run.queries.length > 0 ? "queued" : "done";
      if (ticket.run.status === "queued") this.#tickets.set(ticket.run.id, ticket);
    }
    for (const { run } of tickets) await publish(this.#context, run);
    for (const ticket of tickets) this.#last = this.#last.then(() => this.#serve(ticket));
  }

  async cancel(ids: readonly string[], status: RunStatus = "cancelled"): Promise<void> {
    const tickets = ids.flatMap((id) => this.#tickets.get(id) ?? []);
    for (const { controller } of tickets) controller.abort(status);
    for (const ticket of tickets) if (ticket.run.status === "queued") await this.#finish(ticket);
  }

  async close(): Promise<void> {
    await this.cancel([...this.#tickets.keys()], "interrupted");
    await this.#last;
  }

  async #serve(ticket: Ticket): Promise<void> {
    const { run, resume, controller } = ticket;
    if (run.status !== "queued" || controller.signal.aborted) return;
    const { emit, engine, settings } = this.#context;
    run.status = "running";
    await publish(this.#context, run);
    try {
      const { model, diagnostics } = await this.#parse(run.source);
      if (!model) throw new Error(diagnostics[0].message);
      await execute({
        engine,
        run,
        model,
        resume,
        queue: run.options.queue && (await settings.read()).queue,
        signal: controller.signal,
        onProgress: (query, progress) => emit("progress", { id: run.id, query, progress }),
        onNotice: (text) => emit("notice", { text }),
        onVerdict: (query, task) => {
          if (run.options.certify) this.#checks.add(run, query, task, run.options);
          return publish(this.#context, run);
        },
      });
    } catch (error) {
      for (const query of run.queries) {
        query.result ??= { verdict: "unknown", reason: messageOf(error), seconds: 0, nodes: 0 };
      }
    }
    await this.#finish(ticket);
  }

  async #finish({ run, controller: { signal } }: Ticket): Promise<void> {
    run.status = signal.aborted && undecided(run).length > 0 ? signal.reason : "done";
    // The window may ask for this run again as soon as it hears that it has ended.
    this.#tickets.delete(run.id);
    await publish(this.#context, run);
  }
}

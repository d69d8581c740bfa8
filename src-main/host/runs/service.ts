import { thisProcess } from "../../history/owner.ts";
import { readRun } from "../../history/read.ts";
import { newRun, newRunId } from "../../history/write.ts";
import { HostError, messageOf } from "../../protocol/contract.ts";
import { isLive, type RunRecord } from "../../protocol/record.ts";
import type { runs, Target } from "../../protocol/runs.ts";
import { isSuspect } from "../../protocol/suspect.ts";
import { inTurn } from "../../protocol/turns.ts";
import { canResume, isSavedByAnotherEngine } from "../../workers/checkpoints.ts";
import { redact } from "../../workers/cluster/address.ts";
import { readText } from "../files/text.ts";
import type { Service, ServiceContext } from "../service.ts";
import { ServiceThread } from "../thread/client.ts";
import { Checks } from "./checks.ts";
import { originOf, taskOf, undecided } from "./execute.ts";
import { Line } from "./line.ts";
import { type Parsed, parser } from "./parserContract.ts";
import { publish } from "./publish.ts";

export function createRuns(context: ServiceContext<typeof runs>): Service<typeof runs> {
  const { home, assets, access, settings } = context;
  const thread = new ServiceThread({ name: "parser", home, assets });
  const { parse } = thread.caller.client("parser", parser);
  const checks = new Checks(context);
  const line = new Line(context, (source) => parse({ source }), checks);

  /** A run and its checks all write to one record. `change` must hand it to either before it first waits. */
  function changing(id: string, change: (run: RunRecord) => Promise<void>): Promise<void> {
    return inTurn(`run ${id}`, async () =>
      change(line.recordOf(id) ?? checks.recordOf(id) ?? (await readRun(home, id))),
    );
  }

  /** In a batch, a file that cannot be read is one more row that says why. */
  async function load({ source: given, path = "" }: Target): Promise<Parsed & { source: string }> {
    try {
      const source = given ?? (await readText(await access.resolve(path))).text;
      return { source, ...(await parse({ source })) };
    } catch (error) {
      const start = { line: 1, column: 1, endLine: 1, endColumn: 1 };
      return { source: "", model: null, diagnostics: [{ ...start, severity: "error", message: messageOf(error) }] };
    }
  }

  return {
    async start({ targets, options: chosen }) {
      const options = { ...chosen, queue: (await settings.read()).queue };
      const batch = targets.length > 1 ? newRunId() : undefined;
      const records = [];
      for (const target of targets) {
        const { name, path, queries: only } = target;
        records.push(newRun({ origin: "ide", name, path, batch, options, only, ...(await load(target)) }));
      }
      await line.add(records, false);
      return records.map(({ id }) => id);
    },
    async resume({ id, limits }) {
      const { queue } = await settings.read();
      await changing(id, (run) => {
        if (isLive(run)) throw new HostError("conflict", "This run is already going.");
        for (const query of undecided(run)) query.result = undefined;
        const { semantics, reductions } = run.options;
        run.options = { semantics, reductions, ...limits, queue: queue && redact(queue) };
        run.owner = thisProcess();
        return line.add([run], true);
      });
    },
    async canResume({ id }) {
      const run = await readRun(home, id);
      if (isLive(run) || undecided(run).length === 0) return false;
      const { model } = await parse({ source: run.source });
      return undecided(run).some((query) => model?.queries[query.index] && canResume(taskOf(run, model, query)));
    },
    async hasOutdatedSave({ id }) {
      const run = await readRun(home, id);
      return isSavedByAnotherEngine(undecided(run).map((query) => originOf(run, query)));
    },
    cancel: ({ ids }) => line.cancel(ids),
    live: () => line.runs(),
    async check({ id, query: index, limits }) {
      const { model } = await parse({ source: (line.recordOf(id) ?? (await readRun(home, id))).source });
      await changing(id, (run) => {
        const query = run.queries.find((each) => each.index === index);
        if (isLive(run) && !line.recordOf(id))
          throw new HostError("conflict", "Another process is working on this run.");
        // Its queries and semantics are only what the file says of its model.
        if (run.origin === "imported") throw new HostError("invalid", "Rerun an imported run to check it.");
        if (query?.result?.verdict !== "holds" || isSuspect(query) || !model?.queries[index]) {
          throw new HostError("invalid", "This query has no proof to check.");
        }
        checks.add(run, query, taskOf(run, model, query), limits);
        return publish(context, run);
      });
    },
    cancelChecks: (chosen) => checks.cancel(chosen),
    checks: () => checks.list(),
    async dispose() {
      await Promise.all([line.close(), checks.close()]);
      await Promise.all([thread.dispose(), context.engine.close()]);
    },
  };
}

import { thisProcess } from "../../history/owner.ts";
import { readRun } from "../../history/read.ts";
import { newRun, newRunId } from "../../history/write.ts";
import { HostError, messageOf } from "../../protocol/contract.ts";
import { isLive } from "../../protocol/record.ts";
import type { runs, Target } from "../../protocol/runs.ts";
import { canResume, isSavedByAnotherEngine } from "../../workers/checkpoints.ts";
import { redact } from "../../workers/cluster/address.ts";
import { readText } from "../files/text.ts";
import type { Service, ServiceContext } from "../service.ts";
import { ServiceThread } from "../thread/client.ts";
import { originOf, taskOf, undecided } from "./execute.ts";
import { Line } from "./line.ts";
import { type Parsed, parser } from "./parserContract.ts";

export function createRuns(context: ServiceContext<typeof runs>): Service<typeof runs> {
  const { home, assets, access, settings } = context;
  const thread = new ServiceThread({ name: "parser", home, assets });
  const { parse } = thread.caller.client("parser", parser);
  const line = new Line(context, (source) => parse({ source }));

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
      const run = await readRun(home, id);
      const { queue } = await settings.read();
      if (isLive(run) || line.has(id)) throw new HostError("conflict", "This run is already going.");
      for (const query of undecided(run)) query.result = undefined;
      const { semantics, reductions } = run.options;
      const options = { semantics, reductions, ...limits, queue: queue && redact(queue) };
      await line.add([{ ...run, owner: thisProcess(), options }], true);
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
    async dispose() {
      await line.close();
      await Promise.all([thread.dispose(), context.engine.close()]);
    },
  };
}

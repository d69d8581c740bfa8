import { mkdir } from "node:fs/promises";
import { Catalogue } from "../../history/catalogue.ts";
import { thisProcess } from "../../history/owner.ts";
import { readRun } from "../../history/read.ts";
import { newRunId, runPath, runsFolder, saveRun } from "../../history/write.ts";
import { isChecked, unchecked } from "../../protocol/checked.ts";
import { HostError } from "../../protocol/contract.ts";
import type { history } from "../../protocol/history.ts";
import { isLive, type QueryRecord, type RunRecord, runSchema } from "../../protocol/record.ts";
import { isSuspect, SUSPECT_WARNING } from "../../protocol/suspect.ts";
import { parseStored, removeStored } from "../../storage/stored.ts";
import { watchPath } from "../files/watch.ts";
import type { Service, ServiceContext } from "../service.ts";
import { checkAttacks } from "./attacks.ts";

export function createHistory({ home, emit }: ServiceContext<typeof history>): Service<typeof history> {
  const catalogue = new Catalogue(runsFolder(home));
  const watching = new AbortController();
  const changed = () => emit("changed", undefined);
  // A folder that cannot be made is reported when a run is saved.
  void mkdir(runsFolder(home), { recursive: true })
    .catch(() => {})
    .then(() => watchPath(runsFolder(home), changed, watching.signal));

  return {
    list: (filter) => catalogue.list(filter),
    get: ({ id }) => readRun(home, id),
    async delete({ id }) {
      const run = await readRun(home, id).catch(() => undefined);
      if (run && isLive(run) && run.owner?.machine === thisProcess().machine) {
        throw new HostError("conflict", "This run is still going. Cancel it first.");
      }
      await removeStored(runPath(home, id));
      changed();
    },
    export: async ({ id }) => `${JSON.stringify(withWarnings(portable(await readRun(home, id))), null, 2)}\n`,
    async import({ name, text }) {
      const run = portable(parseStored(text, runSchema, name));
      checkAttacks(run, name);
      const id = newRunId();
      await saveRun(home, { ...run, id, origin: "imported", queries: run.queries.map(distrusted) });
      changed();
      return id;
    },
    dispose: () => watching.abort(),
  };
}

/** For whoever reads the file itself. An import drops the words, and judges the results anew. */
function withWarnings(run: RunRecord) {
  return {
    ...run,
    queries: run.queries.map((query) => (isSuspect(query) ? { ...query, warning: SUSPECT_WARNING } : query)),
  };
}

/** Anyone can write "checked" in a file. */
function distrusted(query: QueryRecord): QueryRecord {
  return isChecked(query) ? { ...query, result: unchecked(query, "only the imported file says that it was") } : query;
}

function portable({ path: _path, owner: _owner, batch: _batch, ...run }: RunRecord): RunRecord {
  return { ...run, options: { ...run.options, queue: undefined }, status: isLive(run) ? "interrupted" : run.status };
}

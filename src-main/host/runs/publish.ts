import { saveRun } from "../../history/write.ts";
import { messageOf } from "../../protocol/contract.ts";
import type { RunRecord } from "../../protocol/record.ts";
import type { runs } from "../../protocol/runs.ts";
import type { ThreadContext } from "../service.ts";

/** Stores a run and tells the windows. A history that cannot be written does not cost the user the verdict. */
export async function publish({ home, emit }: ThreadContext<typeof runs>, run: RunRecord): Promise<void> {
  await saveRun(home, run).catch((error) => {
    const cause = messageOf(error).replace(/^[^:]*: /, "");
    emit("notice", { text: `The run cannot be kept in the history: ${cause}` });
  });
  emit("updated", run);
}

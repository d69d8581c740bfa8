import { afterEach, expect, test, vi } from "vitest";
import { MemoryBudget } from "../../src-main/workers/memory.ts";
import { engineThreads } from "../../src-main/workers/thread/engine.ts";
import { problemFrom } from "../support/models.ts";
import { ENDLESS } from "../support/workloads.ts";

afterEach(() => vi.restoreAllMocks());

test.for([
  [16_000, 2560, 1],
  [2000, 2000, 0],
])("the desktop's threads, asked for %i MB, stop at %i MB", async ([memory, limit, notices]) => {
  vi.spyOn(MemoryBudget.prototype, "used", "get").mockReturnValue(3000);
  const verifier = engineThreads.open({ threads: 1, memory });
  const onNotice = vi.fn();
  const result = await verifier.verify({ ...problemFrom(ENDLESS), reductions: [] }, { onNotice });
  await verifier.close();
  expect(result).toMatchObject({ verdict: "unknown", reason: `memory limit of ${limit} MB reached` });
  expect(onNotice).toHaveBeenCalledTimes(notices);
});

import { MemoryBudget } from "../memory.ts";
import { yieldToWindow } from "../priority.ts";
import { type Engine, Verifier } from "../verifier.ts";

/**
 * In Electron the heaps of a process's threads share one cage of 4 GB, and filling it aborts the application. This
 * leaves room for the host, and for what the threads take between two looks at their memory.
 */
const MOST_MEGABYTES = 2560;

/** The most for work beside a search, whose own limit counts the memory of the whole process. */
const BESIDE = 1024;

const CAPPED = `The desktop window can give a query ${MOST_MEGABYTES} MB at most. For more, use the command line or “tellapart serve”.`;

/** Verifies on threads of the host's own process. */
export const engineThreads: Engine = {
  open(options) {
    yieldToWindow();
    if (new MemoryBudget(options.memory).limit <= MOST_MEGABYTES) return new Verifier(options);
    const verifier = new Verifier({ ...options, memory: MOST_MEGABYTES });
    return {
      async verify(task, given) {
        const result = await verifier.verify(task, given);
        if (result.stopped === "memory") given?.onNotice?.(CAPPED);
        return result;
      },
      certify: (proof, signal) => verifier.certify(proof, signal),
      close: () => verifier.close(),
    };
  },
  another: () => ({
    ...engineThreads,
    open: (options) => engineThreads.open({ ...options, memory: Math.min(options.memory ?? BESIDE, BESIDE) }),
  }),
  async close() {},
};

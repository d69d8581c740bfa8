/** How a memory limit is shared out and watched. All figures are megabytes. */
import { totalmem } from "node:os";
import type { ResourceLimits } from "node:worker_threads";

export const MEGABYTE = 2 ** 20;

/** Without a limit of the user's, stopping with `unknown` still beats being killed by the system. */
const SHARE_OF_MACHINE = 0.8;
const LARGEST_IDLE = 1024;
const LARGEST_TABLE = 64;
/** The search is no faster with more. */
const LARGEST_YOUNG_GENERATION = 48;

/** One large allocation past a heap limit aborts the whole process, so the watch must get there first. */
const HEAP_MARGIN = 1.5;

/** The engine recurses over terms and processes. A stack costs only what is touched, but Windows commits all of it. */
const STACK = 256;
const COMMITTED_STACK = 32;

function resident(): number {
  return process.memoryUsage.rss() / MEGABYTE;
}

export class MemoryBudget {
  readonly limit: number;
  /** What the process held before it had threads. In the IDE or a user's program, that is not the query's doing. */
  private readonly baseline = resident();

  constructor(limit?: number) {
    const machine = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
    this.limit = limit ?? Math.floor((SHARE_OF_MACHINE * machine) / MEGABYTE);
  }

  get used(): number {
    return Math.max(0, resident() - this.baseline);
  }

  /** Whether idle threads hold so much that they should be replaced, for the next query to start even. */
  get isWorthFreeing(): boolean {
    return this.used > Math.min(this.limit / 3, LARGEST_IDLE);
  }

  /** The table of proved nodes, a power of two. It gives way long before the limit does. */
  get tableBytes(): number {
    return 2 ** Math.floor(Math.log2(MEGABYTE * Math.min(LARGEST_TABLE, Math.max(1, this.limit / 8))));
  }

  /**
   * One thread may need nearly all the memory, so each may have it, and their sum is watched through `used`. A heap
   * limit still matters: V8 collects harder as it comes near.
   */
  threadLimits(threads: number): ResourceLimits {
    return {
      maxOldGenerationSizeMb: Math.ceil(HEAP_MARGIN * Math.max(64, this.limit)),
      maxYoungGenerationSizeMb: Math.min(LARGEST_YOUNG_GENERATION, Math.max(3, Math.floor(this.limit / 6 / threads))),
      stackSizeMb: process.platform === "win32" ? COMMITTED_STACK : STACK,
    };
  }

  get exceeded(): string {
    return `memory limit of ${this.limit} MB reached`;
  }
}

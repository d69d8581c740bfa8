/** Runs jobs. It owns the budgets, the table of proved nodes and the lifetime of terms; searches know nothing of them. */
import type { Key } from "../reductions/digest.ts";
import { ProvedTable } from "../reductions/proved.ts";
import { Context } from "../symbolic/context.ts";
import { Cursor } from "./cursor.ts";
import type { Job, JobResult, Slice, Task } from "./job.ts";
import { plan, type Track } from "./plan.ts";
import { Restart } from "./search.ts";

const DEFAULT_MEMORY = 32 << 20;
/** Terms are never freed one by one. Past this many, a search starts a new table and finds its place again. */
const TERM_LIMIT = 400_000;
/** Smaller subtrees are quicker to explore again than to tell another process about. */
const WORTH_SHARING = 8;

class OutOfTime extends Error {}

interface Walk {
  readonly context: Context;
  readonly cursor: Cursor;
  /** The hints that the cursor's tree was made with. */
  readonly hints: string;
  termLimit: number | null;
}

export class Runner {
  private readonly task: Task;
  private readonly tracks: Track[];
  private readonly proved: ProvedTable;
  private readonly walks: (Walk | undefined)[] = [];
  private news: number[] | null = null;
  private visited = 0;

  /** `memory` is the table of proved nodes: zeroed at first, and shared by the threads of one query. */
  constructor(task: Task, memory: ArrayBufferLike = new ArrayBuffer(DEFAULT_MEMORY)) {
    this.task = task;
    this.tracks = plan(task);
    this.proved = new ProvedTable(memory);
  }

  run(job: Job, slice: Slice): JobResult {
    const [started, before] = [Date.now(), this.visited];
    const deadline = started + 1000 * slice.seconds;
    const walk = this.walkOf(job);
    let checks = 0;
    walk.context.checkpoint = () => {
      if (slice.strict && ++checks % 16 === 0 && Date.now() > deadline) throw new OutOfTime();
    };
    const progress = { quota: job.quota, placed: false };
    let result: Omit<JobResult, "nodes" | "seconds">;
    try {
      walk.cursor.seek(job, this.visited);
      progress.placed = true;
      walk.termLimit ??= TERM_LIMIT + 2 * walk.context.terms.size;
      result = this.explore(walk.cursor, job, slice, deadline, progress);
    } catch (error) {
      if (error instanceof Restart) result = { rest: [], restart: error.hint };
      else if (!(error instanceof OutOfTime)) throw error;
      else result = { rest: progress.placed ? walk.cursor.rest(job, progress.quota, slice.pieces) : [job] };
    }
    return { ...result, nodes: this.visited - before, seconds: (Date.now() - started) / 1000 };
  }

  /** The keys proved since the last call, four words each, for runners that cannot share memory. The first call starts the record. */
  takeProved(): Int32Array {
    const words = Int32Array.from(this.news ?? []);
    this.news = [];
    return words;
  }

  learn(words: Int32Array): void {
    for (let i = 0; i + 3 < words.length; i += 4)
      this.proved.add({ a: words[i], b: words[i + 1], c: words[i + 2], d: words[i + 3] });
  }

  private explore(
    cursor: Cursor,
    job: Job,
    slice: Slice,
    deadline: number,
    progress: { quota: number },
  ): Omit<JobResult, "nodes" | "seconds"> {
    for (let sinceClock = -1; !cursor.isAtEnd(job); ) {
      const vertex = cursor.current();
      if (vertex === null) {
        const { key, since } = cursor.leave();
        if (key) this.prove(key, this.visited - since);
        continue;
      }
      if (progress.quota <= 0 || (sinceClock > 64 && Date.now() >= deadline)) {
        return { rest: cursor.rest(job, Math.max(0, progress.quota), slice.pieces) };
      }
      sinceClock = (sinceClock > 64 ? 0 : sinceClock) + vertex.weight;
      if (vertex.busy?.()) {
        progress.quota -= vertex.weight;
        this.visited++;
        continue;
      }
      const verdict = vertex.verdict?.();
      if (verdict) {
        this.visited++;
        return verdict === "abandon" ? { rest: [], abandoned: true } : { rest: [], claim: verdict };
      }
      const key = vertex.key?.() ?? null;
      if (key && this.proved.has(key)) cursor.skip();
      else cursor.enter(key, vertex.children(), this.visited);
      progress.quota -= vertex.weight;
      if (vertex.verdict) this.visited++;
    }
    return { rest: [], unspent: Math.max(0, progress.quota) };
  }

  private prove(key: Key, size: number): void {
    this.proved.add(key);
    if (size >= WORTH_SHARING) this.news?.push(key.a, key.b, key.c, key.d);
  }

  private walkOf({ track, hints = [] }: Job): Walk {
    const known = this.walks[track];
    const isFull = known && known.context.terms.size > (known.termLimit ?? TERM_LIMIT);
    if (known && !isFull && known.hints === hints.join()) return known;
    const context = known && !isFull ? known.context : new Context(this.task.symbols);
    const search = this.tracks[track].search(track);
    const cursor = new Cursor(() => search(context, hints));
    const walk = { context, cursor, hints: hints.join(), termLimit: known && !isFull ? known.termLimit : null };
    this.walks[track] = walk;
    return walk;
  }
}

import type { Task } from "../../src-engine/decide/job.ts";
import { now } from "../system/waiting.ts";
import type { Checkpoint, Saved } from "./checkpoints.ts";
import { messageOf } from "./errors.ts";

const SAVE_EVERY_SECONDS = 3;

/** Saves one query's progress now and then. Failing to save never stops the query. */
export class Saver {
  /** Whether there is a file, which must then be kept up to date. */
  hasSaved = false;
  private readonly open: () => Promise<Checkpoint>;
  private readonly task: Task;
  private readonly notify: (text: string) => void;
  private checkpoint: Promise<Checkpoint> | undefined;
  private due = now() + SAVE_EVERY_SECONDS;
  private hasComplained = false;

  constructor(task: Task, origin: string, notify: (text: string) => void) {
    this.open = async () => new (await import("./checkpoints.ts")).Checkpoint(task, origin);
    this.task = task;
    this.notify = notify;
  }

  get isDue(): boolean {
    return now() >= this.due;
  }

  async load(): Promise<Saved | undefined> {
    this.checkpoint ??= this.open();
    return (await this.checkpoint).load();
  }

  /** For a saved verdict that has turned out not to be reliable. */
  async forget(): Promise<void> {
    if (this.checkpoint) (await import("./checkpoints.ts")).forget(this.task);
  }

  /** Whether it was saved. */
  async save(saved: Saved): Promise<boolean> {
    this.due = Number.POSITIVE_INFINITY;
    this.hasSaved = true;
    try {
      this.checkpoint ??= this.open();
      await (await this.checkpoint).save(saved);
      return true;
    } catch (error) {
      if (!this.hasComplained) this.notify(`This query cannot be resumed if it stops. ${messageOf(error)}`);
      this.hasComplained = true;
      return false;
    } finally {
      this.due = now() + SAVE_EVERY_SECONDS;
    }
  }
}

/** `tellapart worker`. */
import { once } from "node:events";
import { createInterface } from "node:readline";
import { z } from "zod";
import { release } from "../built.ts";
import { counted } from "../system/amounts.ts";
import { interruption } from "../system/signals.ts";
import { redact } from "../workers/cluster/address.ts";
import { ATTACHED, type Greeting, MISSED_PULSES, PULSE_SECONDS } from "../workers/cluster/attachment.ts";
import { versionOf } from "../workers/cluster/members.ts";
import { parseText } from "../workers/cluster/messages.ts";
import { QueueWorker } from "../workers/cluster/worker.ts";
import { UsageError } from "../workers/errors.ts";
import { notify, print } from "./terminal.ts";

interface Flags {
  readonly queue?: string;
  readonly local_workers?: number;
  readonly memory?: number;
  readonly attached?: true;
}

const greetingSchema = z.object({
  queue: z.string(),
  version: z.string(),
  engine: z.string(),
}) satisfies z.ZodType<Greeting>;

/** Listens to the run that started this worker over ssh. */
async function attach(): Promise<{ queue: string; detached: Promise<unknown> }> {
  const lines = createInterface({ input: process.stdin });
  const silence = setTimeout(() => lines.close(), MISSED_PULSES * PULSE_SECONDS * 1000);
  lines.on("line", () => silence.refresh());
  const detached = once(lines, "close");
  const [first = ""] = await Promise.race([once(lines, "line"), detached]);
  const greeting = parseText(greetingSchema, first);
  if (!greeting) throw new UsageError("--attached is for workers that -w starts.");
  if (greeting.engine !== release().engine) {
    throw new UsageError(`This worker is refused: it runs version ${versionOf()}, and the run ${versionOf(greeting)}.`);
  }
  return { queue: greeting.queue, detached };
}

export async function work({ local_workers: threads, memory, ...flags }: Flags): Promise<void> {
  const interrupted = once(interruption(), "abort");
  const attachment = flags.attached && (await attach());
  const queue = attachment?.queue ?? flags.queue;
  if (queue === undefined) throw new UsageError("A worker needs a queue: add --queue redis://HOST:PORT.");

  const worker = await QueueWorker.join({ queue, threads, memory, onNotice: notify });
  print(
    attachment ? ATTACHED : `Joined ${redact(queue)} with ${counted(worker.self.threads, "thread")}. Ctrl-C leaves.`,
  );
  await Promise.race([interrupted, attachment?.detached ?? interrupted]);
  await worker.leave();
}

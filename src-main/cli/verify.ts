/** `tellapart verify`. The threads are started first, and come up while the parser loads. */

import { Option } from "commander";
import { interruption, restoreSignals } from "../system/signals.ts";
import { unlessAborted } from "../system/waiting.ts";
import type { Distant } from "../workers/cluster/ssh.ts";
import { Verifier } from "../workers/verifier.ts";
import { EXPORTS } from "./exports.ts";
import { checkUsage, type Flags, verifierOptionsOf } from "./options.ts";
import { notify } from "./terminal.ts";
import type { VerifiedFile } from "./verified.ts";

export async function verify(files: readonly string[], flags: Flags): Promise<void> {
  checkUsage(files, flags);
  const verified = await withWorkers(files, flags);
  // An export works on this thread, where it would keep a handler of Ctrl-C from running.
  restoreSignals();
  for (const { flags: name, load } of EXPORTS) {
    const target = flags[new Option(name).attributeName()];
    if (load && typeof target === "string") await (await load()).write(target, verified, flags);
  }
}

async function withWorkers(files: readonly string[], flags: Flags): Promise<VerifiedFile[]> {
  const verifier = new Verifier(verifierOptionsOf(flags));
  const signal = interruption();
  const distant: Distant[] = [];

  async function gatherWorkers({ queue, distant_workers: hosts }: Flags): Promise<void> {
    await verifier.connect();
    if (queue === undefined || !hosts) return;
    const { Distant } = await import("../workers/cluster/ssh.ts");
    signal.throwIfAborted();
    // Ctrl-C reaches ssh too, and the end of its worker is then no news.
    const say = (text: string) => signal.aborted || notify(text);
    for (const host of hosts) distant.push(new Distant(host, queue, say));
    await Promise.all(distant.map(({ joined }) => joined));
  }

  try {
    await unlessAborted(gatherWorkers(flags), signal).catch((error) => {
      if (!signal.aborted) throw error;
    });
    return await (await import("./batch.ts")).verifyFiles(files, flags, verifier, signal);
  } finally {
    await Promise.all([verifier.close(), ...distant.map((workers) => workers.end())]);
  }
}

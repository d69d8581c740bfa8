/** `tellapart verify`. The threads are started first, and come up while the parser loads. */

import { interruption, restoreSignals } from "../system/signals.ts";
import { unlessAborted } from "../system/waiting.ts";
import type { CertificateFile } from "../workers/certificates/file.ts";
import type { Distant } from "../workers/cluster/ssh.ts";
import { Verifier } from "../workers/verifier.ts";
import { exportsAskedFor } from "./exports.ts";
import { checkUsage, type Flags, verifierOptionsOf } from "./options.ts";
import { notify, outputLost } from "./terminal.ts";
import type { VerifiedFile } from "./verified.ts";

export async function verify(files: readonly string[], flags: Flags): Promise<void> {
  checkUsage(files, flags);
  const { certificate } = flags;
  const exports = exportsAskedFor(flags);
  for (const { target } of exports) await (await import("./exports/save.ts")).refuseModels(target, files);
  // With no reader, a run goes on only for the files that it is to write.
  const stop = () => interruption(exports.length === 0 ? outputLost : undefined);
  const work = (signal: AbortSignal, file?: CertificateFile) => withWorkers(files, flags, signal, file);
  const verified = await (certificate === undefined
    ? work(stop())
    : (await import("./certificate.ts")).withCertificate(certificate, files, flags, work));
  // An export works on this thread, where it would keep a handler of Ctrl-C from running.
  restoreSignals();
  for (const { target, load } of exports) await (await load()).write(target, verified, flags);
}

async function withWorkers(
  files: readonly string[],
  flags: Flags,
  signal: AbortSignal,
  certificate?: CertificateFile,
): Promise<VerifiedFile[]> {
  const verifier = new Verifier(verifierOptionsOf(flags));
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
    return await (await import("./batch.ts")).verifyFiles(files, { flags, verifier, signal, certificate });
  } finally {
    await Promise.all([verifier.close(), ...distant.map((workers) => workers.end())]);
  }
}

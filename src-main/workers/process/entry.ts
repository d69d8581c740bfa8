/** The engine process. It lives as long as the channel to its host. */
import { messageOf } from "../errors.ts";
import { lowerThisProcess } from "../priority.ts";
import { Verifier } from "../verifier.ts";
import type { Query, Reply, Request } from "./messages.ts";

let verifier: Verifier | undefined;
let cancellation: AbortController | undefined;
let turn: Promise<unknown> = Promise.resolve();

/** The callback keeps a host that has died from being an error here: progress is still to be saved. */
const post = (reply: Reply) => process.send?.(reply, undefined, undefined, () => {});

async function verify({ task, options, ...given }: Query, signal: AbortSignal): Promise<void> {
  try {
    verifier ??= new Verifier(options);
    const result = await verifier.verify(task, {
      ...given,
      signal,
      onProgress: (progress) => post({ type: "progress", progress }),
      onNotice: (text) => post({ type: "notice", text }),
    });
    post({ type: "result", result });
  } catch (error) {
    post({ type: "refusal", message: messageOf(error) });
  }
}

async function close(): Promise<void> {
  await verifier?.close();
  verifier = undefined;
}

lowerThisProcess();

process.on("message", (request: Request) => {
  if (request.type === "verify") {
    cancellation = new AbortController();
    const { signal } = cancellation;
    turn = turn.then(() => verify(request.query, signal));
  } else {
    cancellation?.abort();
    if (request.type === "close") turn = turn.then(close);
  }
});

process.on("disconnect", () => {
  cancellation?.abort();
  void turn.then(close).finally(() => process.exit());
});

// A terminal may send these to the host and to this process alike. The host decides what they mean.
for (const signal of ["SIGINT", "SIGHUP"]) process.on(signal, () => {});

/** The engine process. It lives as long as the channel to its host. */
import { messageOf } from "../errors.ts";
import { lowerThisProcess } from "../priority.ts";
import { Verifier } from "../verifier.ts";
import type { Query, Question, Reply, Request } from "./messages.ts";

let verifier: Verifier | undefined;
let cancellation: AbortController | undefined;
let turn: Promise<unknown> = Promise.resolve();

/** The callback keeps a host that has died from being an error here: progress is still to be saved. */
const post = (reply: Reply) => process.send?.(reply, undefined, undefined, () => {});

function verify({ task, options, ...given }: Query, signal: AbortSignal) {
  verifier ??= new Verifier(options);
  return verifier.verify(task, {
    ...given,
    signal,
    onProgress: (progress) => post({ type: "progress", progress }),
    onNotice: (text) => post({ type: "notice", text }),
  });
}

function certify({ proof, options }: Extract<Question, { type: "certify" }>, signal: AbortSignal) {
  verifier ??= new Verifier(options);
  return verifier.certify(proof, signal);
}

async function answer(question: Question, signal: AbortSignal): Promise<void> {
  try {
    const result = await (question.type === "verify" ? verify(question.query, signal) : certify(question, signal));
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
  if (request.type === "verify" || request.type === "certify") {
    cancellation = new AbortController();
    const { signal } = cancellation;
    turn = turn.then(() => answer(request, signal));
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

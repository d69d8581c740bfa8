/** Asks the language worker, so that parsing never holds up typing. */
import type { AnswerOf, ArgumentsOf, QueryName } from "../../src-engine/language/editor/service.ts";
import type { Reply, Request } from "./language.worker.ts";

const LONGEST_WAIT_MS = 200;

const waiting = new Map<number, (reply: Reply) => void>();
let worker: Worker | undefined;
let requests = 0;

function start(): Worker {
  const started = new Worker(new URL("./language.worker.ts", import.meta.url), { type: "module" });
  started.onmessage = ({ data }: MessageEvent<Reply>) => waiting.get(data.id)?.(data);
  // The next question starts another.
  started.onerror = ({ message }) => {
    started.terminate();
    worker = undefined;
    for (const [id, settle] of waiting) settle({ id, error: new Error(message || "The language worker stopped.") });
  };
  return started;
}

/** A hidden page paints nothing, hence the limit. */
function painted(): Promise<unknown> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
}

/** The worker starts once the key or click has been drawn, as the two may have only one core to share. */
export async function ask<Name extends QueryName>(
  name: Name,
  source: string,
  ...args: ArgumentsOf<Name>
): Promise<AnswerOf<Name>> {
  await painted();
  return new Promise((resolve, reject) => {
    const id = requests++;
    waiting.set(id, (reply) => {
      waiting.delete(id);
      if ("error" in reply) reject(reply.error);
      else resolve(reply.value as AnswerOf<Name>);
    });
    worker ??= start();
    worker.postMessage({ id, name, source, args } satisfies Request<Name>);
  });
}

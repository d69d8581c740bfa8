/**
 * Runs a service in a worker thread, started at its first call. A computation cannot hear a cancellation, so one that
 * outlasts the grace period costs the thread its life: the calls that were waiting behind it go to a new thread.
 */
import { Worker } from "node:worker_threads";
import { builtFile } from "../../built.ts";
import { Caller } from "../../protocol/caller.ts";
import { type Client, type Contract, HostError } from "../../protocol/contract.ts";
import type { Reply, Request } from "../../protocol/messages.ts";
import type { Folders, Service, ThreadContext } from "../service.ts";
import type { ThreadName } from "./services.ts";

const GRACE_MS = 1000;
const LIMITS = { maxOldGenerationSizeMb: 2048, stackSizeMb: 64 };

export interface ThreadData extends Folders {
  readonly name: ThreadName;
}

export class ServiceThread {
  readonly caller = new Caller((request) => this.#post(request));
  readonly #data: ThreadData;
  readonly #entry: string;
  readonly #unanswered = new Map<number, Request>();
  readonly #deadlines = new Map<number, NodeJS.Timeout>();
  #worker?: Worker;

  constructor(data: ThreadData, entry = builtFile("service-thread.js")) {
    this.#data = data;
    this.#entry = entry;
  }

  async dispose(): Promise<void> {
    this.caller.failAll(new HostError("unavailable", "Tellapart is closing."));
    await this.#stop();
  }

  #post(request: Request): void {
    if (request.type === "call") this.#unanswered.set(request.id, request);
    else if (this.#unanswered.delete(request.id)) {
      this.#deadlines.set(request.id, setTimeout(() => this.#restart(), GRACE_MS).unref());
    } else return;
    this.#worker ??= this.#start();
    this.#worker.postMessage(request);
  }

  #start(): Worker {
    const worker = new Worker(this.#entry, { workerData: this.#data, resourceLimits: LIMITS });
    worker.on("message", (reply: Reply) => {
      if (reply.type !== "event") {
        this.#unanswered.delete(reply.id);
        clearTimeout(this.#deadlines.get(reply.id));
        this.#deadlines.delete(reply.id);
      }
      this.caller.receive(reply);
    });
    worker.on("error", (error) => {
      if (worker !== this.#worker) return;
      void this.#stop();
      this.caller.failAll(new HostError("internal", `The ${this.#data.name} thread stopped: ${error.message}`));
    });
    return worker;
  }

  #restart(): void {
    const waiting = [...this.#unanswered.values()];
    void this.#stop();
    for (const request of waiting) this.#post(request);
  }

  async #stop(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    for (const deadline of this.#deadlines.values()) clearTimeout(deadline);
    this.#deadlines.clear();
    this.#unanswered.clear();
    await worker?.removeAllListeners("message").terminate();
  }
}

/** The factory of a service whose real factory is listed under this name in `thread/services.ts`. */
export function inThread(name: ThreadName) {
  return <C extends Contract>({ home, assets, emit }: ThreadContext<C>, contract: C): Service<C> => {
    const thread = new ServiceThread({ name, home, assets });
    const client: Client<C> = thread.caller.client(name, contract);
    for (const event of Object.keys(contract.events)) client.on(event, (payload) => emit(event, payload));
    return { ...client, dispose: () => thread.dispose() } as Service<C>;
  };
}

/** The calling end of a connection, whatever carries it. Every call settles: by a reply, its signal, or `failAll`. */
import { type Client, type Contract, HostError } from "./contract.ts";
import { type Request, replySchema } from "./messages.ts";

type Listener = (payload: unknown) => void;

interface Pending {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export class Caller {
  readonly #post: (request: Request) => void;
  readonly #pending = new Map<number, Pending>();
  readonly #listeners = new Map<string, Set<Listener>>();
  #lastId = 0;

  constructor(post: (request: Request) => void) {
    this.#post = post;
  }

  client<C extends Contract>(service: string, contract: C): Client<C> {
    const methods = Object.keys(contract.methods).map((method) => [
      method,
      (input: unknown, signal?: AbortSignal) => this.#call(service, method, input, signal),
    ]);
    const on = (name: string, listener: Listener) => this.#listen(`${service}.${name}`, listener);
    return { ...Object.fromEntries(methods), on };
  }

  receive(message: unknown): void {
    const reply = replySchema.parse(message);
    if (reply.type === "event") {
      for (const listener of this.#listeners.get(`${reply.service}.${reply.name}`) ?? []) listener(reply.payload);
    } else if (reply.type === "result") this.#pending.get(reply.id)?.resolve(reply.value);
    else this.#pending.get(reply.id)?.reject(new HostError(reply.code, reply.message));
  }

  failAll(error: HostError): void {
    for (const pending of this.#pending.values()) pending.reject(error);
  }

  async #call(service: string, method: string, input: unknown, signal?: AbortSignal): Promise<unknown> {
    if (signal?.aborted) throw new HostError("cancelled", "Cancelled.");
    const id = ++this.#lastId;
    const cancel = () => {
      this.#pending.get(id)?.reject(new HostError("cancelled", "Cancelled."));
      this.#post({ type: "cancel", id });
    };
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending.set(id, { resolve, reject });
        this.#post({ type: "call", id, service, method, input });
      });
    } finally {
      this.#pending.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  #listen(key: string, listener: Listener): () => void {
    const listeners = this.#listeners.get(key) ?? new Set();
    this.#listeners.set(key, listeners.add(listener));
    return () => listeners.delete(listener);
  }
}

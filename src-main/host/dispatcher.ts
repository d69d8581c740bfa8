/** The answering end of one connection. Nothing reaches a service before its method's schema has accepted it. */
import { z } from "zod";
import { type Contract, HostError, messageOf } from "../protocol/contract.ts";
import { type Reply, type Request, requestSchema } from "../protocol/messages.ts";

type Handler = (input: unknown, signal: AbortSignal) => unknown;

export interface Endpoint {
  readonly contract: Contract;
  readonly service: object;
}

export class Dispatcher {
  readonly #endpoints: ReadonlyMap<string, Endpoint>;
  readonly #post: (reply: Reply) => void;
  readonly #running = new Map<number, AbortController>();

  constructor(endpoints: ReadonlyMap<string, Endpoint>, post: (reply: Reply) => void) {
    this.#endpoints = endpoints;
    this.#post = post;
  }

  /** False if the message is not a request at all. */
  receive(message: unknown): boolean {
    const request = requestSchema.safeParse(message).data;
    if (request?.type === "cancel") this.#running.get(request.id)?.abort();
    else if (request) void this.#answer(request);
    return request !== undefined;
  }

  close(): void {
    for (const call of this.#running.values()) call.abort();
  }

  async #answer(call: Request & { type: "call" }): Promise<void> {
    const { id } = call;
    const controller = new AbortController();
    this.#running.set(id, controller);
    try {
      this.#post({ type: "result", id, value: await this.#invoke(call, controller.signal) });
    } catch (error) {
      if (error instanceof HostError) this.#post({ type: "error", id, code: error.code, message: error.message });
      else this.#post({ type: "error", id, code: "internal", message: `Internal error: ${messageOf(error)}` });
    } finally {
      this.#running.delete(id);
    }
  }

  #invoke(call: Request & { type: "call" }, signal: AbortSignal): unknown {
    const name = `${call.service}.${call.method}`;
    const endpoint = this.#endpoints.get(call.service);
    if (!endpoint || !Object.hasOwn(endpoint.contract.methods, call.method)) {
      throw new HostError("not-found", `There is no method ${name}.`);
    }
    const input = endpoint.contract.methods[call.method].input.safeParse(call.input);
    if (!input.success) throw new HostError("invalid", `Bad input to ${name}: ${z.prettifyError(input.error)}`);
    return (endpoint.service as Record<string, Handler>)[call.method](input.data, signal);
  }
}

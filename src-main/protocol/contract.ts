/**
 * How a service describes itself to the window. A method's input is a Zod schema, checked when a call arrives at the
 * host. Results and events are plain JSON.
 */
import type { z } from "zod";

export interface Method<Input extends z.ZodType = z.ZodType, Output = unknown> {
  readonly input: Input;
  /** Never set: it carries the type. */
  readonly output?: Output;
}

export interface HostEvent<Payload = unknown> {
  /** Never set: it carries the type. */
  readonly payload?: Payload;
}

export interface Contract {
  readonly methods: Readonly<Record<string, Method>>;
  readonly events: Readonly<Record<string, HostEvent>>;
}

export function method<Input extends z.ZodType>(input: Input) {
  return { returns: <Output = void>(): Method<Input, NoInfer<Output>> => ({ input }) };
}

export function event<Payload>(): HostEvent<Payload> {
  return {};
}

export type OutputOf<M> = M extends Method<z.ZodType, infer Output> ? Output : never;
export type PayloadOf<E> = E extends HostEvent<infer Payload> ? Payload : never;

/** A service as its callers see it. */
export type Client<C extends Contract> = {
  readonly [Name in keyof C["methods"]]: (
    input: z.input<C["methods"][Name]["input"]>,
    signal?: AbortSignal,
  ) => Promise<OutputOf<C["methods"][Name]>>;
} & {
  /** Returns the function that stops listening. */
  on<Name extends keyof C["events"] & string>(
    name: Name,
    listener: (payload: PayloadOf<C["events"][Name]>) => void,
  ): () => void;
};

export const ERROR_CODES = [
  "invalid",
  "not-found",
  "forbidden",
  "conflict",
  "storage",
  "unavailable",
  "cancelled",
  "internal",
] as const;
export type ErrorCode = (typeof ERROR_CODES)[number];

/** A failure whose message is a sentence for the user. It crosses every transport unchanged. */
export class HostError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.name = "HostError";
    this.code = code;
  }
}

export function hasCode(error: unknown, code: ErrorCode): boolean {
  return error instanceof HostError && error.code === code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

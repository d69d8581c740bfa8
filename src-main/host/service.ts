/** What a service is given, and what it must provide. */
import type { z } from "zod";
import type { Contract, OutputOf, PayloadOf } from "../protocol/contract.ts";
import type { Engine } from "../workers/verifier.ts";
import type { Access } from "./files/access.ts";
import type { SettingsStore } from "./settings/store.ts";

/** The signal fires when the caller cancels or goes away. */
export type Service<C extends Contract> = {
  readonly [Name in keyof C["methods"]]: (
    input: z.output<C["methods"][Name]["input"]>,
    signal: AbortSignal,
  ) => OutputOf<C["methods"][Name]> | Promise<OutputOf<C["methods"][Name]>>;
} & { dispose?(): void | Promise<void> };

export interface Folders {
  /** The user's data folder. */
  readonly home: string;
  /** The examples and lessons that ship with the application. */
  readonly assets: string;
}

export interface ThreadContext<C extends Contract = Contract> extends Folders {
  emit<Name extends keyof C["events"] & string>(name: Name, payload: PayloadOf<C["events"][Name]>): void;
}

export interface ServiceContext<C extends Contract = Contract> extends ThreadContext<C> {
  readonly access: Access;
  readonly engine: Engine;
  readonly launch: Launch;
  readonly settings: SettingsStore;
}

/** How the application was started. Its paths are real, and granted. */
export interface Launch {
  /** Set by `tellapart serve`: the only folder that it reaches. */
  readonly root?: string;
  /** The session empties this, so that each is opened once. */
  readonly toOpen: string[];
}

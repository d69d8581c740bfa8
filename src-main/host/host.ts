/** The application without its window: the services, and the connections that they answer. */
import { packagedFile } from "../built.ts";
import type { Contract } from "../protocol/contract.ts";
import { contracts, type ServiceName } from "../protocol/contracts.ts";
import type { Reply } from "../protocol/messages.ts";
import type { Engine } from "../workers/verifier.ts";
import { Dispatcher, type Endpoint } from "./dispatcher.ts";
import type { Access } from "./files/access.ts";
import type { Launch, Service, ServiceContext } from "./service.ts";
import { type Factory, factories } from "./services.ts";
import { type Keychain, SettingsStore } from "./settings/store.ts";

export interface HostOptions {
  readonly home: string;
  readonly access: Access;
  /** The host closes it. */
  readonly engine: Engine;
  readonly launch: Launch;
  readonly keychain?: Keychain;
  readonly desktop?: Factory<"desktop">;
}

export interface Connection {
  /** False if the message is not a request. */
  receive(message: unknown): boolean;
  /** Cancels the connection's calls. Runs go on. */
  close(): void;
}

type AnyFactory = (context: ServiceContext, contract: never) => Pick<Service<Contract>, "dispose">;

export class Host {
  readonly #endpoints = new Map<string, Endpoint & { service: ReturnType<AnyFactory> }>();
  readonly #listeners = new Set<(reply: Reply) => void>();

  constructor({ home, access, engine, launch, keychain, desktop }: HostOptions) {
    const settings = new SettingsStore(home, keychain);
    const shared = { home, access, engine, launch, assets: packagedFile("assets"), settings };
    for (const [name, factory] of Object.entries({ ...factories, desktop })) {
      if (!factory) continue;
      const emit = (event: string, payload: unknown) => {
        for (const post of this.#listeners) post({ type: "event", service: name, name: event, payload });
      };
      const contract = contracts[name as ServiceName];
      this.#endpoints.set(name, { contract, service: (factory as AnyFactory)({ ...shared, emit }, contract as never) });
    }
  }

  connect(post: (reply: Reply) => void): Connection {
    const dispatcher = new Dispatcher(this.#endpoints, post);
    this.#listeners.add(post);
    return {
      receive: (message) => dispatcher.receive(message),
      close: () => {
        this.#listeners.delete(post);
        dispatcher.close();
      },
    };
  }

  /** Stops every run, saving its pending jobs, and ends every thread. */
  async close(): Promise<void> {
    await Promise.all([...this.#endpoints.values()].map(({ service }) => service.dispose?.()));
  }
}

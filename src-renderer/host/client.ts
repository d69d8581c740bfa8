import type { Client, Contract } from "../../src-main/protocol/contract.ts";
import { type Contracts, contracts, type ServiceName } from "../../src-main/protocol/contracts.ts";
import { bridge, connect } from "./transport.ts";

const caller = connect();

/** The host's services: `await host.files.read({ path })`, `host.files.on("changed", listener)`. */
export const host = Object.fromEntries(
  Object.entries<Contract>(contracts).map(([name, contract]) => [name, caller.client(name, contract)]),
) as unknown as { readonly [Name in ServiceName]: Client<Contracts[Name]> };

export const isDesktop = bridge !== undefined;

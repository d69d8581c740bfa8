import { isIP } from "node:net";
import { Redis } from "ioredis";
import { settlesWithin } from "../../system/waiting.ts";
import { messageOf, UsageError } from "../errors.ts";
import type { Address } from "./address.ts";

const CONNECT_SECONDS = 4;
const RETRY_SECONDS = 0.25;

function explain(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  const message = messageOf(error);
  if (code === "ECONNREFUSED") return "nothing listens there";
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return "no such host is known";
  if (message.startsWith("NOAUTH")) return "it needs a password";
  if (/^WRONGPASS|invalid password/.test(message)) return "it refused the password";
  if (/certificate/i.test(message)) {
    return `its certificate is not trusted (${message}); NODE_EXTRA_CA_CERTS can name a file of authorities`;
  }
  if (code === "ECONNRESET" || /closed/.test(message))
    return "it closed the connection; if it uses TLS, write rediss://";
  return message;
}

/** Fails within seconds if there is no queue there. Once made, the connection mends itself for as long as it is kept. */
export async function connect(address: Address): Promise<Redis> {
  const { host, port, db, username, password, isSecure, shown } = address;
  let wasReached = false;
  let failure: unknown;
  const redis = new Redis({
    host,
    port,
    db,
    username,
    password,
    tls: isSecure ? { servername: isIP(host) ? undefined : host } : undefined,
    lazyConnect: true,
    keepAlive: 10_000,
    disconnectTimeout: 100,
    // BullMQ needs commands to wait for the connection's return.
    maxRetriesPerRequest: null,
    retryStrategy: () => (wasReached ? RETRY_SECONDS * 1000 : null),
  });
  const remember = (error: unknown) => {
    failure ??= error;
  };
  redis.on("error", remember);

  const greeting = redis
    .connect()
    .then(() => redis.ping())
    .catch(remember);
  if (!(await settlesWithin(greeting, CONNECT_SECONDS))) remember(`no answer in ${CONNECT_SECONDS} s`);
  if (failure !== undefined) {
    redis.disconnect();
    // A server's error can quote the command that it did not understand.
    const why = password ? explain(failure).replaceAll(password, "…") : explain(failure);
    throw new UsageError(`Cannot reach the queue at ${shown}: ${why}.`);
  }
  wasReached = true;
  return redis;
}

/** A server can greet us and still be of no use: read-only, full, or closed to this user's commands. */
export async function firstUse<T>(redis: Redis, address: Address, commands: Promise<T>): Promise<T> {
  try {
    if (await settlesWithin(commands, CONNECT_SECONDS)) return await commands;
    throw new Error(`no answer in ${CONNECT_SECONDS} s`);
  } catch (error) {
    redis.disconnect();
    throw new UsageError(`Cannot use the queue at ${address.shown}: ${messageOf(error).replace(/\.$/, "")}.`);
  }
}

/** For a command whose failure the next heartbeat notices and makes good. */
export function ignore(): void {}

/** Who is on a queue. Each member renews its entry; by Redis's clock, since those of the machines may differ. */
import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import type { Redis } from "ioredis";
import { release } from "../../built.ts";
import type { WorkerInfo } from "../../protocol/result.ts";
import { MEMBERS_KEY, type Member, memberSchema, PREFIX, parseText, queueName } from "./messages.ts";

export const HEARTBEAT_SECONDS = 0.5;

/** A member that has been silent for this long is taken for dead. */
export const SILENCE_SECONDS = 6;

/** Renews ARGV[1], if given, and lists the living. */
const ROLL_CALL = `
  local now = redis.call("TIME")[1]
  if ARGV[1] ~= "" then
    redis.call("ZADD", KEYS[1], now + ${SILENCE_SECONDS}, ARGV[1])
    redis.call("EXPIRE", KEYS[1], ${SILENCE_SECONDS})
  end
  return redis.call("ZRANGEBYSCORE", KEYS[1], now, "+inf")`;

/** Takes ARGV[1] and the dead off the list. If no coordinator and no job is left, BullMQ's bookkeeping goes too. */
const LEAVE = `
  redis.call("ZREM", KEYS[1], ARGV[1])
  redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", redis.call("TIME")[1] - 1)
  for _, member in ipairs(redis.call("ZRANGE", KEYS[1], 0, -1)) do
    if string.find(member, '"role":"coordinator"', 1, true) then return end
  end
  if redis.call("EXISTS", KEYS[2], KEYS[3]) == 0 then redis.call("DEL", unpack(KEYS, 4)) end`;

const JOB_LISTS = ["wait", "active"];
const BOOKKEEPING = ["meta", "id", "events", "marker", "stalled", "stalled-check"];

export function newMember(role: Member["role"], threads: number): Member {
  return { id: randomUUID(), role, host: hostname().replace(/[^\w.-]/g, "_") || "unnamed", threads, ...release() };
}

export async function rollCall(redis: Redis, self?: Member): Promise<Member[]> {
  const entries = (await redis.eval(ROLL_CALL, 1, MEMBERS_KEY, self ? JSON.stringify(self) : "")) as string[];
  return entries.flatMap((entry) => parseText(memberSchema, entry) ?? []);
}

export async function leave(redis: Redis, self: Member): Promise<void> {
  const keys = [MEMBERS_KEY, ...[...JOB_LISTS, ...BOOKKEEPING].map((name) => `${PREFIX}:${queueName()}:${name}`)];
  await redis.eval(LEAVE, keys.length, ...keys, JSON.stringify(self));
}

export function workersAmong(members: readonly Member[]): WorkerInfo[] {
  return members
    .filter(({ role }) => role === "worker")
    .map(({ id, host, threads, ...of }) => ({
      id,
      host,
      threads,
      version: versionOf(of),
      refused: of.engine !== release().engine,
    }))
    .sort((a, b) => a.host.localeCompare(b.host) || a.id.localeCompare(b.id));
}

/** Two builds of one version number can differ, so the engine is named too. */
export function versionOf({ version, engine } = release()): string {
  return `${version}+${engine.slice(0, 8)}`;
}

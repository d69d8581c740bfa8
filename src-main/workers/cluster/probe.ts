import type { WorkerInfo } from "../../protocol/result.ts";
import { parseAddress } from "./address.ts";
import { connect, firstUse } from "./connection.ts";
import { rollCall, workersAmong } from "./members.ts";

/** The workers on a queue. It writes nothing, and rejects within seconds if the queue cannot be used. */
export async function listWorkers(queue: string): Promise<WorkerInfo[]> {
  const address = parseAddress(queue);
  const redis = await connect(address);
  const members = await firstUse(redis, address, rollCall(redis));
  redis.disconnect();
  return workersAmong(members);
}

import { availableParallelism } from "node:os";
import { HostError, messageOf } from "../../protocol/contract.ts";
import type { QueueInput, Settings, settings } from "../../protocol/settings.ts";
import type { Service, ServiceContext } from "../service.ts";

export function createSettings({ settings: store }: ServiceContext<typeof settings>): Service<typeof settings> {
  async function urlOf({ address, password }: QueueInput): Promise<string> {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url?.host || !/^rediss?:$/.test(url.protocol) || !/^\/?\d*$/.test(url.pathname) || url.search || url.hash) {
      throw new HostError("invalid", "A queue's address looks like redis://host:6379, or rediss://host:6379 with TLS.");
    }
    if (password) url.password = encodeURIComponent(password);
    const { queue } = await store.read();
    return queue && password === undefined && describe(queue)?.address === url.href ? queue : url.href;
  }

  return {
    async get() {
      const { theme, options, queue } = await store.read();
      return { theme, options, queue: describe(queue), cores: availableParallelism(), problems: store.takeProblems() };
    },
    set: (preferences) => store.update(preferences),
    async setQueue(input) {
      const queue = input.queue && (await urlOf(input.queue));
      await store.update({ queue });
      return describe(queue);
    },
    async testQueue(input) {
      const url = await urlOf(input);
      const { listWorkers } = await import("../../workers/cluster/probe.ts");
      return listWorkers(url).catch((error) => {
        throw new HostError("unavailable", messageOf(error));
      });
    },
  };
}

function describe(queue: string | undefined): Settings["queue"] {
  if (queue === undefined) return undefined;
  const url = new URL(queue);
  const hasPassword = url.password !== "";
  url.password = "";
  return { address: url.href, hasPassword };
}

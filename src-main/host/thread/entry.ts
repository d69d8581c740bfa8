import { parentPort, workerData } from "node:worker_threads";
import type { Reply } from "../../protocol/messages.ts";
import { Dispatcher } from "../dispatcher.ts";
import type { ThreadData } from "./client.ts";
import { threadServices } from "./services.ts";

const post = (reply: Reply) => parentPort?.postMessage(reply);

async function serve({ name, home, assets }: ThreadData): Promise<void> {
  const { contract, load } = threadServices[name];
  const create = await load();
  const service = create({
    home,
    assets,
    emit: (event, payload) => post({ type: "event", service: name, name: event, payload }),
  });
  const dispatcher = new Dispatcher(new Map([[name, { contract, service }]]), post);
  parentPort?.on("message", (message) => dispatcher.receive(message));
}

void serve(workerData);

/** `tellapart serve`: the application in a browser. */
import { once } from "node:events";
import { existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import { dirname } from "node:path";
import { builtFile } from "../built.ts";
import { Access } from "../host/files/access.ts";
import { Host } from "../host/host.ts";
import { messageOf } from "../protocol/contract.ts";
import { explain } from "../storage/explain.ts";
import { dataFolder } from "../storage/home.ts";
import { interruption } from "../system/signals.ts";
import { UsageError } from "../workers/errors.ts";
import { EngineProcess } from "../workers/process/client.ts";
import { listen } from "./server.ts";

export interface ServeOptions {
  /** A folder, or a file to open, whose folder is then the one served. */
  readonly path?: string;
  readonly port?: number;
  readonly open: boolean;
}

/** Resolves once a signal has stopped the server and its runs are saved. */
export async function serve({ path = ".", port = 0, open }: ServeOptions): Promise<void> {
  if (!existsSync(builtFile("renderer", "index.html"))) {
    throw new UsageError("The window has not been built. Run “npm run build”.");
  }
  const access = new Access();
  const launch = await launchAt(path, access);
  const host = new Host({ home: dataFolder(), access, launch, engine: new EngineProcess() });
  try {
    const server = await listen(host, port).catch((error) => {
      throw new UsageError(messageOf(error));
    });
    const stopped = once(interruption(), "abort");
    console.log(`Tellapart is at ${server.address}`);
    console.log(`It reaches only the files under ${launch.root}. Press Ctrl-C to stop.`);
    if (open) void openBrowser(server.address);
    await stopped;
    server.close();
  } finally {
    await host.close();
  }
}

async function launchAt(path: string, access: Access) {
  const stats = await stat(path).catch((error) => {
    throw new UsageError(explain(error, "serve", path).message);
  });
  const real = await access.grant(path);
  return stats.isDirectory() ? { root: real, toOpen: [] } : { root: await access.grant(dirname(real)), toOpen: [real] };
}

async function openBrowser(address: string): Promise<void> {
  const giveUp = () => console.log("No browser could be started. Open the address yourself.");
  try {
    const { default: open } = await import("open");
    (await open(address)).on("error", giveUp);
  } catch {
    giveUp();
  }
}

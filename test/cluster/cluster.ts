/** A real Redis server and worker processes for one test. */
import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { startRedis, startWorker } from "../../scripts/local-cluster.mjs";
import { builtFile } from "../../src-main/built.ts";
import { PREFIX, queueName } from "../../src-main/workers/cluster/messages.ts";
import { type Scratch, until } from "../support/command.ts";

/** Tests are skipped where their server is missing, but never in CI on Linux. They need signals, which Windows lacks. */
export function lacks(...programs: string[]): boolean {
  if (process.platform === "win32") return true;
  return (
    !(process.env.CI && process.platform === "linux") &&
    programs.some((program) => spawnSync(program, ["-V"]).error !== undefined)
  );
}

export async function startCluster(scratch: Scratch, options: string[] = [], password?: string) {
  let server = await startRedis({ options: [...options, ...(password ? ["--requirepass", password] : [])] });
  const { port } = server;
  const url = password ? server.url.replace("//", `//:${encodeURIComponent(password)}@`) : server.url;
  const redis = new Redis({ host: "127.0.0.1", port, password, retryStrategy: () => 50 }).on("error", () => {});
  scratch.defer(() => {
    redis.disconnect();
    return server.stop();
  });
  const active = () => redis.llen(`${PREFIX}:${queueName()}:active`);

  return {
    url,
    port,
    redis,
    active,
    jobsSent: async () => Number(await redis.get(`${PREFIX}:${queueName()}:id`)),
    /** The flags of a run that leaves all its work to the queue. */
    flags: ["--json", "--queue", url, "-l", "0"],
    async addWorker(given = {}) {
      const worker = await startWorker(url, { env: scratch.env, ...given });
      scratch.defer(() => worker.stop());
      return worker;
    },
    /** Freezes a cluster's only worker at a moment when it holds a job. */
    async freeze({ child }) {
      await until(async () => {
        child.kill("SIGSTOP");
        const holdsJob = (await active()) > 0 && (await redis.ping()) && (await active()) > 0;
        if (!holdsJob) child.kill("SIGCONT");
        return holdsJob;
      });
    },
    async restartEmpty() {
      await server.stop();
      server = await startRedis({ port, options });
    },
  };
}

/** A copy of the build that takes itself for another version. Returns its folder. */
export function otherVersion(scratch: Scratch): string {
  const folder = join(scratch.folder, "other");
  cpSync(builtFile(), join(folder, "dist"), {
    recursive: true,
    filter: (path) => !/renderer|types|bytecode/.test(path),
  });
  writeFileSync(join(folder, "dist/release.json"), JSON.stringify({ version: "9.9.9", engine: "0123456789abcdef" }));
  return folder;
}

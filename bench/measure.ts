/** Times Tellapart and DeepSec from outside, as a user would. */
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { QueryResult } from "../src-main/protocol/result.ts";
import type { Bench, Measurement } from "./benchmark.ts";

const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

/** Tellapart stops itself at the limit. This much later it is taken to hang. */
const GRACE_SECONDS = 20;

interface Finished {
  readonly seconds: number;
  /** What it wrote to descriptors 1, 2 and 3. */
  readonly output: readonly string[];
}

/** Runs a program in a process group of its own, because DeepSec's workers outlive it. */
function timed(program: string, args: readonly string[], limit: number, env: NodeJS.ProcessEnv): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const grouped = process.platform !== "win32";
    const started = performance.now();
    const child = spawn(program, args, {
      detached: grouped,
      env: { ...process.env, ...env },
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    });
    const end = () => {
      try {
        if (child.pid) process.kill(grouped ? -child.pid : child.pid, "SIGKILL");
      } catch {
        // Nothing was left.
      }
    };
    const timer = setTimeout(end, limit * 1000);
    process.on("exit", end);

    const output = ["", "", ""];
    for (const i of output.keys()) {
      child.stdio[i + 1]?.on("data", (chunk) => {
        output[i] += chunk;
      });
    }
    let seconds = 0;
    child.on("error", (error) => reject(new Error(`Cannot run ${program}: ${error.message}`)));
    child.on("exit", () => {
      seconds = (performance.now() - started) / 1000;
      end();
    });
    child.on("close", () => {
      clearTimeout(timer);
      process.off("exit", end);
      resolve({ seconds, output });
    });
  });
}

function saveModel(folder: string, source: string): string {
  const path = join(folder, "model.dps");
  writeFileSync(path, source);
  return path;
}

export function createBench(settings: Omit<Bench, "verify">): Bench {
  const { cli, folder } = settings;
  return {
    ...settings,
    async verify(source, flags = [], limit = settings.limit): Promise<Measurement> {
      const options = ["--json", "--no-save", "--timeout", String(limit), ...flags];
      const args = ["--require", PEAK_MEMORY, cli, ...options, saveModel(folder, source)];
      const { seconds, output } = await timed(process.execPath, args, limit + GRACE_SECONDS, {
        TELLAPART_HOME: join(folder, "home"),
      });
      const [json, errors, kilobytes] = output;
      const result: QueryResult | undefined = json ? JSON.parse(json).queries[0] : undefined;
      if (!result) throw new Error(`Tellapart gave no verdict. ${errors}${json}`.trim());
      const { certificateBytes, uncheckedBecause } = result;
      const measured = { verdict: result.verdict, seconds, nodes: result.nodes, megabytes: Number(kilobytes) / 1024 };
      return result.verdict === "unknown"
        ? { ...measured, reason: result.stopped }
        : { ...measured, certificateBytes, uncheckedBecause };
    },
  };
}

export const DEEPSEC = process.env.DEEPSEC || undefined;

export type PeerMeasurement = Pick<Measurement, "verdict" | "seconds" | "reason">;

/** DeepSec gets the better of one process and a worker per core. */
export async function measurePeer(bench: Bench, executable: string, source: string): Promise<PeerMeasurement> {
  const path = saveModel(bench.folder, source);
  let best: PeerMeasurement = { verdict: "unknown", seconds: bench.limit, reason: "failed" };
  for (const mode of [
    ["-l", String(availableParallelism())],
    ["-d", "false"],
  ]) {
    const { seconds, output } = await timed(executable, ["-q", ...mode, path], best.seconds, { HOME: bench.folder });
    const result = /Result query 1: .*/.exec(output[0])?.[0];
    if (result && seconds < best.seconds)
      best = { verdict: /not (trace|session)/.test(result) ? "attack" : "holds", seconds };
    else if (best.verdict === "unknown" && seconds >= bench.limit) best = { ...best, reason: "timeout" };
  }
  return best;
}

/** The built `tellapart serve`, as a process of its own with a scratch folder and a scratch home. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export type Files = Record<string, string | Uint8Array>;

export function scratch(files: Files = {}) {
  const base = realpathSync(mkdtempSync(join(tmpdir(), "tellapart-")));
  const [folder, home] = [join(base, "protocols"), join(base, "home")];
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return { base, folder, home };
}

interface ServeOptions {
  readonly home: string;
  readonly path: string;
  /** Another build's command line. */
  readonly cli?: string;
  /** The largest file that the server can write, in blocks of 512 bytes: a full disk that needs no privileges. */
  readonly fileBlocks?: number;
}

export async function startServer({ home, path, cli = CLI, fileBlocks }: ServeOptions) {
  const command = [process.execPath, cli, "serve", "--port", "0", "--no-open", path];
  const limited = ["sh", "-c", `ulimit -f ${fileBlocks}; exec "$@"`, "sh", ...command];
  const [program, ...args] = fileBlocks === undefined ? command : limited;
  const child = spawn(program, args, { env: { ...process.env, TELLAPART_HOME: home } });
  // The engine's process shares the output, so this waits for it too.
  const exited = once(child, "close");
  let output = "";
  const address = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => {
        output += data;
        const found = /http:\S+(?=\n)/.exec(output);
        if (found) resolve(found[0]);
      });
    }
    child.on("close", (status) => reject(new Error(`serve ended with status ${status}: ${output}`)));
  });
  return {
    address,
    output: () => output,
    /** Resolves to the exit status. */
    async stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

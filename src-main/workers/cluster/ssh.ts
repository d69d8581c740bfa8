/**
 * Workers on other machines, started over ssh. The queue's address goes to each on its standard input, never in a
 * command line, and a worker ends when that input does: so none outlives us, however we end.
 */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { release } from "../../built.ts";
import { settlesWithin } from "../../system/waiting.ts";
import { UsageError } from "../errors.ts";
import { withPassword } from "./address.ts";
import { ATTACHED, type Greeting, PULSE_SECONDS } from "./attachment.ts";

export interface DistantWorkers {
  readonly host: string;
  /** The folder that holds the `tellapart` command, a built checkout, or the command itself. */
  readonly path: string;
  /** Absent: one per core there. */
  readonly threads?: number;
}

const START_SECONDS = 30;
const END_SECONDS = 0.5;
const SSH_OPTIONS = ["-T", "-o", "BatchMode=yes", "-o", "ConnectTimeout=10", "-o", "ServerAliveInterval=15"];

const FIND_AND_RUN =
  'p=$1; shift; for c in "$p/tellapart" "$p/dist/cli.js" "$p"; do if [ -f "$c" ]; then exec "$c" "$@"; fi; done; ' +
  'echo "there is no tellapart command in $p" >&2; exit 127';

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

export function sshArguments({ host, path, threads }: DistantWorkers): string[] {
  if (!/^[\w[][\w.@:%[\]-]*$/.test(host)) throw new UsageError(`${JSON.stringify(host)} is not a host name for ssh.`);
  // ssh starts in the home folder.
  const place = path.startsWith("/") ? path : `./${path.replace(/^~(\/|$)/, "")}`;
  const words = [FIND_AND_RUN, "sh", place, "worker", "--attached", ...(threads ? ["-l", String(threads)] : [])];
  return [...SSH_OPTIONS, "--", host, `sh -c ${words.map(quote).join(" ")}`];
}

export class Distant {
  /** Rejects with a `UsageError` if the worker cannot be started or cannot join. */
  readonly joined: Promise<void>;
  private readonly ssh: ChildProcessWithoutNullStreams;
  private readonly exit: Promise<string>;
  private isEnding = false;

  constructor(workers: DistantWorkers, queue: string, onNotice: (text: string) => void) {
    const greeting: Greeting = { queue: withPassword(queue), ...release() };
    const { TELLAPART_QUEUE_PASSWORD: _, ...env } = process.env;
    const ssh = spawn("ssh", sshArguments(workers), { env });
    this.ssh = ssh;
    ssh.stdin.on("error", () => {}).write(`${JSON.stringify(greeting)}\n`);
    const pulse = setInterval(() => ssh.stdin.write("\n"), PULSE_SECONDS * 1000);

    let said = "";
    ssh.stderr.on("data", (chunk) => {
      said = (said + chunk).slice(-1000);
    });
    this.exit = new Promise<string>((resolve) => {
      ssh.on("error", (error) => resolve(`ssh cannot be run (${error.message}).`));
      ssh.on("close", (status) => resolve(said.trim().replace(/\p{C}+/gu, " ") || `ssh ended with status ${status}.`));
    }).finally(() => clearInterval(pulse));

    this.joined = this.awaitJoining(workers.host).then(() => {
      void this.exit.then((why) => this.isEnding || onNotice(`The worker on ${workers.host} has gone: ${why}`));
    });
    // Nobody waits for this one if another has failed first.
    this.joined.catch(() => {});
  }

  async end(): Promise<void> {
    this.isEnding = true;
    this.ssh.stdin.end();
    if (!(await settlesWithin(this.exit, END_SECONDS))) this.ssh.kill();
  }

  private async awaitJoining(host: string): Promise<void> {
    let output = "";
    const attached = new Promise<undefined>((resolve) => {
      this.ssh.stdout.on("data", (chunk) => {
        output = output.slice(-ATTACHED.length) + chunk;
        if (output.includes(ATTACHED)) resolve(undefined);
      });
    });
    const outcome = Promise.race([attached, this.exit]);
    const failure = (await settlesWithin(outcome, START_SECONDS)) ? await outcome : `no answer in ${START_SECONDS} s.`;
    if (failure !== undefined) throw new UsageError(`Cannot start a worker on ${host}: ${failure}`);
  }
}

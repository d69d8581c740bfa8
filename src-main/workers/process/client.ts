/**
 * Verifies in a process apart, because only a process can be given a low priority on every system. It is started by the
 * first query, kept for the next, and replaced if it dies.
 */
import { type ChildProcess, fork } from "node:child_process";
import { builtFile } from "../../built.ts";
import type { Certified, QueryResult, VerifierOptions } from "../../protocol/result.ts";
import { now } from "../../system/waiting.ts";
import { canResume } from "../checkpoints.ts";
import { UsageError } from "../errors.ts";
import type { Engine, Verifying, VerifyOptions } from "../verifier.ts";
import type { Query, Question, Reply, Request } from "./messages.ts";

interface Running {
  readonly child: ChildProcess;
  readonly ended: Promise<void>;
}

/** For one verifier at a time, and one query at a time. */
export class EngineProcess implements Engine {
  private running: Running | undefined;
  private onEnd: ((cause: string) => void) | undefined;

  open(options: VerifierOptions): Verifying {
    return {
      verify: (task, { origin, resume, ...watching } = {}) => this.verify({ task, options, origin, resume }, watching),
      certify: (proof, signal) =>
        this.ask<Certified>({ type: "certify", proof, options }, { signal }, (uncheckedBecause) => {
          return { checked: false, uncheckedBecause, checkSeconds: 0, stop: "fault" };
        }),
      close: async () => this.send({ type: "close" }),
    };
  }

  another(): Engine {
    return new EngineProcess();
  }

  async close(): Promise<void> {
    const { running } = this;
    if (running?.child.connected) running.child.disconnect();
    await running?.ended;
  }

  private verify(query: Query, watching: VerifyOptions): Promise<QueryResult> {
    const started = now();
    let nodes = 0;
    const onProgress: VerifyOptions["onProgress"] = (progress) => {
      nodes = progress.nodes;
      watching.onProgress?.(progress);
    };
    return this.ask<QueryResult>({ type: "verify", query }, { ...watching, onProgress }, (reason) => ({
      verdict: "unknown",
      reason,
      stopped: "fault",
      resumable: canResume(query.task),
      kind: query.task.query.kind,
      seconds: Math.round(1000 * (now() - started)) / 1000,
      nodes,
    }));
  }

  private ask<Result extends QueryResult | Certified>(
    question: Question,
    { signal, onProgress, onNotice }: VerifyOptions,
    ifDead: (reason: string) => Result,
  ): Promise<Result> {
    this.running ??= this.start();
    const { child } = this.running;
    const cancel = () => this.send({ type: "cancel" });
    const answer = new Promise<Result>((resolve, reject) => {
      child.on("message", (reply: Reply) => {
        if (reply.type === "result") resolve(reply.result as Result);
        else if (reply.type === "refusal") reject(new UsageError(reply.message));
        else if (reply.type === "notice") onNotice?.(reply.text);
        else onProgress?.(reply.progress);
      });
      this.onEnd = (cause) => resolve(ifDead(`the engine's process died (${cause})`));
      this.send(question);
    });
    if (signal?.aborted) cancel();
    signal?.addEventListener("abort", cancel);
    return answer.finally(() => {
      this.onEnd = undefined;
      child.removeAllListeners("message");
      signal?.removeEventListener("abort", cancel);
    });
  }

  /** A message is lost only with the process, whose end answers the query. */
  private send(request: Request): void {
    this.running?.child.send?.(request, () => {});
  }

  private start(): Running {
    const child = fork(builtFile("engine-process.js"), {
      // A session of its own, whose priority can be lowered without lowering the terminal's.
      detached: process.platform === "linux",
      serialization: "advanced",
      execArgv: [],
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    const ended = new Promise<string>((resolve) => {
      child.on("error", ({ message }) => resolve(message));
      child.on("exit", (status, signal) => resolve(signal ?? `status ${status}`));
    }).then((cause) => {
      this.running = undefined;
      this.onEnd?.(cause);
    });
    return { child, ended };
  }
}

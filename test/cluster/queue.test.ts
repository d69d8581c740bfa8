import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { freePort } from "../../scripts/local-cluster.mjs";
import { ProvedTable } from "../../src-engine/reductions/proved.ts";
import { listWorkers } from "../../src-main/workers/cluster/probe.ts";
import { Signals } from "../../src-main/workers/cluster/signals.ts";
import { reports, resultOf, test, until } from "../support/command.ts";
import { ATTACK, ENDLESS, HOLDS, PLAIN } from "../support/workloads.ts";
import { lacks, otherVersion, startCluster } from "./cluster.ts";

const PASSWORD = "s3cr%t/#'@ word";
const LEAK = "s3cr";

describe.skipIf(lacks("redis-server")).concurrent("a queue", () => {
  test("serves two users at once, and is left without a key", async ({ scratch }) => {
    const cluster = await startCluster(scratch);
    const workers = await Promise.all([cluster.addWorker(), cluster.addWorker({ flags: ["-l", "2"] })]);
    expect((await listWorkers(cluster.url)).map(({ threads }) => threads).sort()).toEqual([1, 2]);

    const endless = scratch.start(...cluster.flags, ...PLAIN, scratch.write("endless.dps", ENDLESS));
    await until(async () => (await cluster.active()) === 3);
    const quick = await scratch.run(...cluster.flags, scratch.write("a.dps", HOLDS), scratch.write("b.dps", ATTACK));
    expect(reports(quick).map(({ queries }) => queries[0].verdict)).toEqual(["holds", "attack"]);
    endless.child.kill("SIGINT");
    expect(resultOf(await endless.ended)).toMatchObject({ stopped: "cancelled", resumable: true });

    // These two are the living workers' own, and expire without them.
    const isOfWorkers = (key: string) => /:(members|stalled-check)$/.test(key);
    expect((await cluster.redis.keys("*")).filter((key) => !isOfWorkers(key))).toEqual([]);
    for (const worker of workers) await worker.stop("SIGTERM");
    expect(await cluster.redis.keys("*")).toEqual([]);
  });

  test("a proof that workers found is certified by the coordinator", async ({ scratch }) => {
    const cluster = await startCluster(scratch);
    await cluster.addWorker();
    const run = await scratch.run(...cluster.flags, "--certify", scratch.write("a.dps", HOLDS));
    expect(resultOf(run)).toMatchObject({ verdict: "holds", checked: true });
  });

  test("runs a game as one job, and the coordinator checks its strategy", async ({ scratch }) => {
    const cluster = await startCluster(scratch);
    await cluster.addWorker();
    const model = `free c. const a, b.
      query obs_equiv(in(c, x); (out(c, a) + out(c, b)), (in(c, x); out(c, a)) + (in(c, x); out(c, b))).`;
    expect(resultOf(await scratch.run(...cluster.flags, scratch.write("a.dps", model))).attack.kind).toBe("strategy");
  });

  test("carries proved nodes into the tables of the same query, and no other", async ({ scratch }) => {
    const { redis } = await startCluster(scratch);
    const [sender, receiver] = [new Signals(redis), new Signals(redis)];
    scratch.defer(() => receiver.close());
    const subject = { id: crypto.randomUUID(), table: new SharedArrayBuffer(4096) };
    await receiver.listen((id) => (id === subject.id ? subject : undefined));
    sender.sendProved({ id: crypto.randomUUID(), words: Int32Array.of(5, 6, 7, 8) });
    sender.sendProved({ id: subject.id, words: Int32Array.of(1, -2, 3, -(2 ** 31)) });
    const table = new ProvedTable(subject.table);
    await until(() => table.has({ a: 1, b: -2, c: 3, d: -(2 ** 31) }));
    expect(table.has({ a: 5, b: 6, c: 7, d: 8 })).toBe(false);
  });

  test("with no worker leaves the work to local threads", async ({ scratch }) => {
    const { url } = await startCluster(scratch);
    expect(resultOf(await scratch.run("--json", "--queue", url, scratch.write("a.dps", HOLDS))).verdict).toBe("holds");
  });

  test("gives no job to a worker of another version, and both sides say so", async ({ scratch }) => {
    const cluster = await startCluster(scratch);
    const stranger = await cluster.addWorker({ cli: join(otherVersion(scratch), "dist/cli.js") });
    const run = scratch.start(...cluster.flags, scratch.write("a.dps", HOLDS));
    await until(
      () => run.seen.stderr.includes("Waiting for a worker") && stranger.output().includes("refuses this worker"),
    );
    expect(run.seen).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining("is refused: it runs version 9.9.9"),
    });
    expect(await listWorkers(cluster.url)).toMatchObject([{ refused: true }]);
    await cluster.addWorker();
    expect(resultOf(await run.ended).verdict).toBe("holds");
  });

  test("takes a password, which is then nowhere to be read", async ({ scratch }) => {
    const cluster = await startCluster(scratch, [], PASSWORD);
    const worker = await cluster.addWorker();
    const file = scratch.write("a.dps", HOLDS);
    const bare = `redis://127.0.0.1:${cluster.port}`;
    const runs = await Promise.all([
      scratch.run(...cluster.flags, file),
      scratch.run("--queue", cluster.url.replace("word", "wrong"), file),
      scratch.run("--queue", bare, file),
      scratch.run("--queue", `redis://:${PASSWORD}@127.0.0.1:${cluster.port}`, file),
      scratch.run(`--queu=${cluster.url}`, file),
      scratch.run("--json", cluster.url, file),
    ]);
    expect(resultOf(runs[0]).verdict).toBe("holds");
    expect(runs.slice(1)).toMatchObject(
      [/refused the password/, /needs a password/, /has the form/, /unknown option/, /goes after --queue/].map(
        (cause) => ({
          status: 3,
          stderr: expect.stringMatching(cause),
        }),
      ),
    );
    const stored = scratch.stored("runs").map((path) => readFileSync(path, "utf8"));
    expect(stored.join()).toContain(bare);
    const listed = execFileSync("ps", ["-o", "args=", "-p", `${worker.child.pid}`], { encoding: "utf8" });
    expect(JSON.stringify([runs, stored, worker.output(), listed])).not.toContain(LEAK);

    scratch.env.TELLAPART_QUEUE_PASSWORD = PASSWORD;
    expect((await scratch.run("--queue", bare, "-l", "0", file)).status).toBe(0);
  });

  test.skipIf(lacks("openssl"))("works over TLS, if its certificate is trusted", async ({ scratch }) => {
    const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(scratch.folder, name));
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=queue";
    const names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate];
    execFileSync("openssl", [...request.split(" "), ...names], { stdio: "ignore" });
    const port = await freePort();
    const tls = [
      "--tls-port",
      `${port}`,
      "--tls-cert-file",
      certificate,
      "--tls-key-file",
      key,
      "--tls-auth-clients",
      "no",
    ];
    const cluster = await startCluster(scratch, tls);
    await cluster.addWorker();
    const args = ["--json", "--queue", `rediss://127.0.0.1:${port}`, "-l", "0", scratch.write("a.dps", ATTACK)];

    expect(await scratch.run(...args)).toMatchObject({ status: 3, stderr: expect.stringContaining("not trusted") });
    scratch.env.NODE_EXTRA_CA_CERTS = certificate;
    expect(resultOf(await scratch.run(...args)).verdict).toBe("attack");
  });
});

describe.concurrent("a queue that is not there", () => {
  test("is reported by a run and by a worker", async ({ scratch }) => {
    const url = `redis://127.0.0.1:${await freePort()}`;
    const refusal = { status: 3, stderr: `tellapart: Cannot reach the queue at ${url}: nothing listens there.\n` };
    expect(await scratch.run("--queue", url, scratch.write("a.dps", HOLDS))).toMatchObject(refusal);
    expect(await scratch.run("worker", "--queue", url)).toMatchObject(refusal);
    expect(scratch.stored("runs")).toEqual([]);
  });

  test("is given up on when it accepts a connection and says nothing", async ({ scratch }) => {
    const silent = createServer((socket) => socket.on("error", () => {}).resume()).listen(0, "127.0.0.1");
    scratch.defer(() => silent.close());
    await once(silent, "listening");
    await expect(listWorkers(`redis://127.0.0.1:${silent.address().port}`)).rejects.toThrow("no answer in 4 s");
  });
});

import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { WebSocket } from "ws";
import { build } from "../../scripts/build.mjs";
import { DEFAULT_FORMAT as format } from "../../src-engine/language/encoding.ts";
import { Caller } from "../../src-main/protocol/caller.ts";
import { contracts } from "../../src-main/protocol/contracts.ts";
import { DEFAULT_PREFERENCES } from "../../src-main/protocol/settings.ts";
import { scratch, startServer } from "../e2e/server.ts";
import { test as commandTest, until } from "../support/command.ts";
import { HOLDS } from "../support/workloads.ts";

const { base, folder, home } = scratch({ "a.dps": HOLDS, "sub/b.dps": HOLDS });
const outside = `${folder}-private`;
let server: Awaited<ReturnType<typeof startServer>>;
let url: URL;

beforeAll(async () => {
  mkdirSync(outside);
  writeFileSync(join(outside, "secret.dps"), "free hidden.");
  symlinkSync(outside, join(folder, "linked-folder"));
  symlinkSync(join(outside, "secret.dps"), join(folder, "linked.dps"));
  symlinkSync(join(outside, "planted.dps"), join(folder, "dangling.dps"));
  symlinkSync(join(folder, "a.dps"), join(folder, "alias.dps"));
  symlinkSync(folder, join(folder, "sub", "loop"));
  await build(["renderer"]);
  server = await startServer({ home, path: folder });
  url = new URL(server.address);
});

afterAll(async () => {
  await server?.stop();
  rmSync(base, { recursive: true });
});

/** Always to our own server, whatever the headers say. */
async function get(path: string, headers = {}, method = "GET") {
  const sent = request({ host: "127.0.0.1", port: url.port, path, headers, method }).end();
  const [response] = await Promise.race([once(sent, "response"), once(sent, "upgrade")]);
  response.destroy();
  return response;
}

async function connect() {
  const socket = new WebSocket(`${server.address.replace("http", "ws")}host`);
  const caller = new Caller((message) => socket.send(JSON.stringify(message)));
  socket.on("message", (data) => caller.receive(JSON.parse(String(data))));
  await once(socket, "open");
  const client = (name) => caller.client(name, contracts[name]);
  return { socket, caller, files: client("files"), runs: client("runs"), history: client("history") };
}

const UPGRADE = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": Buffer.alloc(16).toString("base64"),
};

describe("who is answered", () => {
  test("the printed address has a long token, and serves the page under a strict policy", async () => {
    expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
    const { statusCode, headers } = await get(url.pathname);
    expect(statusCode).toBe(200);
    expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers["referrer-policy"]).toBe("no-referrer");
    expect((await get(`${url.pathname}host`, UPGRADE)).statusCode).toBe(101);
  });

  test("without the token, every request gets 401", async () => {
    const nearly = url.pathname.replace(/.\/$/, "x/");
    for (const path of ["/", "/index.html", "/host", "/favicon.ico", nearly, `${nearly}host`, `/x${url.pathname}`]) {
      for (const method of ["GET", "POST", "OPTIONS"]) expect((await get(path, {}, method)).statusCode, path).toBe(401);
      expect((await get(path, UPGRADE)).statusCode, path).toBe(401);
    }
  });

  test.each([
    { host: "models.test" },
    { host: "127.0.0.1.models.test" },
    { origin: "http://models.test" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
  ])("with the token but %o, a request gets 403", async (headers) => {
    expect((await get(url.pathname, headers)).statusCode).toBe(403);
    expect((await get(`${url.pathname}host`, { ...UPGRADE, ...headers })).statusCode).toBe(403);
  });

  test("the near end of a tunnel is answered", async () => {
    expect((await get(url.pathname, { host: "localhost:9", origin: "http://localhost:9" })).statusCode).toBe(200);
  });

  test("only the page's own files are served", async () => {
    for (const path of ["../cli.js", "assets/../../cli.js", "%2e%2e/cli.js", "..%2fcli.js", "..\\cli.js", "a.dps"]) {
      expect((await get(url.pathname + path)).statusCode, path).toBe(404);
    }
  });
});

describe("what is reached", () => {
  const escapes = [
    join(outside, "secret.dps"),
    `${folder}/../protocols-private/secret.dps`,
    join(folder, "linked.dps"),
    join(folder, "linked-folder", "secret.dps"),
    join(folder, "linked-folder", "planted.dps"),
    join(folder, "dangling.dps"),
    "a.dps",
  ];

  test("nothing outside the folder is read, written, listed or watched, links included", async () => {
    const { files } = await connect();
    for (const path of [...escapes, base]) {
      for (const method of Object.keys(contracts.files.methods)) {
        await expect(
          files[method]({ path, text: "x", format, name: "secret.dps", to: "b" }),
          path,
        ).rejects.toMatchObject({ code: "forbidden" });
      }
    }
    expect(readFileSync(join(outside, "secret.dps"), "utf8")).toBe("free hidden.");
    expect(existsSync(join(outside, "planted.dps"))).toBe(false);
  });

  test("a name is never a path, and deleting a link leaves its target", async () => {
    const { files } = await connect();
    for (const bad of ["..", "../x", "linked-folder/secret.dps", ""]) {
      await expect(files.delete({ path: folder, name: bad })).rejects.toMatchObject({ code: "invalid" });
      await expect(files.rename({ path: folder, name: "a.dps", to: bad })).rejects.toMatchObject({ code: "invalid" });
    }
    symlinkSync(join(outside, "secret.dps"), join(folder, "doomed.dps"));
    await files.delete({ path: folder, name: "doomed.dps" });
    expect([join(folder, "doomed.dps"), join(outside, "secret.dps")].map(existsSync)).toEqual([false, true]);
  });

  test("a run cannot be used to read outside either", async () => {
    const { runs, history } = await connect();
    const targets = escapes.map((path) => ({ name: "x", path }));
    for (const id of await runs.start({ targets, options: DEFAULT_PREFERENCES.options })) {
      const run = await history.get({ id });
      expect(run).toMatchObject({ source: "", diagnostics: [{ message: expect.stringContaining("is outside") }] });
    }
    await expect(history.get({ id: "../settings" })).rejects.toMatchObject({ code: "invalid" });
  });

  test("links that stay inside work, and a loop ends", async () => {
    const { files } = await connect();
    expect((await files.list({ path: folder })).map(({ name }) => name)).toEqual(["sub", "a.dps", "alias.dps"]);
    expect((await files.findModels({ path: folder })).paths).toEqual([
      join(folder, "a.dps"),
      join(folder, "sub/b.dps"),
    ]);
    expect(await files.read({ path: join(folder, "alias.dps") })).toMatchObject({ text: HOLDS });
  });
});

describe("what is understood", () => {
  test("bad input names its field, and only a contract's methods exist", async () => {
    const { files, caller } = await connect();
    await expect(files.read({ path: 7 })).rejects.toThrow(/Bad input to files\.read.*at path/s);
    const forged = caller.client("runs", { methods: { dispose: {}, constructor: {} }, events: {} });
    await expect(forged.dispose({})).rejects.toMatchObject({ code: "not-found" });
    await expect(forged.constructor({})).rejects.toMatchObject({ code: "not-found" });
  });

  test("what is not a request closes its connection, and no other", async () => {
    const [bad, good] = [await connect(), await connect()];
    bad.socket.send("{");
    expect((await once(bad.socket, "close"))[0]).toBe(1008);
    expect(await good.files.describe({ path: folder })).toMatchObject({ isFolder: true });
  });
});

describe("the command", () => {
  commandTest("names a missing folder and a port in use", async ({ scratch }) => {
    const missing = await scratch.run("serve", "--no-open", "nowhere");
    expect(missing).toMatchObject({ status: 3, stderr: expect.stringContaining("nowhere: it does not exist") });
    const taken = await scratch.run("serve", "--no-open", "--port", url.port);
    expect(taken).toMatchObject({ status: 3, stderr: expect.stringContaining(`port ${url.port}: it is in use`) });
  });

  commandTest.skipIf(process.platform === "win32")(
    "has a new token each time, and ends cleanly on Ctrl-C",
    async ({ scratch }) => {
      const { child, seen, ended } = scratch.start("serve", "--no-open");
      await until(() => seen.stdout.includes("Ctrl-C"));
      expect(seen.stdout).not.toContain(url.pathname);
      child.kill("SIGINT");
      expect((await ended).status).toBe(0);
    },
  );
});

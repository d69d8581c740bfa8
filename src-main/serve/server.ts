/** The host and its page on a loopback port. */
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import type { Host } from "../host/host.ts";
import { pageFile } from "../host/page.ts";
import { HostError, messageOf } from "../protocol/contract.ts";
import { systemCode } from "../storage/explain.ts";
import { admit } from "./guard.ts";

const LARGEST_MESSAGE = 64 * 2 ** 20;
const POLICY_VIOLATION = 1008;

export interface Server {
  /** With the token. */
  readonly address: string;
  close(): void;
}

export async function listen(host: Host, port: number): Promise<Server> {
  const token = randomBytes(24).toString("hex");
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  const server = createServer((request, response) => void respond(request, response, token));

  server.on("upgrade", (request, socket, head) => {
    const admission = admit(request, token);
    const refusal = "status" in admission ? admission.status : admission.path !== "/host" && 404;
    socket.on("error", () => socket.destroy());
    if (refusal) socket.end(`HTTP/1.1 ${refusal} ${STATUS_CODES[refusal]}\r\nConnection: close\r\n\r\n`);
    else sockets.handleUpgrade(request, socket, head, (webSocket) => attach(host, webSocket));
  });

  await once(server.listen(port, "127.0.0.1"), "listening").catch((error) => {
    const cause = systemCode(error) === "EADDRINUSE" ? "it is in use" : messageOf(error);
    throw new HostError("unavailable", `Cannot listen on port ${port}: ${cause}. “--port 0” picks a free one.`);
  });

  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
    },
  };
}

async function respond(request: IncomingMessage, response: ServerResponse, token: string): Promise<void> {
  const refuse = (status: number, reason: string) => {
    response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${reason}\n`);
  };
  const admission = admit(request, token);
  if ("status" in admission) return refuse(admission.status, admission.reason);
  if (request.method !== "GET" && request.method !== "HEAD") return refuse(405, "Only GET is served.");
  if (admission.path === "") return void response.writeHead(308, { Location: `/${token}/` }).end();
  const file = await pageFile(admission.path);
  if (!file) return refuse(404, "There is no such file.");
  response.writeHead(200, file.headers).end(file.body);
}

function attach(host: Host, socket: WebSocket): void {
  const connection = host.connect((reply) => socket.send(JSON.stringify(reply)));
  socket.on("message", (data) => {
    if (!connection.receive(parseOrNull(String(data)))) socket.close(POLICY_VIOLATION, "Not a request.");
  });
  socket.on("error", () => socket.terminate());
  socket.on("close", () => connection.close());
}

function parseOrNull(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

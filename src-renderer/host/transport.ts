/** The two ways to the host. Which one applies is known from the start: only Electron's preload script leaves a bridge. */
import { create } from "zustand";
import type { Bridge } from "../../src-main/protocol/bridge.ts";
import { Caller } from "../../src-main/protocol/caller.ts";
import { HostError } from "../../src-main/protocol/contract.ts";

const RETRY_MS = 1500;

export const bridge = (window as { tellapart?: Bridge }).tellapart;

/** `epoch` counts reconnections: whatever relies on events starts again when it changes. */
export const useConnection = create(() => ({ isLost: false, epoch: 0 }));

export function onReconnect(listener: () => void): void {
  useConnection.subscribe((now, before) => now.epoch !== before.epoch && listener());
}

export function connect(): Caller {
  return bridge ? overBridge(bridge) : overWebSocket();
}

function overBridge({ post, listen }: Bridge): Caller {
  const caller = new Caller(post);
  listen((reply) => caller.receive(reply));
  return caller;
}

function overWebSocket(): Caller {
  const lost = () => new HostError("unavailable", "The connection to Tellapart is lost.");
  const early: string[] = [];
  let socket: WebSocket;

  const caller = new Caller((request) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(request));
    else if (!useConnection.getState().isLost) early.push(JSON.stringify(request));
    else if (request.type === "call") throw lost();
  });

  function open(): void {
    socket = new WebSocket(new URL("host", location.href).href.replace(/^http/, "ws"));
    socket.onmessage = ({ data }) => caller.receive(JSON.parse(data));
    socket.onopen = () => {
      for (const text of early.splice(0)) socket.send(text);
      useConnection.setState(({ isLost, epoch }) => ({ isLost: false, epoch: epoch + Number(isLost) }));
    };
    socket.onclose = () => {
      early.length = 0;
      useConnection.setState({ isLost: true });
      caller.failAll(lost());
      setTimeout(open, RETRY_MS);
    };
  }

  open();
  return caller;
}

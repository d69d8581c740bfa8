/** The host's transport on the desktop. It answers our own page in our own window, and nothing else. */
import type { IpcMainEvent, IpcMainInvokeEvent, WebContents } from "electron";
import type { Access } from "../host/files/access.ts";
import type { Connection, Host } from "../host/host.ts";
import { CHANNELS } from "../protocol/bridge.ts";
import { PAGE } from "./origin.ts";

export function connectPage(contents: WebContents, host: Host, access: Access): void {
  const isOurs = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    senderFrame === contents.mainFrame && senderFrame.url.startsWith(PAGE);

  // A page that has been reloaded numbers its calls from the start, and must not get the old page's answers.
  let connection: Connection | undefined;
  function reconnect(): void {
    connection?.close();
    const own: Connection = host.connect((reply) => {
      if (connection === own && !contents.isDestroyed()) contents.send(CHANNELS.reply, reply);
    });
    connection = own;
  }

  reconnect();
  contents.on("did-start-navigation", ({ isMainFrame, isSameDocument, url }) => {
    if (isMainFrame && !isSameDocument && url === PAGE) reconnect();
  });
  contents.ipc.on(CHANNELS.request, (event, message) => isOurs(event) && connection?.receive(message));
  contents.ipc.handle(CHANNELS.admit, (event, path) =>
    isOurs(event) && typeof path === "string" ? access.grant(path) : "",
  );
}

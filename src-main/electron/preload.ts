/** Runs in the sandbox before the page. It passes messages, and nothing of Node or Electron. */
import { contextBridge, ipcRenderer, webUtils } from "electron";
import { type Bridge, CHANNELS } from "../protocol/bridge.ts";

const bridge: Bridge = {
  post: (request) => ipcRenderer.send(CHANNELS.request, request),
  listen: (listener) => void ipcRenderer.on(CHANNELS.reply, (_event, reply) => listener(reply)),
  // Only a real drop gives a `File` a path, so the page cannot name one of its own choosing.
  async admit(file) {
    const path = webUtils.getPathForFile(file as File);
    return path && ipcRenderer.invoke(CHANNELS.admit, path);
  },
};

contextBridge.exposeInMainWorld("tellapart", bridge);

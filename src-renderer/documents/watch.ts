import { host } from "../host/client.ts";
import { useConnection } from "../host/transport.ts";

/** Calls `changed` once the host is watching, and whenever the file or the folder's list changes. Returns its end. */
export function watchPath(path: string, changed: () => void): () => void {
  const controller = new AbortController();
  // The call fails when it is cancelled or the connection is lost. Whoever reads the path reports any other cause.
  const start = () => host.files.watch({ path }, controller.signal).catch(() => {});
  const stopListening = host.files.on("changed", (event) => event.path === path && changed());
  const stopRestarting = useConnection.subscribe((now, before) => now.epoch !== before.epoch && start());
  void start();
  return () => {
    stopListening();
    stopRestarting();
    controller.abort();
  };
}

import { create } from "zustand";
import { host } from "../host/client.ts";
import { showSidebar } from "../shell/layout.ts";

interface Workspace {
  /** In a browser: the only folder within reach. */
  readonly root?: string;
  readonly folder?: string;
  /** The folders that are unfolded in the tree. */
  readonly expanded: readonly string[];
  readonly recent: readonly string[];
  readonly version: string;
}

export const useWorkspace = create<Workspace>(() => ({ expanded: [], recent: [], version: "" }));

export function openFolder(folder: string): void {
  useWorkspace.setState({ folder, expanded: [] });
  showSidebar("explorer");
}

export function setExpanded(path: string, isExpanded: boolean): void {
  useWorkspace.setState(({ expanded }) => ({
    expanded: [...expanded.filter((other) => other !== path), ...(isExpanded ? [path] : [])],
  }));
}

/** The list is a convenience: a failure to store it is not worth a message of its own. */
export function addRecent(path: string): void {
  host.session.addRecent({ path }).then(
    (recent) => useWorkspace.setState({ recent }),
    () => {},
  );
}

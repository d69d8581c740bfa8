/** Asks for a path: with the system's dialogs on the desktop, and in a browser with ours, which show the host's files. */
import { host, isDesktop } from "../host/client.ts";
import { ask } from "../shell/ask.tsx";
import { useWorkspace } from "./folder.ts";
import { PathDialog, type PathQuestion } from "./PathDialog.tsx";

function askForPath(question: PathQuestion): Promise<string | undefined> {
  return ask<string>((answer) => <PathDialog {...question} answer={answer} />);
}

export async function pickFiles(): Promise<string[]> {
  const { folder } = useWorkspace.getState();
  if (isDesktop) return host.desktop.pickFiles({ folder });
  const path = await askForPath({ title: "Open file", wants: "file", start: folder });
  return path === undefined ? [] : [path];
}

export function pickFolder(title: string): Promise<string | undefined> {
  return isDesktop ? host.desktop.pickFolder({ title }) : askForPath({ title, wants: "folder" });
}

/** The user has agreed to replace a file that is there. */
export function pickSavePath(name: string, folder?: string): Promise<string | undefined> {
  if (isDesktop) return host.desktop.pickSavePath({ name, folder });
  return askForPath({ title: "Save as", wants: "name", start: folder, name });
}

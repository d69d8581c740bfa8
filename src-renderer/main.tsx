import "./host/zod.ts";
import "./ui/styles.css";
import { Unplug } from "lucide-react";
import { createRoot } from "react-dom/client";
import { messageOf } from "../src-main/protocol/contract.ts";
import { useEditor } from "./documents/editor.ts";
import { useWorkspace } from "./documents/folder.ts";
import { useDocuments } from "./documents/store.ts";
import { features } from "./features.ts";
import { host, isDesktop } from "./host/client.ts";
import { followRuns, useRuns } from "./runs/store.ts";
import { loadSettings } from "./settings/store.ts";
import { App } from "./shell/App.tsx";
import { bindKeys } from "./shell/commands.ts";
import { install } from "./shell/feature.ts";
import { mirrorMenus } from "./shell/nativeMenus.ts";
import { notifyError } from "./shell/notify.ts";
import { useTabs } from "./shell/tabs.ts";
import { Button, Empty } from "./ui/index.ts";
import { Welcome } from "./welcome/Welcome.tsx";
import { acceptDrops, openPaths } from "./workspace/opening.ts";
import { restoreSession } from "./workspace/session.ts";
import { WindowNotices } from "./workspace/WindowNotices.tsx";

// A fault that a view's guard has caught is still a fault, for the console and for the tests.
const root = createRoot(document.getElementById("root") as HTMLElement, {
  onCaughtError: (error) => reportError(error),
});

async function start(): Promise<void> {
  install(features);
  // The editor is most of the code. It loads while the session does, and a failure shows in its tab.
  import("./workspace/DocumentView.tsx").catch(() => {});
  await Promise.all([loadSettings(), restoreSession(), followRuns()]);
  bindKeys();
  acceptDrops();
  if (isDesktop) {
    host.desktop.on("open", ({ paths }) => openPaths(paths).catch(notifyError));
    mirrorMenus([useTabs, useDocuments, useEditor, useRuns, useWorkspace]);
  }
  root.render(
    <App idle={Welcome}>
      <WindowNotices />
    </App>,
  );
}

start().catch((error) =>
  root.render(
    <main className="app">
      <Empty icon={Unplug} title="Tellapart could not start">
        <p role="alert">{messageOf(error)}</p>
        <Button onClick={() => location.reload()}>Try again</Button>
      </Empty>
    </main>,
  ),
);

import { FilePlus, FolderOpen, ListChecks } from "lucide-react";
import { useWorkspace } from "../documents/folder.ts";
import { baseName } from "../documents/paths.ts";
import { runCommand } from "../shell/commands.ts";
import { Button, Empty, IconButton } from "../ui/index.ts";
import { FileTree } from "./FileTree.tsx";
import { Outline } from "./Outline.tsx";

export function Explorer() {
  const folder = useWorkspace((workspace) => workspace.folder);
  return (
    <>
      <section className="explorer-files">
        {folder === undefined ? (
          <Empty icon={FolderOpen}>
            Open a folder to see its models here, and to verify them together.
            <Button onClick={() => runCommand("folder.open")}>Open folder…</Button>
          </Empty>
        ) : (
          <>
            <h3 className="sidebar-heading" title={folder}>
              <span className="truncate">{baseName(folder)}</span>
            </h3>
            <FileTree key={folder} folder={folder} />
          </>
        )}
      </section>
      <Outline />
    </>
  );
}

export function ExplorerActions() {
  const hasFolder = useWorkspace(({ folder }) => folder !== undefined);
  return (
    <>
      <IconButton icon={FilePlus} label="New model" onClick={() => runCommand("file.new")} />
      <IconButton icon={FolderOpen} label="Open file" onClick={() => runCommand("file.open")} />
      {hasFolder && <IconButton icon={ListChecks} label="Verify many files" onClick={() => runCommand("run.batch")} />}
    </>
  );
}

/** What the code does for Windows, with the system's refusals acted out. */
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { afterEach, expect, vi } from "vitest";
import { expandWildcards } from "../../src-main/cli/wildcards.ts";
import { Access } from "../../src-main/host/files/access.ts";
import { createFiles } from "../../src-main/host/files/service.ts";
import { writeAtomic } from "../../src-main/storage/atomic.ts";
import { MemoryBudget } from "../../src-main/workers/memory.ts";
import { Verifier } from "../../src-main/workers/verifier.ts";
import { parentOf } from "../../src-renderer/documents/paths.ts";
import { test, until } from "../support/command.ts";
import { problemFrom } from "../support/models.ts";
import { DEEPEST } from "../support/workloads.ts";

const onWindows = () => vi.spyOn(process, "platform", "get").mockReturnValue("win32");
const refusal = (code) => Object.assign(new Error(code), { code });

function spyOn(module, name) {
  const spy = vi.spyOn(module, name);
  syncBuiltinESMExports();
  return spy;
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

async function filesOf({ folder }, emit = () => {}) {
  const access = new Access();
  await access.grant(folder);
  return createFiles({ access, emit });
}

test("a save waits for a scanner to let go, but not for a full disk", async ({ scratch }) => {
  const path = join(scratch.folder, scratch.write("a.dps", "old"));
  onWindows();
  const rename = spyOn(fs.promises, "rename");
  rename.mockRejectedValueOnce(refusal("EPERM")).mockRejectedValueOnce(refusal("EBUSY"));
  await writeAtomic(path, "new");
  rename.mockRejectedValueOnce(refusal("ENOSPC"));
  await expect(writeAtomic(path, "newer")).rejects.toThrow("the disk is full");
  expect(fs.readFileSync(path, "utf8")).toBe("new");
});

test("a folder is renamed while nothing in it is watched", async ({ scratch }) => {
  const path = join(scratch.folder, scratch.write("old/inner/a.dps", ""));
  const emit = vi.fn();
  const files = await filesOf(scratch, emit);
  const watch = spyOn(fs, "watch");
  const watching = new AbortController();
  scratch.defer(() => watching.abort());
  void files.watch({ path }, watching.signal);
  await until(() => emit.mock.calls.length > 0);
  const close = vi.spyOn(watch.mock.results[0].value, "close");
  const rename = spyOn(fs.promises, "rename");
  await files.rename({ path: scratch.folder, name: "old", to: "new" });
  expect(close).toHaveBeenCalledBefore(rename);
  await until(() => emit.mock.calls.length > 1);
});

test("files whose numbers differ only in the last of 64 bits are not taken for one", async ({ scratch }) => {
  for (const name of ["a.dps", "b.dps"]) scratch.write(name, name);
  const files = await filesOf(scratch);
  spyOn(fs.promises, "lstat").mockImplementation(async (path, options) => {
    const ino = 2n ** 60n + (path.endsWith("a.dps") ? 1n : 2n);
    return { ino: options?.bigint ? ino : Number(ino) };
  });
  await expect(files.rename({ path: scratch.folder, name: "a.dps", to: "b.dps" })).rejects.toThrow("already exists");
});

test("a drive's root keeps its backslash", () => {
  expect(["C:\\a.dps", "C:\\", "C:\\b\\a.dps", "/a.dps"].map(parentOf)).toEqual(["C:\\", "C:\\", "C:\\b", "/"]);
});

test("wildcards are expanded on Windows only", ({ scratch }) => {
  for (const name of ["b.dps", "A[1].DPS", ".hidden.dps", "bxdps", "s1/c.dps", "s2/d.dps"]) scratch.write(name, "");
  const within = (...names) => names.map((name) => join(scratch.folder, name));
  expect(expandWildcards(within("*.dps", "s?/c.dps", "a[1].*", "none*"), "win32")).toEqual(
    within("A[1].DPS", "b.dps", "s1/c.dps", "A[1].DPS", "none*"),
  );
  expect(expandWildcards(within("*.dps"), "linux")).toEqual(within("*.dps"));
});

test("Windows' small stack holds the deepest model that the parser accepts", async ({ scratch }) => {
  const platform = onWindows();
  const limits = new MemoryBudget().threadLimits(1);
  platform.mockRestore();
  expect(limits.stackSizeMb).toBeLessThanOrEqual(32);
  vi.spyOn(MemoryBudget.prototype, "threadLimits").mockReturnValue(limits);
  const verifier = new Verifier({ threads: 1 });
  scratch.defer(() => verifier.close());
  expect((await verifier.verify({ ...problemFrom(DEEPEST), reductions: [] })).verdict).toBe("attack");
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { SettingsStore } from "../../src-main/host/settings/store.ts";
import { DEFAULT_PREFERENCES } from "../../src-main/protocol/settings.ts";
import { standIn } from "../e2e/stand-in.ts";
import { test } from "../support/command.ts";

const { electron } = standIn(undefined);
vi.doMock("electron", () => electron);
const { keychain } = await import("../../src-main/electron/keychain.ts");

const queue = "redis://me:hunter%402@hub:6379";
const fileOf = ({ home }) => readFileSync(join(home, "settings.json"), "utf8");

test("a password stored in the clear moves to the keychain, and survives a browser's session", async ({ scratch }) => {
  scratch.write("home/settings.json", JSON.stringify({ version: 1, ...DEFAULT_PREFERENCES, queue }));
  const desktop = new SettingsStore(scratch.home, keychain);
  expect((await desktop.read()).queue).toBe(queue);
  expect(fileOf(scratch)).not.toContain("hunter");

  const served = new SettingsStore(scratch.home);
  await served.update({ theme: "dark" });
  expect((await served.read()).queue).toBe("redis://me@hub:6379");
  expect(served.takeProblems()).toEqual([expect.stringContaining("keychain")]);
  expect(await desktop.read()).toMatchObject({ queue, theme: "dark" });
});

test("a new password is sealed at once, and never goes to another queue", async ({ scratch }) => {
  const store = new SettingsStore(scratch.home, keychain);
  await store.update({ queue });
  expect(fileOf(scratch)).not.toContain("hunter");
  await store.update({ queue: "redis://other" });
  expect((await store.read()).queue).toBe("redis://other");
});

test("without a keychain, the password is kept all the same", async ({ scratch }) => {
  electron.safeStorage.isAsyncEncryptionAvailable.mockResolvedValueOnce(false);
  await new SettingsStore(scratch.home, keychain).update({ queue });
  expect(JSON.parse(fileOf(scratch)).queue).toBe(queue);
});

import { readdirSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { DEFAULT_FORMAT } from "../../src-engine/language/encoding.ts";
import { createSession } from "../../src-main/host/session/service.ts";
import { test } from "../support/command.ts";

const draft = (id, text) => ({ id, text, name: "a.dps", format: DEFAULT_FORMAT });

async function start(scratch) {
  const host = createSession({ home: scratch.home, launch: { root: scratch.folder, toOpen: [] }, emit() {} });
  scratch.defer(() => host.dispose());
  const { drafts, problems } = await host.restore({ window: "w" });
  return { host, problems, texts: drafts.map(({ text }) => text).sort() };
}

test("two servers of one folder keep their drafts apart, and the next one has both", async ({ scratch }) => {
  const first = await start(scratch);
  await first.host.keepDraft(draft("one", "first"));
  const second = await start(scratch);
  expect(second).toMatchObject({ texts: [], problems: [expect.stringContaining("Another Tellapart")] });
  await second.host.keepDraft(draft("two", "second"));
  await second.host.dropDraft({ id: "one" });

  await first.host.dispose();
  const third = await start(scratch);
  expect(third).toMatchObject({ texts: ["first"], problems: [] });
  await Promise.all([second.host.dispose(), third.host.dispose()]);
  expect((await start(scratch)).texts).toEqual(["first", "second"]);
});

test("a server that was killed does not keep its place", async ({ scratch }) => {
  const { host } = await start(scratch);
  await host.keepDraft(draft("one", "first"));
  await host.dispose();
  const [name] = readdirSync(join(scratch.home, "sessions"));
  const owner = { machine: hostname(), pid: process.pid, birth: "1" };
  scratch.write(`home/sessions/${name}/old.claim`, JSON.stringify({ version: 1, owner }));
  expect(await start(scratch)).toMatchObject({ texts: ["first"], problems: [] });
});

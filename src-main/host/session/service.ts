/** The desktop window has one session, and `tellapart serve` one for each folder. Each draft is a file of its own. */
import { createHash } from "node:crypto";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { release } from "../../built.ts";
import { type Draft, draftSchema, type session } from "../../protocol/session.ts";
import { readOrSetAside, removeStored, writeStored } from "../../storage/stored.ts";
import type { Service, ServiceContext } from "../service.ts";
import { type Place, takePlace } from "./place.ts";

const MOST_RECENT = 12;

const SPARE = "Another Tellapart has this folder open. Each keeps its own tabs and unsaved text.";

const stateSchema = z.object({
  version: z.literal(1),
  folder: z.string().optional(),
  recent: z.array(z.string()),
  /** What the desktop window could reach when it last saved. */
  granted: z.array(z.string()),
  layout: z.unknown().optional(),
});

const storedDraftSchema = draftSchema.extend({ version: z.literal(1) });

export function createSession({ home, access, launch, emit }: ServiceContext<typeof session>): Service<typeof session> {
  const { root } = launch;
  const name = root === undefined ? "desktop" : createHash("sha256").update(root).digest("hex").slice(0, 16);
  let taking: Promise<Place> | undefined;
  let state: z.infer<typeof stateSchema> = { version: 1, recent: [], granted: [] };

  function place(): Promise<Place> {
    taking ??= takePlace(join(home, "sessions", name));
    return taking;
  }

  const draftPath = async (id: string) => join((await place()).drafts, `${id}.json`);

  async function update(change: Partial<typeof state>): Promise<void> {
    state = { ...state, ...change, granted: root === undefined ? access.granted() : [] };
    return writeStored((await place()).state, state);
  }

  async function readDrafts(problems: string[]): Promise<Draft[]> {
    const draftsFolder = (await place()).drafts;
    const names = (await readdir(draftsFolder).catch(() => [])).filter((file) => file.endsWith(".json"));
    const drafts = names.map((file) => readOrSetAside(join(draftsFolder, file), storedDraftSchema, problems));
    return (await Promise.all(drafts)).filter((draft) => draft !== undefined);
  }

  return {
    async restore({ window }) {
      emit("claimed", { window });
      const { state: statePath, isSpare } = await place();
      const problems = isSpare ? [SPARE] : [];
      state = (await readOrSetAside(statePath, stateSchema, problems)) ?? state;
      if (root === undefined) await Promise.allSettled(state.granted.map((path) => access.grant(path)));
      return {
        shell: root === undefined ? "electron" : "browser",
        root,
        folder: state.folder ?? root,
        toOpen: launch.toOpen.splice(0),
        recent: state.recent,
        layout: state.layout,
        drafts: await readDrafts(problems),
        problems,
        version: release().version,
      };
    },
    save: ({ folder, layout }) => update({ folder, layout }),
    async addRecent({ path }) {
      const real = await access.resolve(path);
      await update({ recent: [...new Set([real, ...state.recent])].slice(0, MOST_RECENT) });
      return state.recent;
    },
    keepDraft: async (draft) => writeStored(await draftPath(draft.id), { version: 1, ...draft }),
    dropDraft: async ({ id }) => removeStored(await draftPath(id)),
    dispose: async () => (await taking)?.release(),
  };
}

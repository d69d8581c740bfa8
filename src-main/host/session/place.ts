/**
 * Where a session is kept. Hosts that serve one folder at the same time each take a place of their own: `NAME`, `NAME-2`
 * and so on. A host writes its claim before it looks for others, so two never both take a place.
 */
import { randomUUID } from "node:crypto";
import { mkdir, readdir, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { isAlive, setHeld, thisProcess } from "../../history/owner.ts";
import { runSchema } from "../../protocol/record.ts";
import { renamePatiently } from "../../storage/rename.ts";
import { readStored, writeStored } from "../../storage/stored.ts";

const claimSchema = z.object({ version: z.literal(1), owner: runSchema.shape.owner.unwrap() });

export interface Place {
  readonly state: string;
  readonly drafts: string;
  /** Another host had the first place. */
  readonly isSpare: boolean;
  release(): Promise<void>;
}

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);
const remove = (path: string) => rm(path, { force: true }).catch(() => {});

/** The first free place, with the drafts that hosts now gone have left in the others. */
export async function takePlace(first: string): Promise<Place> {
  let place = await claim(first, false);
  for (let n = 2; !place; n++) place = await claim(`${first}-${n}`, true);
  const spares = (await namesIn(dirname(first))).filter((name) => name.startsWith(`${basename(first)}-`));
  for (const name of spares) {
    const left = await claim(join(dirname(first), name), true);
    // What cannot be moved stays for the next start.
    if (left && left.drafts !== place.drafts) await moveDrafts(left, place).catch(() => {});
    await left?.release();
  }
  return place;
}

async function claim(folder: string, isSpare: boolean): Promise<Place | undefined> {
  const own = join(folder, `${randomUUID()}.claim`);
  const release = () => {
    setHeld(own, false);
    return remove(own);
  };
  // A disk that refuses this refuses the drafts too, and that is reported.
  await writeStored(own, { version: 1, owner: thisProcess() }).catch(() => {});
  for (const path of (await namesIn(folder)).map((name) => join(folder, name))) {
    if (path === own || !path.endsWith(".claim")) continue;
    const other = await readStored(path, claimSchema).catch(() => undefined);
    if (other && isAlive(other.owner, path)) return release().then(() => undefined);
    await remove(path);
  }
  setHeld(own, true);
  return { state: join(folder, "session.json"), drafts: join(folder, "drafts"), isSpare, release };
}

async function moveDrafts(from: Place, to: Place): Promise<void> {
  // Its tabs go first: they would bring the same documents back, under the same names.
  await rm(from.state, { force: true });
  await mkdir(to.drafts, { recursive: true });
  const taken = await namesIn(to.drafts);
  for (const name of await namesIn(from.drafts)) {
    if (!taken.includes(name)) await renamePatiently(join(from.drafts, name), join(to.drafts, name));
  }
}

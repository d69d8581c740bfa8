/** The user's settings. This file, which only its owner may read, is the one place where a queue's password is kept. */
import { join } from "node:path";
import { z } from "zod";
import { DEFAULT_PREFERENCES, preferencesSchema } from "../../protocol/settings.ts";
import { inTurn } from "../../protocol/turns.ts";
import { readOrSetAside, writeStored } from "../../storage/stored.ts";

const storedSchema = preferencesSchema.extend({ version: z.literal(1), queue: z.url().optional() });
export type StoredSettings = z.infer<typeof storedSchema>;

export class SettingsStore {
  readonly #path: string;
  readonly #problems: string[] = [];

  constructor(home: string) {
    this.#path = join(home, "settings.json");
  }

  /** Read afresh each time: another Tellapart may share the file. */
  read(): Promise<StoredSettings> {
    return inTurn(`settings ${this.#path}`, () => this.#read());
  }

  update(change: Partial<StoredSettings>): Promise<void> {
    return inTurn(`settings ${this.#path}`, async () =>
      writeStored(this.#path, { ...(await this.#read()), ...change }),
    );
  }

  takeProblems(): string[] {
    return this.#problems.splice(0);
  }

  async #read(): Promise<StoredSettings> {
    return (await readOrSetAside(this.#path, storedSchema, this.#problems)) ?? { version: 1, ...DEFAULT_PREFERENCES };
  }
}

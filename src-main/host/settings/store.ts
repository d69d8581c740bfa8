/**
 * The user's settings. This file, which only its owner may read, is the one place where a queue's password is kept: sealed
 * where there is a keychain, and otherwise in the queue's address.
 */
import { join } from "node:path";
import { z } from "zod";
import { DEFAULT_PREFERENCES, preferencesSchema } from "../../protocol/settings.ts";
import { inTurn } from "../../protocol/turns.ts";
import { readOrSetAside, writeStored } from "../../storage/stored.ts";

const storedSchema = preferencesSchema.extend({
  version: z.literal(1),
  queue: z.url().optional(),
  sealedPassword: z.base64().optional(),
});
type Stored = z.infer<typeof storedSchema>;
export type StoredSettings = Omit<Stored, "sealedPassword">;

/** Encrypts with a key that the system keeps. Either call rejects where it cannot. */
export interface Keychain {
  seal(text: string): Promise<Buffer>;
  unseal(sealed: Buffer): Promise<string>;
}

const LOCKED =
  "The queue's password is in the system's keychain, which is out of reach here. Enter it again in Options.";

function withPassword(queue: string, password: string): string {
  return Object.assign(new URL(queue), { password }).href;
}

export class SettingsStore {
  readonly #path: string;
  readonly #keychain: Keychain | undefined;
  readonly #problems: string[] = [];

  constructor(home: string, keychain?: Keychain) {
    this.#keychain = keychain;
    this.#path = join(home, "settings.json");
  }

  /** Read afresh each time: another Tellapart may share the file. */
  read(): Promise<StoredSettings> {
    return inTurn(`settings ${this.#path}`, async () => {
      const stored = await this.#read();
      const sealed = await this.#seal(stored);
      // A password that was stored in the clear moves now, or else at the next reading.
      if (sealed !== stored) await writeStored(this.#path, sealed).catch(() => {});
      return this.#unseal(stored);
    });
  }

  update(change: Partial<StoredSettings>): Promise<void> {
    return inTurn(`settings ${this.#path}`, async () => {
      const stored = { ...(await this.#read()), ...change };
      if ("queue" in change) stored.sealedPassword = undefined;
      await writeStored(this.#path, await this.#seal(stored));
    });
  }

  takeProblems(): string[] {
    return this.#problems.splice(0);
  }

  async #seal(stored: Stored): Promise<Stored> {
    const { queue } = stored;
    const password = queue && new URL(queue).password;
    const sealed = password && (await this.#keychain?.seal(password).catch(() => undefined));
    return sealed ? { ...stored, queue: withPassword(queue, ""), sealedPassword: sealed.toString("base64") } : stored;
  }

  async #unseal({ sealedPassword, ...settings }: Stored): Promise<StoredSettings> {
    if (!settings.queue || !sealedPassword) return settings;
    const password = await this.#keychain?.unseal(Buffer.from(sealedPassword, "base64")).catch(() => undefined);
    if (password !== undefined) return { ...settings, queue: withPassword(settings.queue, password) };
    if (!this.#problems.includes(LOCKED)) this.#problems.push(LOCKED);
    return settings;
  }

  async #read(): Promise<Stored> {
    return (await readOrSetAside(this.#path, storedSchema, this.#problems)) ?? { version: 1, ...DEFAULT_PREFERENCES };
  }
}

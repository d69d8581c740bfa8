import { safeStorage } from "electron";
import type { Keychain } from "../host/settings/store.ts";

export const keychain: Keychain = {
  async seal(text) {
    // On a Linux desktop without a secret store, Electron falls back on a key that everyone knows.
    const isPretence = process.platform === "linux" && safeStorage.getSelectedStorageBackend() === "basic_text";
    if (isPretence || !(await safeStorage.isAsyncEncryptionAvailable())) throw new Error("There is no keychain.");
    return safeStorage.encryptStringAsync(text);
  },
  unseal: async (sealed) => (await safeStorage.decryptStringAsync(sealed)).result,
};

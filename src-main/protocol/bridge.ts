import type { Request } from "./messages.ts";

/** All that Electron's preload script gives the page, as `window.tellapart`. */
export interface Bridge {
  post(request: Request): void;
  listen(listener: (reply: unknown) => void): void;
  /** Lets the host reach a dropped `File`, and returns its path. Empty for one that is not on disk. */
  admit(file: unknown): Promise<string>;
}

export const CHANNELS = { request: "tellapart:request", reply: "tellapart:reply", admit: "tellapart:admit" } as const;

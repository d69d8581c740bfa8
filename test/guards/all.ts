import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/project.mjs";
import { CHOOSING } from "./choosing.ts";
import type { Guard } from "./guard.ts";
import { KEYS } from "./keys.ts";
import { LOOKAHEAD } from "./lookahead.ts";
import { PLANNING } from "./planning.ts";
import { PLAYING } from "./playing.ts";
import { ROWS } from "./rows.ts";

export const GUARDS: readonly Guard[] = [...CHOOSING, ...LOOKAHEAD, ...PLAYING, ...ROWS, ...KEYS, ...PLANNING];

export const pathOf = ({ file }: Guard) => join(root, "src-engine", file);

/** The guard's file, cut at each place where its text stands. */
export const aroundText = (guard: Guard) => readFileSync(pathOf(guard), "utf8").split(guard.text);

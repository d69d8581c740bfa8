import { resolve } from "node:path";
import envPaths from "env-paths";

/** Where the history, the settings and unsaved text are kept. */
export function dataFolder(): string {
  const { TELLAPART_HOME } = process.env;
  return TELLAPART_HOME ? resolve(TELLAPART_HOME) : envPaths("tellapart", { suffix: "" }).data;
}

/** Everything that the window may ask of the host. */
import { desktop } from "./desktop.ts";
import { examples } from "./examples.ts";
import { exercises } from "./exercises.ts";
import { files } from "./files.ts";
import { game } from "./game.ts";
import { history } from "./history.ts";
import { lessons } from "./lessons.ts";
import { report } from "./report.ts";
import { runs } from "./runs.ts";
import { session } from "./session.ts";
import { settings } from "./settings.ts";
import { simulator, suggestions } from "./simulator.ts";
import { tree } from "./tree.ts";

export const contracts = {
  desktop,
  examples,
  exercises,
  files,
  game,
  history,
  lessons,
  report,
  runs,
  session,
  settings,
  simulator,
  suggestions,
  tree,
};

export type Contracts = typeof contracts;
export type ServiceName = keyof Contracts;

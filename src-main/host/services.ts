/** The implementation of each contract. `desktop` is the shell's to provide. */

import type { Contracts, ServiceName } from "../protocol/contracts.ts";
import { createExamples } from "./examples/service.ts";
import { createFiles } from "./files/service.ts";
import { createHistory } from "./history/service.ts";
import { createLessons } from "./lessons/service.ts";
import { createRuns } from "./runs/service.ts";
import type { Service, ServiceContext } from "./service.ts";
import { createSession } from "./session/service.ts";
import { createSettings } from "./settings/service.ts";
import { inThread } from "./thread/client.ts";

export type Factory<Name extends ServiceName> = (
  context: ServiceContext<Contracts[Name]>,
  contract: Contracts[Name],
) => Service<Contracts[Name]>;

export const factories: { readonly [Name in Exclude<ServiceName, "desktop">]: Factory<Name> } = {
  examples: createExamples,
  exercises: inThread("exercises"),
  files: createFiles,
  game: inThread("game"),
  history: createHistory,
  lessons: createLessons,
  report: inThread("report"),
  runs: createRuns,
  session: createSession,
  settings: createSettings,
  simulator: inThread("simulator"),
  suggestions: inThread("suggestions"),
  tree: inThread("tree"),
};

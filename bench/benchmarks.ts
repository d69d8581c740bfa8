import type { Benchmark } from "./benchmark.ts";
import { certificates } from "./certificates.ts";
import { cluster } from "./cluster.ts";
import { FAMILIES } from "./families.ts";
import { determinateGames, games } from "./games.ts";
import { loading, refusals } from "./language.ts";
import { scaling } from "./scaling.ts";
import { simulator } from "./simulator.ts";
import { stallsOfWindow } from "./stalls.ts";
import { startUp } from "./start-up.ts";
import { threads } from "./threads.ts";
import { tree } from "./tree.ts";
import { ide } from "./window.ts";

/** In the order in which they run. */
export const BENCHMARKS: readonly Benchmark[] = [
  // Quick ones first.
  startUp,
  simulator,
  loading,
  refusals,
  ide,
  stallsOfWindow,
  tree,
  ...FAMILIES.map(scaling),
  determinateGames,
  games,
  certificates,
  threads,
  cluster,
];

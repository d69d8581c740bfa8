/** Simulation and bisimilarity: against trace equivalence where the two coincide, and as games where they do not. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { problemOf } from "../src-engine/language/model.ts";
import { parseModel } from "../src-engine/language/parse.ts";
import { analyseChannels } from "../src-engine/reductions/channels.ts";
import type { Bench, Benchmark, Measurement } from "./benchmark.ts";
import { keyExchange, passport, passportRelay, privateAuthentication } from "./families.ts";
import { formatCount, formatMegabytes, formatSeconds, median } from "./format.ts";

const RUNS = 3;
const MEGABYTES = 2048;
/** A model of the user's folder that takes longer than this as `trace_equiv` is left out. */
const QUICK_SECONDS = 2;

const asRelation = (source: string, relation: string) => source.replace(/\bquery\s+trace_equiv/, `query ${relation}`);

/** The files under MODELS whose one query is a `trace_equiv` of determinate processes. */
function determinateModels(): string[] {
  const folder = process.env.MODELS;
  if (!folder) return [];
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".dps"));
  return files
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .filter((source) => {
      const { model } = parseModel(source);
      const query = model?.queries.length === 1 ? model.queries[0] : undefined;
      return (
        model && query?.kind === "trace_equiv" && analyseChannels(problemOf(model, 0), query.processes).determinate
      );
    });
}

/** The two relations take turns, so that a change of load touches both. Undefined if the model is not decided. */
async function race(bench: Bench, source: string, limit: number): Promise<[traces: number, game: number] | undefined> {
  const times: number[][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    const traces = await bench.verify(source, [], limit);
    if (traces.verdict === "unknown") return undefined;
    const game = await bench.verify(asRelation(source, "obs_equiv"));
    if (game.verdict !== traces.verdict)
      throw new Error(
        `On determinate processes, trace_equiv says "${traces.verdict}" and obs_equiv "${game.verdict}".`,
      );
    times[0].push(traces.seconds);
    times[1].push(game.seconds);
  }
  return [median(times[0]), median(times[1])];
}

export const determinateGames: Benchmark = {
  name: "bisimilarity-determinate",
  title: "Bisimilarity of determinate processes",
  async run(bench) {
    const sets: [title: string, sources: string[], limit: number][] = [
      ["Yahalom-Lowe, 3 sessions", [keyExchange(3)], bench.limit],
      ["Private Authentication, 5 sessions", [privateAuthentication(5, "own")], bench.limit],
      ["The quick ones under MODELS", determinateModels(), QUICK_SECONDS],
    ];
    const rows: string[][] = [];
    for (const [title, sources, limit] of sets) {
      const pairs: [number, number][] = [];
      for (const source of sources) {
        const pair = await race(bench, source, limit);
        if (pair) pairs.push(pair);
      }
      if (pairs.length === 0) continue;
      const totals = [0, 1].map((i) => formatSeconds(pairs.reduce((sum, pair) => sum + pair[i], 0)));
      rows.push([title, `${pairs.length}`, ...totals, Math.max(...pairs.map(([a, b]) => b / a)).toFixed(2)]);
    }
    return {
      columns: ["Models", "Count", "trace_equiv", "obs_equiv", "Worst ratio"],
      rows,
      note: `The median of ${RUNS} runs. Set MODELS to a folder of .dps files to add its determinate ones.`,
    };
  },
};

const GAMES: readonly [title: string, source: string, verdict: Measurement["verdict"]][] = [
  ["Private Authentication, 2 sessions", privateAuthentication(2, "one"), "holds"],
  ["Private Authentication, 3 sessions", privateAuthentication(3, "one"), "holds"],
  ["BAC with one error message, 2 checks after an overheard one", passport(2), "holds"],
  ["BAC with one error message, 3 checks after an overheard one", passport(3), "holds"],
  ["BAC with one error message, 2 checks of one passport or of two", passportRelay(2), "attack"],
];

export const games: Benchmark = {
  name: "bisimilarity",
  title: "Bisimilarity with every role on one channel",
  async run(bench) {
    const rows: string[][] = [];
    for (const [title, source, expected] of GAMES) {
      const flags = ["--memory", `${MEGABYTES}`];
      const { verdict, reason, seconds, nodes, megabytes } = await bench.verify(asRelation(source, "obs_equiv"), flags);
      if (verdict !== "unknown" && verdict !== expected) throw new Error(`Tellapart says "${verdict}" on ${title}.`);
      rows.push([title, reason ?? verdict, formatSeconds(seconds), formatCount(nodes), formatMegabytes(megabytes)]);
    }
    return { columns: ["Model", "obs_equiv", "Time", "Positions", "Peak memory"], rows };
  },
};

import { readFileSync } from "node:fs";
import type { Move } from "../src-engine/concrete/attack.ts";
import { decide } from "../src-engine/decide/decide.ts";
import { REDUCTIONS } from "../src-engine/decide/job.ts";
import { problemOf } from "../src-engine/language/model.ts";
import { parseModel } from "../src-engine/language/parse.ts";
import { createSimulator } from "../src-main/host/simulator/service.ts";
import { simulator as contract, type Position } from "../src-main/protocol/simulator.ts";
import type { Benchmark } from "./benchmark.ts";
import { medianAndWorst } from "./format.ts";

const EXAMPLES = [
  "private-authentication-no-decoy",
  "bac-two-errors",
  "helios-replay",
  "needham-schroeder",
  "private-authentication-sessions",
  "bac",
  "pret-a-voter",
];

const MAX_MOVES = 30;

/** The attack's moves if the example has one. Otherwise the first move on offer each time, forwarding the last message. */
function player(source: string): { side: 1 | 2; next(position: Position, made: number): Move | undefined } {
  const { model } = parseModel(source);
  const outcome = model && decide({ ...problemOf(model, 0), reductions: REDUCTIONS }, 10);
  if (outcome?.verdict === "attack" && outcome.attack.kind === "trace") {
    const { process, run } = outcome.attack;
    return { side: process, next: (_, made) => run[made] };
  }
  const next = ({ options, runs }: Position, made: number): Move | undefined => {
    const move = made < MAX_MOVES ? options[0]?.move : undefined;
    const index = runs[0].frame.length;
    if (move?.kind !== "in") return move;
    return { ...move, message: index > 0 ? { kind: "axiom", index } : { kind: "fresh", name: "#n" } };
  };
  return { side: 1, next };
}

export const simulator: Benchmark = {
  name: "simulator",
  title: "A step in the simulator",
  async run() {
    const { signal } = new AbortController();
    const rows: string[][] = [];
    for (const name of EXAMPLES) {
      const source = readFileSync(new URL(`../assets/examples/${name}.dps`, import.meta.url), "utf8");
      const { side, next } = player(source);
      const service = createSimulator();
      const [moves, times]: [Move[], number[]] = [[], []];
      for (;;) {
        const started = performance.now();
        const request = { model: { source, query: 0, semantics: "private" }, side, moves, bySession: false };
        const input = contract.methods.position.input.parse(JSON.parse(JSON.stringify(request)));
        const position: Position = JSON.parse(JSON.stringify(await service.position(input, signal)));
        times.push(performance.now() - started);
        const move = next(position, moves.length);
        if (!move) break;
        moves.push(move);
      }
      const [opening, ...steps] = times;
      rows.push([name, `${steps.length}`, ...[opening, ...medianAndWorst(steps)].map((ms) => `${ms.toFixed(1)} ms`)]);
    }
    return {
      columns: ["Example", "Moves", "Opening", "Median move", "Slowest move"],
      rows,
      note: "In the host's service: the move, the other side's answer, and JSON both ways. Drawing is not included. Stepping through a replay needs no call.",
    };
  },
};

/** The quick part of the campaign, and checks that its generators would notice a fault. */
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { root } from "../../scripts/project.mjs";
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { problemFrom } from "../support/models.ts";
import { SEED } from "../support/seeded.ts";
import { type Engine, loadEngine, proveAlone } from "./prover.ts";
import { type Failure, type GeneratorName, Trial } from "./trial.ts";

const engine = await loadEngine(root);

function run(tested: Engine, name: GeneratorName, models: number, from = 0) {
  const trial = new Trial(tested, name, SEED, from);
  const failures: Failure[] = [];
  while (trial.counts.models < models) failures.push(...(trial.next() as Failure[]));
  return { ...trial.counts, failures };
}

/** The engine, with what its searches return changed. */
function faulty(change): Engine {
  class Runner extends engine.Runner {
    constructor(task, memory) {
      super(task, memory);
      const run = this.run.bind(this);
      this.run = (job, slice) => change(run(job, slice), task);
    }
  }
  return { ...engine, Runner };
}

const FINISHED = { rest: [], nodes: 0, seconds: 0 };

/** Where the token-passing systems of four blocks begin to need a sealed token. */
const SEALED = 2_782_000;

describe("no proof is false", () => {
  test.each([
    ["planted", 48, 0],
    ["subsets", 2, 0],
    ["tokens", 100, 0],
    ["tokens", 100, SEALED],
    ["mutation", 120, 0],
  ] as const)("%s: %i models from index %i", (name, models, from) => {
    const { failures, attacks, undecided } = run(engine, name, models, from);
    expect(failures.map(({ fault, detail, source }) => `${fault}: ${detail}\n${source}`).join("\n")).toBe("");
    expect(attacks).toBeGreaterThan(Math.max(models, 2 * undecided));
  });
});

describe("a fault is noticed", () => {
  test.each(["planted", "tokens", "mutation"] as const)("%s knows the attacks without the engine", (name) => {
    const { failures, queries } = run(
      faulty(() => FINISHED),
      name,
      20,
    );
    expect(new Set(failures.map(({ fault }) => fault))).toEqual(new Set(["false proof"]));
    expect(failures.length).toBeGreaterThan(0.8 * queries);
  });

  test("subsets finds an attack that only one pair of reductions loses", () => {
    const isLost = ({ reductions }) => `${reductions}` === "partial-order,merge";
    const { failures } = run(
      faulty((result, task) => (isLost(task) ? FINISHED : result)),
      "subsets",
      1,
    );
    expect(failures[0]).toMatchObject({ fault: "false proof", detail: expect.stringContaining("without early-moves") });
  });

  test("a claim that does not replay, and an error", () => {
    const claim = { kind: "secret", trace: [], recipe: { kind: "fresh", name: "#n" } };
    const crash = () => {
      throw new Error("broken");
    };
    expect(
      run(
        faulty(() => ({ ...FINISHED, claim })),
        "tokens",
        1,
      ).failures[0].fault,
    ).toBe("claim that does not replay");
    expect(run(faulty(crash), "tokens", 1).failures[0].fault).toBe("internal error");
  });

  test("a search that gives up proves nothing, and no other stands in for it", () => {
    const source = "free c, a. query trace_equiv(out(c,a) | out(c,a), out(c,a); out(c,a)).";
    const attempts = proveAlone(engine, { ...problemFrom(source), reductions: REDUCTIONS });
    expect(attempts.find(({ proof }) => proof === "session")).toEqual({ proof: "session", finding: undefined });
    expect(attempts.find(({ proof }) => proof === "exact")?.finding).toEqual({ method: "partition-tree" });
  });
});

describe("the command", () => {
  const campaign = (...args: string[]) =>
    spawnSync(process.execPath, ["scripts/campaign.mjs", ...args], { cwd: root, encoding: "utf8" });

  test("prints its counts", () => {
    const { status, stdout } = campaign("--minutes", "0.002", "--only", "tokens", "--engine", root);
    expect(stdout).toMatch(/^Done: seed 1, \d+ s of processor time\n[\s\S]*tokens +│ [1-9]/);
    expect(status).toBe(0);
  });

  test("refuses a folder without an engine", () => {
    const { status, stderr } = campaign("--engine", "docs");
    expect(stderr).toContain("It has no src-engine folder.");
    expect(status).toBe(1);
  });
});

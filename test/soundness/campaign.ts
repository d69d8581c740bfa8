/** `npm run campaign`. docs/campaigns.md has the method. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { root } from "../../scripts/project.mjs";
import { loadEngine } from "./prover.ts";
import { GENERATORS, type GeneratorName, Trial } from "./trial.ts";

const REPORT_SECONDS = 60;

const number = (pattern: RegExp, what: string) => (text: string) => {
  if (!pattern.test(text)) throw new InvalidArgumentError(`It must be ${what}.`);
  return Number(text);
};
const whole = number(/^\d{1,15}$/, "a whole number");

function checkout(folder: string): string {
  if (!existsSync(join(folder, "src-engine"))) throw new InvalidArgumentError("It has no src-engine folder.");
  return folder;
}

const { minutes, seed, only, from, engine } = new Command("npm run campaign --")
  .description("Look for false proofs in generated models.")
  .option("--minutes <n>", "processor time to use", number(/^\d+(\.\d+)?$/, "a number of minutes"), 10)
  .option("--seed <n>", "seed of the random generators", whole, 1)
  .addOption(new Option("--only <kind...>", "generators to run").choices(Object.keys(GENERATORS)))
  .option("--from <index>", "index of the first model", whole, 0)
  .option("--engine <folder>", "checkout whose engine is tested", checkout, root)
  .parse()
  .opts();

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const tested = await loadEngine(engine);
const kinds = ((only ?? Object.keys(GENERATORS)) as GeneratorName[]).map((name) => ({
  name,
  trial: new Trial(tested, name, seed, from),
  seconds: 0,
  isOver: false,
}));
const used = () => kinds.reduce((sum, { seconds }) => sum + seconds, 0);

function report(title: string): void {
  console.log(`${title}: seed ${seed}, ${used().toFixed(0)} s of processor time`);
  const row = ({ name, trial, seconds }: (typeof kinds)[number]) =>
    [name, { ...trial.counts, "processor s": Math.round(seconds), index: trial.index }] as const;
  console.table(Object.fromEntries(kinds.map(row)));
}

let isStopped = false;
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => (isStopped = true));

for (let reported = 0; !isStopped && used() < 60 * minutes; await new Promise(setImmediate)) {
  const [kind] = kinds.filter(({ isOver }) => !isOver).sort((a, b) => a.seconds - b.seconds);
  if (!kind) break;
  const before = processorSeconds();
  const failures = kind.trial.next();
  kind.seconds += processorSeconds() - before;
  kind.isOver = failures === null;
  for (const { fault, detail, index, source } of failures ?? []) {
    console.log(
      `FAILURE: ${fault} after ${kind.seconds.toFixed(0)} s (--only ${kind.name} --seed ${seed} --from ${index})`,
    );
    console.log(`${detail}\n${source}`);
    process.exitCode = 1;
  }
  if (used() < reported + REPORT_SECONDS || used() >= 60 * minutes) continue;
  reported = used();
  report("So far");
}
report(isStopped ? "Stopped" : "Done");

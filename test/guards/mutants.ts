/** Takes each guard out of the engine, in memory, and requires its case to go wrong. Arguments pick guards by name or file. */
import { join, resolve } from "node:path";
import { build } from "vite";
import { root } from "../../scripts/project.mjs";
import { aroundText, GUARDS, pathOf } from "./all.ts";
import * as engine from "./engine.ts";
import type { Engine, Guard } from "./guard.ts";

async function mutant(guard: Guard): Promise<Engine> {
  const parts = aroundText(guard);
  if (parts.length !== 2) throw new Error(`its text occurs ${parts.length - 1} times`);
  const load = (id: string) => (resolve(id) === pathOf(guard) ? parts.join(guard.replacement) : null);
  const { output } = await build({
    root,
    configFile: false,
    logLevel: "error",
    plugins: [{ name: "mutant", load: { filter: { id: `**/${guard.file}` }, handler: load } }],
    build: { ssr: join(root, "test/guards/engine.ts"), write: false, minify: false },
  });
  return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
}

async function complaint(guard: Guard): Promise<string | null> {
  try {
    const real = guard.ask(engine);
    if (real !== guard.right) return `with it the answer is "${real}", not "${guard.right}"`;
    const answer = guard.ask(await mutant(guard));
    return answer === guard.wrong ? null : `without it the answer is "${answer}", not "${guard.wrong}"`;
  } catch (error) {
    return (error as Error).message;
  }
}

const words = process.argv.slice(2);
const titleOf = ({ file, name }: Guard) => `${file}: ${name}`;
const chosen = GUARDS.filter((guard) => words.length === 0 || words.some((word) => titleOf(guard).includes(word)));
let shown = 0;
for (const guard of chosen) {
  const fault = await complaint(guard);
  if (fault === null) shown++;
  else console.error(`${titleOf(guard)}: ${fault}`);
}
console.log(`${shown} of ${chosen.length} guards have a case that goes wrong without them.`);
process.exitCode = shown > 0 && shown === chosen.length ? 0 : 1;

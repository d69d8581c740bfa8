/** `node scripts/build.mjs [node] [renderer] [types] [--force]` builds into dist/ what is not up to date. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { install } from "./install.mjs";
import { digest, dist, root } from "./project.mjs";

const COMMON = ["src-engine", "src-checker", "scripts", "package.json", "package-lock.json", "tsconfig.base.json"];

const PARTS = {
  node: {
    inputs: ["src-main"],
    output: "cli.js",
    run: async () => (await import("./build-node.mjs")).buildNode(),
  },
  renderer: {
    inputs: ["src-renderer", "src-main/protocol"],
    output: "renderer/index.html",
    run: async () =>
      (await import("vite")).build({
        configFile: join(root, "src-renderer/vite.config.ts"),
        logLevel: "warn",
        build: { outDir: join(dist, "renderer"), emptyOutDir: true, license: { fileName: "THIRD-PARTY.md" } },
      }),
  },
  types: {
    inputs: ["src-main"],
    output: "types",
    run: () => {
      rmSync(join(dist, "types"), { recursive: true, force: true });
      const compiler = join(root, "node_modules/typescript/bin/tsc");
      execFileSync(process.execPath, [compiler, "-p", join(root, "src-main/library")], { stdio: "inherit" });
    },
  },
};

/** Vite reads NODE_ENV, which a test runner sets to "test". What is tested must be what ships. */
async function inProduction(run) {
  const before = process.env.NODE_ENV;
  process.env.NODE_ENV = "production";
  try {
    await run();
  } finally {
    if (before === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = before;
  }
}

/** @param {string[]} names */
export async function build(names = Object.keys(PARTS), { force = false } = {}) {
  for (const name of names) {
    if (!Object.hasOwn(PARTS, name))
      throw new Error(`No part "${name}". The parts are ${Object.keys(PARTS).join(", ")}.`);
    const { inputs, output, run } = PARTS[name];
    const stamp = join(dist, "stamps", name);
    const wanted = `${digest([...COMMON, ...inputs])} ${process.version}`;
    if (!force && existsSync(join(dist, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted)
      continue;

    const started = performance.now();
    rmSync(stamp, { force: true });
    await inProduction(run);
    mkdirSync(join(dist, "stamps"), { recursive: true });
    writeFileSync(stamp, wanted);
    console.error(`Built ${name} in ${((performance.now() - started) / 1000).toFixed(1)} s.`);
  }
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  install();
  const names = process.argv.slice(2).filter((argument) => argument !== "--force");
  await build(names.length > 0 ? names : undefined, { force: process.argv.includes("--force") });
}

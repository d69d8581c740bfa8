/** The linter enforces the order that the manual gives. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "../../scripts/project.mjs";
import { test } from "../support/command.ts";

const manual = readFileSync(join(root, "docs/architecture.md"), "utf8");

function orderOf(tree: string): string[] {
  const section = manual.split(`## \`${tree}\``)[1].split("\n## ")[0];
  return [...section.matchAll(/^\| `(\w+)\/`/gm)].map(([, folder]) => folder);
}

/** The files that break a rule. */
async function refused(scratch, rule: string, files: Record<string, string>): Promise<string[]> {
  scratch.write("biome.json", readFileSync(join(root, "biome.json")));
  scratch.write(".gitignore", "home\n");
  for (const [name, text] of Object.entries(files)) scratch.write(name, text);
  const biome = join(root, "node_modules/@biomejs/biome/bin/biome");
  const flags = ["--reporter=github", "--max-diagnostics=none"];
  const { stdout } = await scratch.spawn(process.execPath, [biome, "lint", ...flags]).ended;
  const found = stdout
    .replaceAll("\\", "/")
    .matchAll(new RegExp(`^::error title=\\S*${rule},file=\\S*?(src-[^,]+)`, "gm"));
  return [...new Set([...found].map(([, file]) => file))].sort();
}

test.for(["src-main", "src-renderer"])("in %s, just the wrong-way imports are refused", async (tree, { scratch }) => {
  const order = orderOf(tree);
  const folders = readdirSync(join(root, tree), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(order.toSorted()).toEqual(folders.map(({ name }) => name).sort());

  const files = {};
  const wrong = [];
  function probe(name: string, target: string, isWrong: boolean) {
    files[`${tree}/${name}.ts`] = `import "${target}/a.ts";\n`;
    if (isWrong) wrong.push(`${tree}/${name}.ts`);
  }
  for (const [i, from] of order.entries()) {
    for (const [j, to] of order.entries()) {
      probe(`${from}/${to}`, `../${to}`, j > i);
      probe(`${from}/inner/${to}`, `../../${to}`, j > i);
    }
    probe(`${from}/engine`, "../../src-engine/present/chart", false);
    probe(`${from}/across`, tree === "src-main" ? "../../src-renderer/ui" : "../../src-main/storage", true);
    probe(`${from}/shared`, "../../src-main/protocol", false);
  }
  expect(await refused(scratch, "noRestrictedImports", files)).toEqual(wrong.sort());
});

test("an import circle is refused in every tree", async ({ scratch }) => {
  const circle = (folder: string, back: string) => ({
    [`${folder}/a.ts`]: 'import { b } from "./b.ts";\nexport const a = b;\n',
    [`${folder}/b.ts`]: `${back}\nexport const b = 1;\n`,
  });
  const files = {
    ...circle("src-engine/terms", 'import "./a.ts";'),
    ...circle("src-main/host", 'import type { a } from "./a.ts";'),
    ...circle("src-renderer/runs", 'void import("./a.ts");'),
  };
  expect(await refused(scratch, "noImportCycles", files)).toEqual(Object.keys(files).sort());
});

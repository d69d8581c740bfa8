import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { catalogueSchema, type Example, type examples } from "../../protocol/examples.ts";
import { explain } from "../../storage/explain.ts";
import { parseStored } from "../../storage/stored.ts";
import type { Folders, Service } from "../service.ts";

export async function readExamples(assets: string): Promise<Example[]> {
  const read = (file: string) =>
    readFile(join(assets, "examples", file), "utf8").catch((error) => {
      throw explain(error, "read", file);
    });
  const catalogue = parseStored(await read("catalogue.json"), catalogueSchema, "The catalogue of examples");
  return Promise.all(catalogue.examples.map(async (entry) => ({ ...entry, source: await read(entry.file) })));
}

export function createExamples({ assets }: Folders): Service<typeof examples> {
  return { list: () => readExamples(assets) };
}

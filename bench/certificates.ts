/** What `--certify` costs. Each query is a command of its own, so that no attack's time hides a proof's. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { root } from "../scripts/project.mjs";
import { decodeText } from "../src-engine/language/encoding.ts";
import type { Span } from "../src-engine/language/model.ts";
import { parseModel } from "../src-engine/language/parse.ts";
import { size } from "../src-main/system/amounts.ts";
import type { Bench, Benchmark } from "./benchmark.ts";
import { median } from "./format.ts";

interface Sample {
  readonly name: string;
  readonly ratio: number;
  /** Absent if the proof was not checked. */
  readonly bytes?: number;
  readonly uncheckedBecause?: string;
}

export const certificates: Benchmark = {
  name: "certificates",
  title: "Proofs with and without --certify",
  async run(bench) {
    const { MODELS } = process.env;
    const folders = [["Examples", join(root, "assets/examples")], ...(MODELS ? [["MODELS", MODELS]] : [])];
    const rows: string[][] = [];
    const notes = [
      "A ratio is of whole commands, start-up included. A check that was given up counts for what it took.",
    ];
    for (const [title, folder] of folders) {
      const { samples, undecided } = await measureFolder(bench, folder);
      if (samples.length === 0) throw new Error(`No query holds in ${folder}.`);
      rows.push([title, ...summarise(samples)]);
      if (undecided > 0) notes.push(`- ${title}: ${undecided} undecided without --certify, and left out.`);
      for (const { name, uncheckedBecause } of samples) {
        if (uncheckedBecause) notes.push(`- ${title}, ${name}: ${uncheckedBecause}.`);
      }
    }
    if (!MODELS) notes.push("- Set MODELS to a folder to measure its models too.");
    const columns = ["Models", "Holds", "Checked", "Median ratio", "Worst ratio", "Median size", "Largest"];
    return { columns, rows, note: notes.join("\n") };
  },
};

async function measureFolder(bench: Bench, folder: string) {
  const samples: Sample[] = [];
  let undecided = 0;
  for (const path of modelsUnder(folder)) {
    for (const [index, source] of singleQueries(path).entries()) {
      const name = `${relative(folder, path)}, query ${index + 1}`;
      const plain = await bench.verify(source);
      if (plain.verdict === "unknown") undecided++;
      if (plain.verdict !== "holds") continue;
      const { verdict, reason, seconds, certificateBytes, uncheckedBecause } = await bench.verify(source, [
        "--certify",
      ]);
      if (verdict === "attack" || reason === "internal") throw new Error(`${name} holds only without --certify.`);
      const why = verdict === "unknown" ? `the search itself stopped (${reason})` : uncheckedBecause;
      samples.push({ name, ratio: seconds / plain.seconds, bytes: certificateBytes, uncheckedBecause: why });
    }
  }
  return { samples, undecided };
}

function summarise(samples: readonly Sample[]): string[] {
  const sizes = samples.flatMap(({ bytes }) => bytes ?? []);
  const worst = samples.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  return [
    String(samples.length),
    `${sizes.length} (${Math.floor((100 * sizes.length) / samples.length)}%)`,
    median(samples.map(({ ratio }) => ratio)).toFixed(2),
    `${worst.ratio.toFixed(1)} (${worst.name})`,
    ...(sizes.length > 0 ? [size(Math.round(median(sizes))), size(Math.max(...sizes))] : []),
  ];
}

function modelsUnder(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  return paths.filter((path) => path.endsWith(".dps") && statSync(path).isFile()).sort();
}

/** The model once for each of its queries, without the others. Nothing for a model with errors. */
function singleQueries(path: string): string[] {
  const decoded = decodeText(readFileSync(path));
  if (!decoded.ok) return [];
  const spans = parseModel(decoded.text).model?.queries.map(({ span }) => span) ?? [];
  return spans.map((kept) => {
    const source = spans.filter((span) => span !== kept).reduceRight(without, decoded.text);
    if (parseModel(source).model?.queries.length !== 1)
      throw new Error(`The queries of ${path} cannot be taken apart.`);
    return source;
  });
}

function without(text: string, { line, column, endLine, endColumn }: Span): string {
  const starts = [0, ...[...text.matchAll(/\r\n|[\r\n]/g)].map((end) => end.index + end[0].length)];
  return text.slice(0, starts[line - 1] + column - 1) + text.slice(starts[endLine - 1] + endColumn - 1);
}

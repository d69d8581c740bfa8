/** Cuts a lesson's Markdown into pages and exercises, and finds the files that it refers to. */
import { runInNewContext } from "node:vm";
import type { Nodes, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { Lexer, parse as parseYaml } from "yaml";
import { z } from "zod";
import { HostError, messageOf } from "../../protocol/contract.ts";
import { type Exercise, exerciseSchema } from "../../protocol/exercises.ts";
import type { Block } from "../../protocol/lessons.ts";

/** A block whose exercise has yet to be given its model. */
export type Draft = Exclude<Block, { kind: "exercise" }> | { readonly kind: "exercise"; readonly exercise: Exercise };

export interface Outline {
  readonly title: string;
  readonly summary: string;
  readonly pages: readonly { readonly title: string; readonly blocks: readonly Draft[] }[];
  /** Addresses, without their `#` part. */
  readonly models: readonly string[];
  readonly images: readonly string[];
}

const FRONT_MATTER = /^---[ \t]*\n(.*?)\n---[ \t]*(?:\n|$)/s;
const frontMatterSchema = z.object({ version: z.string().default("1"), summary: z.string().default("") });

/** Every value is read as text, so that a hint of "0" or "no" stays one. Aliases could make a small text a huge value. */
function readYaml<T>(text: string, schema: z.ZodType<T>): T {
  const swallowed = [...new Lexer().lex(text)].find((token) => /^#\w/.test(token));
  if (swallowed) throw new Error(`YAML takes “${swallowed}” for a comment, so put that text in quotes`);
  const numbered = (key: unknown, value: unknown) => (key === "query" ? Number(value) : value);
  const value = parseYaml(text, numbered, { schema: "failsafe", maxAliasCount: 0, logLevel: "error" });
  const parsed = schema.safeParse(value ?? {}, {
    error: ({ input }) => (input === undefined ? "it is missing" : undefined),
  });
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0];
  throw new Error(path.length > 0 ? `${path.join(".")}: ${message}` : message);
}

function firstLineOf(error: unknown): string {
  return messageOf(error)
    .split("\n")[0]
    .replace(/ at line \d+, column \d+:$/, "");
}

function readFrontMatter(file: string, text: string): { summary: string; body: string } {
  const [whole = "", yaml = ""] = FRONT_MATTER.exec(text) ?? [];
  let fields: z.infer<typeof frontMatterSchema>;
  try {
    fields = readYaml(yaml, frontMatterSchema);
  } catch (error) {
    throw new HostError("invalid", `${file} has a mistake in its front matter: ${firstLineOf(error)}.`);
  }
  if (fields.version !== "1") {
    throw new HostError("invalid", `${file} is a lesson of version ${fields.version}. This Tellapart reads version 1.`);
  }
  // Blank lines take its place, so that line numbers stay those of the file.
  return { summary: fields.summary, body: whole.replace(/[^\n]/g, "") + text.slice(whole.length) };
}

function nodesOf(root: Nodes): Nodes[] {
  const nodes = [root];
  for (const node of nodes) if ("children" in node) for (const child of node.children) nodes.push(child);
  return nodes;
}

function textOf(node: Nodes): string {
  return "value" in node ? node.value : "children" in node ? node.children.map(textOf).join("") : "";
}

function referencesOf(nodes: readonly Nodes[]): Pick<Outline, "models" | "images"> {
  const addresses = (types: readonly string[]) => [
    ...new Set(nodes.flatMap((node) => (types.includes(node.type) && "url" in node ? node.url.split("#")[0] : []))),
  ];
  const shown = new Set(nodes.flatMap((node) => (node.type === "imageReference" ? node.identifier : [])));
  const defined = nodes.flatMap((node) => (node.type === "definition" && shown.has(node.identifier) ? node.url : []));
  return {
    models: addresses(["link", "definition"]).filter((address) => /\.dps$/i.test(address)),
    images: [...new Set([...addresses(["image"]), ...defined])],
  };
}

/** A few kilobytes of contrived Markdown can keep its parser busy for minutes, so the parser is given a time limit. */
export function outlineLesson(file: string, text: string, seconds = 5): Outline {
  try {
    return runInNewContext("work()", { work: () => outline(file, text) }, { timeout: seconds * 1000 });
  } catch (error) {
    const isTangled = error instanceof RangeError || Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    throw isTangled ? new HostError("invalid", `${file} is too deeply nested or too tangled to be read.`) : error;
  }
}

function outline(file: string, text: string): Outline {
  const { summary, body } = readFrontMatter(file, text);
  const root = fromMarkdown(body);
  const sourceOf = ({ position }: RootContent) => body.slice(position?.start.offset, position?.end.offset);
  const heading = root.children.find((node) => node.type === "heading" && node.depth === 1);
  const title = (heading && textOf(heading)) || file.replace(/\.md$/i, "");
  // A reference may be on another page than its definition.
  const definitions = root.children.filter(({ type }) => type === "definition").map(sourceOf);

  const titles = new Set<string>();
  const readExercise = (yaml: string, line?: number): Draft => {
    try {
      const exercise = readYaml(yaml, exerciseSchema);
      if (titles.has(exercise.title)) throw new Error("an earlier exercise has the same title");
      titles.add(exercise.title);
      return { kind: "exercise", exercise };
    } catch (error) {
      return {
        kind: "problem",
        message: `The exercise on line ${line} of ${file} has a mistake: ${firstLineOf(error)}.`,
      };
    }
  };

  const pages = [{ title, blocks: [] as Draft[] }];
  let prose: string[] = [];
  const endProse = () => {
    if (prose.length > 0)
      pages.at(-1)?.blocks.push({ kind: "text", markdown: [...prose, ...definitions].join("\n\n") });
    prose = [];
  };
  for (const node of root.children) {
    if (node.type === "heading" && node.depth === 2) {
      endProse();
      pages.push({ title: textOf(node), blocks: [] });
    } else if (node.type === "code" && node.lang === "exercise") {
      endProse();
      pages.at(-1)?.blocks.push(readExercise(node.value, node.position?.start.line));
    } else if (node !== heading && node.type !== "definition") prose.push(sourceOf(node));
  }
  endProse();
  const hasOpening = pages[0].blocks.length > 0 || pages.length === 1;
  return { title, summary, pages: pages.slice(hasOpening ? 0 : 1), ...referencesOf(nodesOf(root)) };
}

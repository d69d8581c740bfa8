/** A report: one HTML page that needs no other file and no network. Its policy allows only its own script and style. */
import { createHash } from "node:crypto";
import { problemOf } from "../../src-engine/language/model.ts";
import { parseModel } from "../../src-engine/language/parse.ts";
import { type Content, element, serialise } from "../../src-engine/present/markup.ts";
import { release } from "../built.ts";
import { wasCancelled } from "../protocol/cancelled.ts";
import { CHECKED_MEANING, checkedAmong, isChecked, whyUnchecked } from "../protocol/checked.ts";
import { METHOD_NAMES, meaningOfResult } from "../protocol/meanings.ts";
import type { QueryRecord, RunRecord } from "../protocol/record.ts";
import { isSuspect } from "../protocol/suspect.ts";
import { counted, duration } from "../system/amounts.ts";
import { attackOf } from "./attack.ts";
import { listingOf } from "./listing.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";

export type Reported = Pick<RunRecord, "name" | "source" | "diagnostics" | "queries">;

export interface About {
  readonly title?: string;
  /** Of the run, in ISO form. */
  readonly date: string;
  readonly isImported?: boolean;
}

const VERDICTS = {
  holds: "Holds",
  attack: "Attack",
  unknown: "Unknown",
  suspect: "Unconfirmed",
  cancelled: "Cancelled",
  none: "Not verified",
};

const standingOf = (query: QueryRecord) =>
  isSuspect(query) ? "suspect" : wasCancelled(query) ? "cancelled" : query.result?.verdict;

const hashOf = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

export function reportOf(files: readonly Reported[], about: About): string {
  const title = about.title || (files.length === 1 ? files[0].name : counted(files.length, "model"));
  const policy = `default-src 'none'; script-src ${hashOf(SCRIPT)}; style-src ${hashOf(STYLE)}; base-uri 'none'`;
  const head = [
    element("meta", { charset: "utf-8" }),
    element("meta", { "http-equiv": "Content-Security-Policy", content: policy }),
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("meta", { name: "generator", content: `Tellapart ${release().version}` }),
    element("title", {}, `${title}: Tellapart report`),
  ];
  const origin = about.isImported
    ? " The run was imported: its attacks have been replayed, but its proofs have not."
    : "";
  const main = element(
    "main",
    {},
    element(
      "header",
      {},
      element("h1", {}, title),
      element("p", { class: "summary" }, summaryOf(files)),
      element(
        "p",
        { class: "muted" },
        `Run of ${about.date.slice(0, 16).replace("T", " ")} UTC. Report by Tellapart ${release().version}.${origin}`,
      ),
      contentsOf(files),
    ),
    files.map((file, i) => fileOf(file, `f${i + 1}`, title !== file.name)),
  );
  return [
    '<!doctype html>\n<html lang="en">\n<head>',
    ...head.map(serialise),
    `<style>${STYLE}</style>\n</head>\n<body>`,
    serialise(main),
    `<script>${SCRIPT}</script>\n</body>\n</html>\n`,
  ].join("\n");
}

function summaryOf(files: readonly Reported[]): string {
  const verdicts = files.flatMap(({ queries }) => queries.map((query) => standingOf(query) ?? "unknown"));
  const [holds, attacks, open, suspects, cancelled] = ["holds", "attack", "unknown", "suspect", "cancelled"].map(
    (wanted) => verdicts.filter((each) => each === wanted).length,
  );
  const checked = files.flatMap(({ queries }) => queries.filter(isChecked)).length;
  const refused = files.filter(({ diagnostics }) => diagnostics.some(({ severity }) => severity === "error")).length;
  const parts = [
    attacks > 0 && counted(attacks, "attack"),
    holds > 0 && (holds === 1 ? "1 query holds" : `${holds} queries hold`) + checkedAmong(holds, checked),
    suspects > 0 && `${suspects} to verify again`,
    open > 0 && `${open} undecided`,
    cancelled > 0 && `${cancelled} cancelled`,
    refused > 0 && `${counted(refused, "file")} with errors`,
  ];
  return parts.filter(Boolean).join(" · ");
}

function badgeOf(query: QueryRecord): Content {
  const verdict = standingOf(query) ?? "none";
  return element("span", { class: `badge ${verdict}` }, isChecked(query) ? "Holds, checked" : VERDICTS[verdict]);
}

/** Every verdict at a glance, where there are several. */
function contentsOf(files: readonly Reported[]): Content {
  const entries = files.flatMap(({ name, queries }, i) => {
    const file = files.length > 1 && element("span", { class: "muted" }, name);
    if (queries.length === 0)
      return element("a", { href: `#f${i + 1}` }, element("span", { class: "badge" }, "No verdict"), file);
    return queries.map((query) =>
      element(
        "a",
        { href: `#f${i + 1}-query-${query.index + 1}` },
        badgeOf(query),
        element("code", {}, query.text),
        file,
      ),
    );
  });
  return entries.length > 1 && element("nav", { class: "card", "aria-label": "Verdicts" }, entries);
}

/** `id` starts the ids of its parts. */
function fileOf({ name, source, diagnostics, queries }: Reported, id: string, isNamed: boolean): Content {
  const model = queries.some(({ result }) => result?.verdict === "attack") ? parseModel(source).model : null;
  const lineLink = (line: number) => element("a", { href: `#${id}-line-${line}` }, `line ${line}`);
  const problems = diagnostics.map(({ severity, line, message }) =>
    element(
      "li",
      { class: severity },
      element("strong", {}, severity),
      source !== "" && [" on ", lineLink(line)],
      `: ${message}`,
    ),
  );
  const queryOf = (query: QueryRecord): Content => {
    const { index, text, line, result, semantics } = query;
    const method = result && result.verdict !== "unknown" ? `${METHOD_NAMES[result.method]} · ` : "";
    const check = isChecked(query) ? CHECKED_MEANING : whyUnchecked(query);
    const problem = model?.queries[index] && problemOf(model, index, semantics);
    return element(
      "section",
      { class: "card", id: `${id}-query-${index + 1}` },
      element(
        "header",
        {},
        element("h3", {}, badgeOf(query), " ", element("code", {}, text)),
        result && element("p", {}, meaningOfResult(query, result)),
        check !== undefined && element("p", { class: "muted" }, check),
        element(
          "p",
          { class: "muted" },
          `Query ${index + 1}, `,
          lineLink(line),
          result && ` · ${method}${duration(result.seconds)}`,
        ),
      ),
      result?.verdict === "attack" && attackOf(problem, result.attack, id),
    );
  };
  return element(
    "article",
    { id },
    element("h2", {}, isNamed ? name : "Queries"),
    problems.length > 0 && element("ul", { class: "problems" }, problems),
    queries.map(queryOf),
    source !== "" && [element(isNamed ? "h3" : "h2", { class: "listing-title" }, "Model"), listingOf(source, id)],
  );
}

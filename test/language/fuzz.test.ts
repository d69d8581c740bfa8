import fc from "fast-check";
import { expect, test } from "vitest";
import { readSyntax } from "../../src-engine/language/analyse.ts";
import { answer } from "../../src-engine/language/editor/service.ts";
import { decodeText, encodeText } from "../../src-engine/language/encoding.ts";
import { formatModel } from "../../src-engine/language/format.ts";
import { parseModel } from "../../src-engine/language/parse.ts";
import { parseRecipe, parseTerm, parseTrace } from "../../src-engine/language/recipes.ts";
import { renderDiagnostic } from "../../src-engine/language/render.ts";
import { FIXED_TOKENS } from "../../src-engine/language/tokens.ts";
import { showRecipe } from "../../src-engine/terms/syntax.ts";
import { FAMILY_NAMES, pairs } from "../support/generators/models.ts";
import { forAll } from "../support/seeded.ts";
import { EXAMPLES, meaningOf, modelOf, whole } from "./support.ts";

const ODD = [
  "/*",
  "*/",
  "(*",
  "*)",
  "//",
  "\r",
  "\n",
  "→",
  "’",
  '"',
  ":",
  "!",
  "#",
  "\ud800",
  "😀",
  "\u200b",
  "é",
  "()",
];
const NAMES = [
  "a",
  "c",
  "k",
  "x",
  "h",
  "senc",
  "sdec",
  "P",
  "0",
  "2",
  "ax_1",
  "#n",
  "proj_{1,2}",
  "eav",
  "constructor",
];
const word = fc.constantFrom(
  ...FIXED_TOKENS.keys(),
  ...ODD,
  ...NAMES,
  "private",
  "secret",
  "static_equiv",
  "semantics",
);
const soup = fc
  .array(fc.tuple(word, fc.constantFrom("", " ")), { maxLength: 40, size: "max" })
  .map((parts) => parts.flat().join(""));
const models = fc.oneof(
  fc.constantFrom(...EXAMPLES),
  pairs(...FAMILY_NAMES).map(({ source }) => `${source}\nquery trace_equiv(P,Q).`),
);
const place = fc.noBias(fc.nat(1e6));

/** A model with a few of its tokens dropped, replaced or added to, and sometimes cut short. */
const damaged = fc
  .tuple(
    models,
    fc.array(fc.tuple(place, fc.oneof(word, fc.constant("")), fc.boolean()), { maxLength: 3 }),
    fc.option(place, { freq: 2 }),
  )
  .map(([source, edits, cut]) => {
    for (const [index, text, keeps] of edits) {
      const { tokens } = readSyntax(source);
      const { start, end } = tokens[index % tokens.length];
      source = `${source.slice(0, start)}${text} ${source.slice(keeps ? start : end)}`;
    }
    return cut === null ? source : source.slice(0, cut % source.length);
  });
const texts = fc.oneof(damaged, damaged, soup, soup.map(whole), fc.string({ unit: "binary" }));

function expectWithin(source: string, spans) {
  const lines = source.split(/\r\n?|\n/);
  const isPlace = (line, column) => column >= 1 && column <= lines[line - 1]?.length + 1;
  const isSpan = (s) =>
    isPlace(s.line, s.column) && isPlace(s.endLine, s.endColumn) && (s.endLine - s.line || s.endColumn - s.column) >= 0;
  expect(spans.filter((span) => !isSpan(span))).toEqual([]);
}

test("any text gives a model or errors, at places that exist", () => {
  const tally = forAll(texts, 1500, (source) => {
    const { model, diagnostics } = parseModel(source);
    expect(model === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
    expectWithin(source, [
      ...diagnostics,
      ...diagnostics.flatMap(({ fixes = [] }) => fixes.flatMap(({ edits }) => edits.map(({ span }) => span))),
    ]);
    for (const diagnostic of diagnostics)
      expect(renderDiagnostic("f", source, diagnostic)).not.toMatch(/undefined|NaN|``[ .]|to be checked/);
    return model ? "model" : "errors";
  });
  expect(tally.share("model")).toBeGreaterThan(0.02);
  expect(tally.share("errors")).toBeGreaterThan(0.5);
});

test("the editor answers anywhere in any text", () => {
  forAll(fc.tuple(texts, place), 500, ([source, number]) => {
    const offset = number % (source.length + 1);
    const { diagnostics, queries } = answer("summarise", source);
    const highlights = answer("highlights", source, { start: 0, end: source.length });
    const found = [...answer("outline", source), ...queries, ...highlights, answer("hover", source, offset)];
    expectWithin(source, [
      ...diagnostics,
      ...answer("references", source, offset),
      ...found.flatMap((item) => item?.span ?? []),
    ]);
    expect(answer("folds", source).filter(({ line, endLine }) => !(line < endLine))).toEqual([]);
    expect(answer("complete", source, offset).items.filter(({ label }) => label.includes("cursor"))).toEqual([]);
    expect(answer("signatureHelp", source, offset)?.active ?? 0).toBeGreaterThanOrEqual(0);
    return "refusal" in answer("rename", source, offset, "renamed") ? "refused" : "renamed";
  });
});

test("the formatter keeps comments and meaning, and changes nothing the second time", () => {
  const filler = fc.constantFrom(
    "\n",
    "\n\n\n",
    "   ",
    " // a\n",
    "\n// b\n",
    " /* c */ ",
    "\n(* d\n  e *) ",
    "   (* f *)\n",
    "\n/* g */ /* h */",
  );
  const commentsOf = (text: string) => readSyntax(text).comments.map(({ start, end }) => text.slice(start, end));
  forAll(
    fc.tuple(models, fc.array(fc.tuple(place, filler), { maxLength: 40, size: "max" })),
    300,
    ([clean, fillers]) => {
      const { tokens } = readSyntax(clean);
      const source = fillers
        .map(([index, text]) => ({ offset: tokens[index % tokens.length].start, text }))
        .sort((x, y) => y.offset - x.offset)
        .reduce((result, { offset, text }) => result.slice(0, offset) + text + result.slice(offset), clean);
      const { text } = formatModel(source);
      expect(meaningOf(text)).toBe(meaningOf(clean));
      expect(commentsOf(text)).toEqual(commentsOf(source));
      expect(formatModel(text).text).toBe(text);
      return "formatted";
    },
  );
});

test("any text gives a recipe, a trace and a term, or errors", () => {
  const { symbols } = modelOf(whole(""));
  const part = fc.constantFrom(...NAMES, "(", "(", ")", ")", ",", ",", ";", "in", "out");
  const nearly = fc.array(part, { maxLength: 8 }).map((parts) => parts.join(" "));
  const tally = forAll(fc.oneof(nearly, nearly, soup, fc.string({ unit: "binary" })), 2000, (text) => {
    const recipe = parseRecipe(text, symbols, 1);
    for (const { value, diagnostics } of [recipe, parseTrace(text, symbols), parseTerm(text, symbols)]) {
      expect(value === null).toBe(diagnostics.length > 0);
      expectWithin(text, diagnostics);
    }
    if (recipe.value) expect(parseRecipe(showRecipe(recipe.value), symbols, 1).value).toEqual(recipe.value);
    return recipe.value ? "recipe" : "errors";
  });
  expect(tally.share("recipe")).toBeGreaterThan(0.005);
});

test("any bytes give a cause, or a text that is saved without loss", () => {
  const mark = fc.constantFrom([], [], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const tally = forAll(fc.tuple(mark, fc.uint8Array({ maxLength: 30 })), 2000, ([start, rest]) => {
    const bytes = Uint8Array.from([...start, ...rest]);
    const decoded = decodeText(bytes);
    if (!decoded.ok) return "refused";
    if (!bytes.includes(13)) expect(encodeText(decoded.text, decoded.format).bytes).toEqual(bytes);
    return "text";
  });
  expect(tally.share("text")).toBeGreaterThan(0.2);
});

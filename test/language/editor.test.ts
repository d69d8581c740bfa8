import { describe, expect, test } from "vitest";
import { PRIMITIVES } from "../../src-engine/language/editor/glossary.ts";
import { answer } from "../../src-engine/language/editor/service.ts";
import { parseModel } from "../../src-engine/language/parse.ts";
import { applyFix, PRELUDE, textAt, whole } from "./support.ts";

/** Asks at the `▮`. */
function at(name, marked: string, ...args) {
  const source = PRELUDE + marked;
  return answer(name, source.replace("▮", ""), source.indexOf("▮"), ...args);
}

describe("warnings of slips", () => {
  const slips = (source: string) =>
    answer("summarise", source).diagnostics.filter(({ message }) => !/bound again/.test(message));

  test.each(
    [
      ["let P = new k; out(c,k) | out(c,h(k)).", "k", "not the `k` bound", "let P = new k; (out(c,k) | out(c,h(k)))."],
      [
        "let P =\n in(c,x);\n out(c,x) | out(c,a).",
        "|",
        "does not wait",
        "let P =\n in(c,x);\n (out(c,x) | out(c,a)).",
      ],
      ["query secret(k, out(d,a); out(c,k)).", "out(d,a)", "Nothing reads the private channel `d`"],
      ["let R(e) = in(e,x). query secret(k, new n; R(n)).", "in(e,x)", "Nothing writes to the private channel `n`"],
      ["let P = if a = b then 0.", "if a = b", "can never succeed"],
      ["let P(z) = let (x,y) = (a,b,z) in 0.", "let (x,y) = (a,b,z)", "can never succeed"],
      ["let P(x) = if x = h(x) then 0.", "if x = h(x)", "can never succeed"],
      ["let P(x) = if x = a then if x = b then 0.", "if x = b", "can never succeed"],
      ["let P(x) = let y = sdec(senc(x,a),b) in 0.", "let y = sdec(senc(x,a),b)", "no rule of `sdec`"],
      ["let P = in(c,x); new n; if sdec(x,k) = n then 0.", "if sdec(x,k) = n", "made after it"],
    ].map((row) => [row[0], row]),
  )("%j", (_, [text, place, message, mended]) => {
    const source = whole(text);
    const found = slips(source);
    expect(found).toMatchObject([{ severity: "warning", message: expect.stringContaining(message) }]);
    expect(textAt(source, found[0])).toBe(place);
    if (mended) expect(applyFix(source, found[0].fixes[0])).toBe(whole(mended));
  });

  test.each([
    "let P = (new k; out(c,k)) | out(c,k).",
    "let P =\n in(c,x);\n out(c,x)\n | out(c,a).",
    "query secret(k, out(d,a) | in(d,x)).",
    "query secret(k, out(d,a) | out(c,h(d))).",
    "let S = out(d,a). query trace_equiv(S, S | in(d,x)).",
    "let P(x) = if x = a then 0 else if x = b then 0.",
    "let P(x) = (if x = a then 0) | (if x = b then 0).",
    "let P = new n; out(c,n); in(c,x); if x = n then 0.",
    "let P(x) = new n; if sdec(senc(n,x),x) = n then 0.",
    "reduc g(ok) -> a; g(h(x)) -> b. let P(x) = if g(x) = b then 0.",
  ])("%j has none", (text) => expect(slips(whole(text))).toEqual([]));

  test("a missing query is only a warning while editing", () => {
    expect(slips("free c.")).toMatchObject([{ severity: "warning" }]);
    expect(slips("")).toEqual([]);
  });
});

test("highlighting tells the kinds of identifier apart, also on an unfinished line", () => {
  const source = `${PRELUDE}fun p/1 [private].\nlet P(y) = new n; in(c,x); out(k, sdec(h(p(x)), (y,n,`;
  const shown = answer("highlights", source, { start: source.indexOf("let P"), end: source.length }).map(
    ({ span, role, isPrivate }) => `${textAt(source, span)} ${role}${isPrivate ? "*" : ""}`,
  );
  expect(shown.join(", ")).toBe(
    "P macro, y variable, n privateName*, c publicName, x variable, k privateName*, sdec destructor, h constructor, p constructor*, x variable, y variable, n privateName*",
  );
});

describe("completion", () => {
  const labels = (marked: string) => at("complete", marked).items.map(({ label }) => label);
  const globals = ["sdec", "senc", "h", "ok", "d", "k", "b", "a", "c"];

  test.each([
    ["let P(y) = (new m; 0) | in(c,x); out(c, h(▮\nlet Q = 0.\nfree later.", ["x", "y", ...globals]],
    ["let P = let x = a in 0 else out(c,se▮).", globals],
    ["let P = 0. let Q = new n; ▮", ["new", "in", "out", "if", "let", "!^", "P"]],
    ["let P = 0. query trace_equiv(P, ▮).", ["new", "in", "out", "if", "let", "!^", "P"]],
    ["reduc g(x, ▮", ["x", "senc", "h", "ok"]],
    ["let P = if a = b ▮", ["then", "else", "in"]],
    ["set semantics = ▮", ["private", "classic", "eavesdrop"]],
    ["free e [▮", ["private"]],
    ["let P = new n▮", []],
    ["let P = in(c,x▮", []],
    ["let P▮", []],
    ["// se▮", []],
    ["/* se▮ */", []],
  ])("%j", (marked, expected) => expect(labels(marked)).toEqual(expected));

  test("offers every query, and a function with its arguments", () => {
    expect(labels("query ▮")).toHaveLength(9);
    const senc = (marked: string) => at("complete", marked).items.find(({ label }) => label === "senc").snippet;
    expect(senc("let P = out(c,s▮")).toMatch(/^senc\(\$\{1:x1\}, \$\{2:x2\}\)$/);
    expect(senc("let P = out(c,s▮(a,b)")).toBe("senc");
  });

  test("the primitives can be added one after another to a model with names like their variables", () => {
    let source = "free m, k, r.\n";
    for (const label of Object.keys(PRIMITIVES)) {
      source += `${answer("complete", source, source.length).items.find((item) => item.label === label).snippet}\n`;
    }
    expect(parseModel(`${source}query secret(adec(aenc(m,pk(k)),k),0).`).diagnostics).toEqual([]);
  });
});

test.each([
  [
    "let P = out(c,sd▮ec(a,b)).",
    "reduc sdec(senc(x,y),y) -> x.",
    ["A public destructor with 2 arguments: the attacker can apply it."],
  ],
  ["let P = out(c,k▮).", "free k [private].", [expect.stringContaining("does not know it")]],
  ["let P = in(c, x); out(c,▮x).", "in(c, x)", ["A variable: the message received."]],
  ["// The\n// server.\nlet S(u,v) = 0. let P = ▮S(a,b).", "let S(u, v)", ["A process macro.", "The server."]],
  ["free e. (* a key *)\nlet P = out(c,▮e).", "free e.", [expect.any(String), "a key"]],
  ["query obs_▮equiv(0,0).", "obs_equiv(P, Q)", [expect.stringContaining("bisimilar")]],
])("hover in %j", (marked, code, paragraphs) => expect(at("hover", marked)).toMatchObject({ code, paragraphs }));

test.each([
  ["let P = out(c, sdec(h(a), ▮", { name: "sdec", parameters: ["senc(x,y)", "y"], active: 1 }],
  ["let P = out(c, senc((a, b, ▮", { name: "senc", active: 0 }],
  ["let P = out(c, h(a)▮", { name: "out", parameters: ["channel", "message"], active: 1 }],
  ["let S(u,v) = 0. query trace_equiv(S(▮", { name: "S", parameters: ["u", "v"], active: 0 }],
  ["query static_equiv([a,b],[a,▮", { name: "static_equiv", active: 1 }],
])("signature help in %j", (marked, help) => expect(at("signatureHelp", marked)).toMatchObject(help));

describe("references and rename", () => {
  const marked =
    "let P = in(c,x); (in(c,x); out(c,x)) | in(c,y); out(c,y).\nlet Q(z) = in(c,x); new n; out(c,(▮x,z,n,a)).";

  test("follow scopes", () => {
    const places = (text: string) => at("references", text).map(({ line, column }) => `${line}:${column}`);
    expect(places(marked)).toEqual(["3:17", "3:35"]);
    expect(places("reduc g(h(x)) -> x;\ng(ok) -> ok. let P = out(c,▮g(a)).")).toEqual(["2:7", "3:1", "3:28"]);
    expect(places("let P = ▮out(c,a).")).toEqual([]);
  });

  test("allow a name that captures nothing", () => {
    for (const name of ["y", "b", "message'"]) expect(at("rename", marked, name).spans).toHaveLength(2);
  });

  test.each([
    ["n", "already in use"],
    ["z", "already in use"],
    ["a", "already in use"],
    ["then", "keyword"],
    ["ax_1", "recipes"],
    ["two words", "letter"],
  ])("refuse %s", (name, cause) => expect(at("rename", marked, name).refusal).toContain(cause));
});

test("outline and folds", () => {
  const source = `// one\n// two\nfree c, k [private].\nfun h/1.\nlet P(x) =\n  if x = k then\n    0\n  else (\n    0\n  ).\nquery secret(k, /* of */ P(c)).`;
  expect(answer("outline", source).map(({ name, detail, kind }) => `${kind} ${name} ${detail}`.trim())).toEqual([
    "privateName c private",
    "privateName k private",
    "constructor h /1",
    "macro P (x)",
    "query secret(k, P(c))",
  ]);
  expect(answer("folds", source).map(({ line, endLine }) => `${line}-${endLine}`)).toEqual([
    "1-2",
    "5-10",
    "6-7",
    "8-9",
  ]);
});

test("a verdict follows its query through edits", () => {
  const text = (...secrets: string[]) => PRELUDE + secrets.map((secret) => `query secret(${secret},0).`).join("\n");
  expect(answer("earlierQueries", text("k", "a", "b"), text("a", "b"))).toEqual([-1, 0, 1]);
  expect(answer("earlierQueries", text("b", "a"), text("a", "b"))).toEqual([1, 0]);
  expect(answer("earlierQueries", text("a", "h(b)"), text("a", "b"))).toEqual([0, 1]);
});

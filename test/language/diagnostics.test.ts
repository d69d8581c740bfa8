import { describe, expect, test } from "vitest";
import { parseModel } from "../../src-engine/language/parse.ts";
import { renderDiagnostic } from "../../src-engine/language/render.ts";
import { applyFix, PRELUDE, whole } from "./support.ts";

/** `⟦…⟧` marks where the one error must be. `mended` is the text after its first fix. */
function check(marked: string, message: string, mended?: string) {
  const source = whole(marked.replace(/[⟦⟧]/g, ""));
  const { model, diagnostics } = parseModel(source);
  const before = marked.slice(0, marked.indexOf("⟦")).split("\n");
  const column = before.at(-1).length + 1;
  const endColumn = column + marked.indexOf("⟧") - marked.indexOf("⟦") - 1;
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  expect(model).toBeNull();
  expect(errors).toMatchObject([
    { line: before.length + 1, column, endColumn, message: expect.stringContaining(message) },
  ]);
  if (mended === undefined) return;
  expect(applyFix(source, errors[0].fixes[0])).toBe(whole(mended));
  expect(parseModel(whole(mended)).model).not.toBeNull();
}

const cases = (rows: string[][]) => test.for(rows)("%s", ([marked, message, mended]) => check(marked, message, mended));

describe("a slip of syntax is one error, which says what was expected", () => {
  cases([
    ["let P = out(c,a)⟦⟧\nlet Q = P.", "Expected `.`", "let P = out(c,a).\nlet Q = P."],
    ["free e⟦⟧\nfun f/1.", "Expected `,` or `.`", "free e.\nfun f/1."],
    ["let P = in(c,x)⟦⟧\nlet y = x in 0.", "Expected `;`", "let P = in(c,x);\nlet y = x in 0."],
    ["let P = in(c,x) ⟦out⟧(c,x).", "Expected `;`, but found `out`", "let P = in(c,x); out(c,x)."],
    ["let P = out(c,a)⟦;⟧.", "after `;`", "let P = out(c,a)."],
    ["let P = 0 ⟦+{0.5}⟧ out(c,a).", "Probabilistic choice is not supported", "let P = 0 + out(c,a)."],
    ["let P = 0 ⟦+{1/3}⟧ 0.", "Probabilistic choice is not supported", "let P = 0 + 0."],
    ["// note⟦\u2028⟧query secret(k,0).", "U+2028 can look like the end of a line", "// note\nquery secret(k,0)."],
    ["// a\u2028 // b\u2029⟦\u2029⟧ free e.", "U+2029"],
    ["let P = new n⟦.⟧", "Expected `;`", "let P = new n; 0."],
    ["let P = out(c,h(a)⟦;⟧ 0.", "Expected `)`", "let P = out(c,h(a)); 0."],
    ["let P = out(c,a)⟦)⟧; out(c,b).", "has no `(`"],
    ["let P = out(c,a⟦,⟧b).", "one tuple"],
    ["let P = out(c,a⟦()⟧).", "without them", "let P = out(c,a)."],
    ["let P = if a = b ⟦out⟧(c,a).", "Expected `then`", "let P = if a = b then out(c,a)."],
    ["let P = if a = b ⟦thn⟧ 0.", "Did you mean `then`?", "let P = if a = b then 0."],
    ["let P = if a = b then 0 ⟦esle⟧ 0.", "Did you mean `else`?", "let P = if a = b then 0 else 0."],
    ["let P = if ⟦(⟧h(a) = b) then 0.", "no parentheses"],
    ["let P = if a = a then 0 | 0 ⟦else⟧ 0.", "in parentheses"],
    ["let P = let x = a⟦;⟧ out(c,x).", "Expected `in`", "let P = let x = a in out(c,x)."],
    ["let P = let ⟦senc⟧(x,y) = a in out(c,x).", "destructor"],
    ["let P = ⟦nw⟧ n; out(c,n).", "Did you mean `new`?", "let P = new n; out(c,n)."],
    ["let P = 0. let Q = P⟦;⟧ P.", "cannot follow a macro call", "let P = 0. let Q = P | P."],
    ["let P = in(c,x). ⟦out⟧(c,x).", "has ended the declaration", "let P = in(c,x); out(c,x)."],
    ["let P = !^⟦0⟧ 0.", "at least 1"],
    ["let P = ⟦1⟧.", "Expected a process"],
    ["⟦fre⟧ e. let P = out(c,e).", "Did you mean `free`?", "free e. let P = out(c,e)."],
    ["free e ⟦f⟧. let P = out(e,f).", "Expected `,` or `.`"],
    ["free ⟦new⟧.", "is a keyword"],
    ["free e [⟦privat⟧].", "Did you mean `private`?", "free e [private]."],
    ["fun f⟦.⟧ let P = out(c,f(a)).", "number of arguments"],
    ["set semantics = ⟦clasic⟧.", "`private`, `classic` or `eavesdrop`", "set semantics = classic."],
    ["query ⟦trace_equivalence⟧(0,0).", "Did you mean `trace_equiv`?", "query trace_equiv(0,0)."],
    ["(* a (* b *) c ⟦*)⟧", "do not nest"],
  ]);
});

describe("habits from other languages", () => {
  cases([
    ["let P = new n⟦:⟧ key; out(c,n).", "ProVerif", "let P = new n; out(c,n)."],
    ["let P = ⟦!⟧out(c,a).", "`!^n`", "let P = !^2 out(c,a)."],
    ["let P = in(c,⟦(⟧x,y)); out(c,x).", "with `let`"],
    ["let P = if a ⟦<>⟧ b then 0.", "`else` branch"],
    ["let P = if a ⟦==⟧ b then 0.", "Write `=`", "let P = if a = b then 0."],
    ['let P = out(c,⟦"a"⟧).', "no strings", "let P = out(c,a)."],
  ]);
});

describe("characters pasted from a paper", () => {
  cases([
    ["reduc g(h(x)) ⟦→⟧ x.", "typeset arrow", "reduc g(h(x)) -> x."],
    ["reduc g(h(x)) ⟦−>⟧ x.", "typeset dash", "reduc g(h(x)) -> x."],
    ["let P = new ⟦n’⟧; out(c,n').", "curly quote", "let P = new n'; out(c,n')."],
    ["let P = out(c,⟦“a”⟧).", "Curly quotes", "let P = out(c,a)."],
    ["let P = 0 ⟦∣⟧ 0.", "typeset bar", "let P = 0 | 0."],
    ["let P = ⟦\u200b⟧0.", "U+200B is an invisible character", "let P = 0."],
    ["free ⟦ﬁrst⟧.", "U+FB01", "free first."],
    ["free ⟦k₁⟧.", "U+2081", "free k1."],
    ["free ⟦clé⟧.", "not an ASCII letter", "free cle."],
    ["let P = ⟦\x1b[1;31m⟧0.", "colour code", "let P = 0."],
    ["free ⟦α⟧.", "plain ASCII"],
  ]);
});

describe("identifiers", () => {
  cases([
    ["let P = out(c,⟦snec⟧(a,k)).", "Did you mean `senc`?", "let P = out(c,senc(a,k))."],
    ["let Alice = 0. let P = ⟦alice⟧.", "Did you mean `Alice`?", "let Alice = 0. let P = Alice."],
    ["let P = out(c,⟦nonce⟧).", "not declared", "free nonce.\nlet P = out(c,nonce)."],
    ["let P = out(c,⟦pair⟧(a,b)).", "not declared", "fun pair/2.\nlet P = out(c,pair(a,b))."],
    [
      "let P = new n; new m; out(c,m) | out(c,⟦n⟧).",
      "`(new k; P) | Q`",
      "let P = new n; new m; (out(c,m) | out(c,n)).",
    ],
    ["let P = let x = a in 0 else out(c,⟦x⟧).", "does not reach"],
    ["let P = let (x,=⟦x⟧) = a in 0.", "starts only after"],
    ["let P = in(c,x); ⟦P⟧.", "not recursive"],
    ["let P = ⟦Q⟧.\nlet Q = 0.", "before its declaration on line 3"],
    ["let P = out(c,⟦senc⟧(a)).", "takes 2 arguments, but is given 1"],
    ["let P = out(c,⟦h⟧).", "takes 1 argument, but is given none"],
    ["let P = out(c,⟦a⟧(b)).", "takes no arguments"],
    ["let P(x) = 0. let Q = ⟦P⟧.", "takes 1 argument"],
    ["let P = 0. let Q = out(c,⟦P⟧).", "Expected a term"],
    ["let P = ⟦a⟧.", "Expected a process"],
    ["fun ⟦a⟧/1.", "declared twice"],
    ["let P(x,⟦x⟧) = 0.", "parameter twice"],
    ["free ⟦ax_1⟧.", "recipes"],
    ["let P = out(c,⟦#n⟧).", "recipes"],
    ["let P = new ⟦_n⟧; 0.", "starts with a letter"],
  ]);

  test("binding one again is only a warning", () => {
    const { model, diagnostics } = parseModel(whole("let P = new k; in(c,x); let x = a in 0."));
    expect(model).not.toBeNull();
    expect(diagnostics.map(({ severity, column }) => [severity, column])).toEqual([
      ["warning", 13],
      ["warning", 29],
    ]);
  });
});

describe("rules", () => {
  cases([
    ["reduc ⟦g(x,y) -> (x,y)⟧.", "`g(x,y) -> (x,y)` is not a subterm rule"],
    ["reduc g(h(x),y) -> x; ⟦g(x,ok) -> ok⟧.", "`g(h(x'),ok)` has two normal forms, `x'` and `ok`"],
    ["reduc g(ok) -> a; g(h(x)) -> a; ⟦g(ok) -> b⟧.", "`g(ok)` has two normal forms, `a` and `b`"],
    ["reduc g(⟦sdec⟧(x,y)) -> x.", "one destructor"],
    ["reduc g(x) -> ⟦sdec⟧(a,a).", "one destructor"],
    ["reduc g(x) -> ⟦k⟧.", "is private"],
    ["fun p/1 [private]. reduc g(h(p(x))) -> ⟦p⟧(x).", "is private"],
    ["reduc g(x) -> ⟦y⟧.", "must occur on its left"],
    ["reduc g(x) -> x; ⟦g⟧(x,y) -> x.", "takes 1 argument"],
    ["reduc g(x) -> x; ⟦f⟧(x) -> x.", "define one destructor", "reduc g(x) -> x.\nreduc f(x) -> x."],
    ["free e. reduc g(⟦e⟧,e) -> e.", "declared with `free`", "const e. reduc g(e,e) -> e."],
  ]);

  test("a `free` name on the left can also be made a variable", () => {
    const source = whole("reduc g(senc(x,k),k) -> x.");
    expect(applyFix(source, parseModel(source).diagnostics[0].fixes[1])).toBe(whole("reduc g(senc(x,k'),k') -> x."));
  });
});

describe("queries", () => {
  cases([
    ["let P = 0 ⟦+⟧ 0. query session_equiv(!^2 P,P).", "choice"],
    ["query session_incl(0,⟦out(h(a),a)⟧).", "a computed term"],
    ["let P(x) = ⟦in(x,y)⟧. query session_equiv(P(h(c)),0).", "a computed term"],
    ["query session_equiv(let x = c in ⟦out(x,a)⟧,0).", "the variable `x`"],
    ["query session_equiv(in(d,x) | ⟦out(c,h(d))⟧,0).", "`d` is a channel"],
    ["query session_equiv(new n; in(n,x); ⟦let =n = x⟧ in 0,0).", "`n` is a channel"],
    ["⟦query static_equiv([a],[a,b]).⟧", "same length"],
    ["query static_equiv([a],[h(⟦sdec(a,k)⟧)]).", "not a message"],
    ["query secret(⟦n⟧, new n; 0).", "not declared"],
  ]);
});

test("all the errors of a file come at once, in order", () => {
  const { diagnostics } = parseModel(`${PRELUDE}fun f.
    reduc g(x) -> h(x).
    let P = in(c,x) out(c,y);
      if x = a thn out(c,senc(x)).
    query session_equiv(0 + 0, 0).
    query trace_equiv(P, R).`);
  expect(diagnostics.map(({ line }) => line)).toEqual([2, 3, 4, 4, 5, 5, 6, 7]);
});

describe("a rendered diagnostic", () => {
  const render = (source: string) => renderDiagnostic("m.dps", source, parseModel(source).diagnostics[0]);

  test("has the place, the source line, a caret and the fixes", () => {
    expect(render("free chan.\r\n\tlet P = out(chna,chan).").split("\n").slice(0, 4)).toEqual([
      "m.dps:2:14: error: `chna` is not declared. Did you mean `chan`?",
      "  2 |     let P = out(chna,chan).",
      "    |                 ^^^^",
      "    | fix: Change to `chan`",
    ]);
  });

  test("shows a long line in part, and no control character", () => {
    const [, line, caret] = render(`/* ${"x".repeat(500)}\x1b[2J */ free 1. // ${"y".repeat(500)}`).split("\n");
    expect(line).toMatch(/^ {2}1 \| …x+\ufffd\[2J \*\/ free 1\. \/\/ y+…$/);
    expect(line[caret.indexOf("^")]).toBe("1");
  });
});

test.for([
  ["let P = let (=a) = b in 0.", "DeepSec can read them", "let P = let =a = b in 0."],
  ["let P = let(x)=b in out(c,x).", "DeepSec can read them", "let P = let x =b in out(c,x)."],
  ["let P = let ((=a),=b) = b in 0.", "DeepSec can read them", "let P = let (=a,=b) = b in 0."],
  ["// note\ffree e.", "U+000C can look like the end of a line", "// note\nfree e."],
])("%j is legal, with a warning", ([text, message, mended]) => {
  const { model, diagnostics } = parseModel(whole(text));
  expect(model).not.toBeNull();
  expect(diagnostics).toMatchObject([{ severity: "warning", message: expect.stringContaining(message) }]);
  expect(applyFix(whole(text), diagnostics[0].fixes[0])).toBe(whole(mended));
  expect(parseModel(whole(mended)).diagnostics).toEqual([]);
});

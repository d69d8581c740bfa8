import { linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { formatModel } from "../../src-engine/language/format.ts";
import { test } from "../support/command.ts";
import { EXAMPLES, meaningOf } from "./support.ts";

const lines = (...texts: string[]) => `${texts.join("\n")}\n`;

test.each([
  ["", ""],
  ["// ‚\u00a0 \t\n/* a\u3000\n b\u00a0 \n*/", lines("// ‚\u00a0", "/* a\u3000", " b\u00a0", "*/")],
  ["free a ,b[ private ] . fun f / 2.\n\n\n\nconst ok.", lines("free a, b [private].", "fun f/2.", "", "const ok.")],
  ["reduc g(x,y)=x;g(x,x)->x.", lines("reduc", "  g(x, y) = x;", "  g(x, x) -> x.")],
  ["let P(x)=!^ 2(A(x)|0). query secret(k,P(a)).", lines("let P(x) = !^2 (A(x) | 0).", "query secret(k, P(a)).")],
  [
    "let P = new m;new n;in(c,x);let(y,= m)=x in if y=n then out(c,y) else if y=m then 0 else out(c,n).",
    lines(
      "let P =",
      "  new m; new n;",
      "  in(c, x);",
      "  let (y, =m) = x in",
      "  if y = n then",
      "    out(c, y)",
      "  else if y = m then",
      "    0",
      "  else",
      "    out(c, n).",
    ),
  ],
  ["let P = new k; A(k) | B.", lines("let P =", "  new k;", "  A(k)", "| B.")],
  [
    "let P = if a=b then (in(c,x);A + B) else (new n;0).",
    lines(
      "let P =",
      "  if a = b then (",
      "    in(c, x);",
      "    A",
      "  + B",
      "  ) else (",
      "    new n;",
      "    0",
      "  ).",
    ),
  ],
  ["let P = out(c,f(a,\nb,g(\nc\n))).", lines("let P =", "  out(c, f(a,", "    b, g(", "      c", "    ))).")],
  ["query secret(k, new n;0).", lines("query secret(", "  k,", "  new n;", "  0", ").")],
  [
    "// top\r\nfree a.    // aligned\r\nlet P = in(c,x); (* why *)\r\n// next\r\n out(c,/*b*/x)// last\r\n.",
    lines(
      "// top",
      "free a.    // aligned",
      "let P =",
      "  in(c, x); (* why *)",
      "  // next",
      "  out(c, /*b*/ x) // last",
      "    .",
    ),
  ],
])("%j is laid out, once and for all", (source, expected) => {
  expect(formatModel(source).text).toBe(expected);
  expect(formatModel(expected).text).toBe(expected);
});

test("the examples keep their meaning", () => {
  expect(EXAMPLES.length).toBeGreaterThan(10);
  for (const source of EXAMPLES) expect(meaningOf(formatModel(source).text)).toBe(meaningOf(source));
});

test("fmt rewrites files in their own encoding, and leaves alone those that it cannot read", async ({ scratch }) => {
  const read = (name: string, encoding: BufferEncoding) => readFileSync(join(scratch.folder, name), encoding);
  scratch.write("é.dps", Buffer.from("\ufeff// é\r\nfree a,b.", "utf16le"));
  scratch.write("broken.dps", "free a,b");
  linkSync(join(scratch.folder, "é.dps"), join(scratch.folder, "link.dps"));

  expect(await scratch.run("fmt", "--check", "é.dps")).toMatchObject({
    status: 1,
    stdout: "é.dps is not formatted.\n",
  });
  expect(await scratch.run("fmt", "--stdout", "é.dps")).toMatchObject({ status: 0, stdout: "// é\nfree a, b.\n" });
  expect(read("é.dps", "utf16le")).toBe("\ufeff// é\r\nfree a,b.");

  const { status, stderr } = await scratch.run("fmt", "broken.dps", "missing.dps", "é.dps");
  expect(status).toBe(3);
  expect(stderr).toMatch(/broken\.dps:1:9: error: Expected.*missing\.dps: There is no such file/s);
  expect(read("broken.dps", "utf8")).toBe("free a,b");
  expect(read("é.dps", "utf16le")).toBe("\ufeff// é\r\nfree a, b.\r\n");
  expect(read("link.dps", "utf16le")).toBe(read("é.dps", "utf16le"));
  expect(await scratch.run("fmt", "--check", "é.dps")).toMatchObject({ status: 0, stdout: "" });
});

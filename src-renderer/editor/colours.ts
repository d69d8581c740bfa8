/**
 * Colours each identifier by what it is declared as. Only the lines around the screen are asked for: new colours make
 * Monaco match the brackets of their lines again, on the window's thread.
 */
import { ROLES } from "../../src-engine/language/editor/answers.ts";
import { ask } from "./client.ts";
import { LANGUAGE, languages } from "./monaco.ts";

export function registerColours(): void {
  languages.registerDocumentRangeSemanticTokensProvider(LANGUAGE, {
    getLegend: () => ({ tokenTypes: ROLES.map((role) => `${role}Role`), tokenModifiers: ["private"] }),
    async provideDocumentRangeSemanticTokens(model, range) {
      const [start, end] = [model.getOffsetAt(range.getStartPosition()), model.getOffsetAt(range.getEndPosition())];
      const highlights = await ask("highlights", model.getValue(), { start, end });
      const data = new Uint32Array(5 * highlights.length);
      let last = { line: 1, column: 1 };
      highlights.forEach(({ span, role, isPrivate }, i) => {
        const column = span.column - (span.line === last.line ? last.column : 1);
        data.set(
          [span.line - last.line, column, span.endColumn - span.column, ROLES.indexOf(role), Number(isPrivate)],
          5 * i,
        );
        last = span;
      });
      return { data };
    },
  });
}

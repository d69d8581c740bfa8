/** Importing this teaches Monaco the model language, once. */
import "./editor.css";
import { registerColours } from "./colours.ts";
import { registerLenses } from "./lenses.ts";
import { editor } from "./monaco.ts";
import { registerProviders } from "./providers.ts";
import { registerSyntax } from "./syntax.ts";
import { registerThemes } from "./themes.ts";

registerSyntax();
registerThemes();
registerColours();
registerProviders();
registerLenses();

// Monaco measures characters once, possibly before the font has come.
document.fonts.addEventListener("loadingdone", () => editor.remeasureFonts());

export const DEFAULT_FONT_SIZE = 13;

export const OPTIONS = {
  automaticLayout: true,
  detectIndentation: false,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: DEFAULT_FONT_SIZE,
  codeLensFontFamily: '"Inter Variable", system-ui, sans-serif',
  lineHeight: 1.6,
  padding: { top: 12, bottom: 12 },
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  scrollBeyondLastLine: false,
  wrappingIndent: "indent",
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  hideCursorInOverviewRuler: true,
  fixedOverflowWidgets: true,
  acceptSuggestionOnEnter: "off",
  wordBasedSuggestions: "off",
  suggest: { showWords: false, snippetsPreventQuickSuggestions: false },
  renderControlCharacters: true,
  dropIntoEditor: { enabled: false },
  "semanticHighlighting.enabled": true,
} as const satisfies editor.IStandaloneEditorConstructionOptions;

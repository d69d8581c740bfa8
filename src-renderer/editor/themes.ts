/** Monaco takes its colours as values, so the surfaces here repeat ui/tokens.css. Every text colour meets WCAG AA. */
import { editor } from "./monaco.ts";
import type { EditorTheme } from "./props.ts";

const LIGHT = {
  background: "#ffffff",
  raised: "#ffffff",
  currentLine: "#f7f8fa",
  hover: "#eceef2",
  selected: "#e3e9fb",
  selection: "#d5dffb",
  border: "#e3e5ea",
  borderStrong: "#c5cad4",
  text: "#1d2330",
  muted: "#565f70",
  faint: "#646d7e",
  accent: "#3451d1",
  error: "#b4232c",
  warning: "#a87100",
  constructorSymbol: "#944a00",
  destructor: "#7b3bb5",
  publicName: "#146c3c",
  privateName: "#ab2f5b",
  macro: "#08667f",
};

const DARK: typeof LIGHT = {
  background: "#1a1c22",
  raised: "#22252d",
  currentLine: "#20232a",
  hover: "#292d37",
  selected: "#29324f",
  selection: "#303c63",
  border: "#2b2f39",
  borderStrong: "#454b59",
  text: "#dfe3ea",
  muted: "#9fa8b8",
  faint: "#8f98a9",
  accent: "#92a9ff",
  error: "#ff9094",
  warning: "#e6bb5e",
  constructorSymbol: "#eebb7a",
  destructor: "#c9a2f5",
  publicName: "#7ed3a0",
  privateName: "#f79ab8",
  macro: "#64c7e2",
};

function themeOf(base: editor.BuiltinTheme, c: typeof LIGHT): editor.IStandaloneThemeData {
  const rule = (token: string, foreground: string, fontStyle = "") => ({ token, foreground, fontStyle });
  const all = (colour: string, ...names: string[]) => Object.fromEntries(names.map((name) => [name, colour]));
  return {
    base,
    inherit: false,
    // What is private is also italic, so that colour is not the only sign of it.
    rules: [
      rule("", c.text),
      rule("comment", c.faint),
      rule("keyword", c.accent),
      rule("operator", c.muted),
      rule("delimiter", c.muted),
      rule("constructorRole", c.constructorSymbol),
      rule("constructorRole.private", c.constructorSymbol, "italic"),
      rule("destructorRole", c.destructor),
      rule("destructorRole.private", c.destructor, "italic"),
      rule("publicNameRole", c.publicName),
      rule("privateNameRole", c.privateName, "italic"),
      rule("macroRole", c.macro, "bold"),
    ],
    colors: {
      ...all(c.background, "editor.background", "input.background"),
      ...all(c.currentLine, "editor.lineHighlightBackground", "peekViewEditor.background", "peekViewResult.background"),
      ...all(c.raised, "editorWidget.background", "menu.background", "peekViewTitle.background"),
      ...all(c.text, "editor.foreground", "foreground", "editorLineNumber.activeForeground", "menu.foreground"),
      ...all(
        c.text,
        "editorSuggestWidget.selectedForeground",
        "list.activeSelectionForeground",
        "menu.selectionForeground",
      ),
      ...all(c.text, "editorSuggestWidget.selectedIconForeground", "list.activeSelectionIconForeground"),
      ...all(c.muted, "editorCodeLens.foreground", "descriptionForeground", "input.placeholderForeground"),
      ...all(c.faint, "editorLineNumber.foreground", "editorLineNumber.dimmedForeground"),
      ...all(c.accent, "editorCursor.foreground", "focusBorder", "editorLink.activeForeground", "textLink.foreground"),
      ...all(c.accent, "list.highlightForeground", "list.focusHighlightForeground", "peekView.border"),
      ...all(c.selection, "editor.selectionBackground"),
      ...all(
        c.selected,
        "editor.inactiveSelectionBackground",
        "list.activeSelectionBackground",
        "menu.selectionBackground",
      ),
      ...all(c.hover, "list.hoverBackground", "editor.wordHighlightTextBackground", "editor.wordHighlightBackground"),
      ...all(c.hover, "editorBracketMatch.background", "editor.foldBackground"),
      ...all(c.border, "editorIndentGuide.background1", "menu.separatorBackground"),
      ...all(c.borderStrong, "editorWidget.border", "input.border", "menu.border", "editorBracketMatch.border"),
      ...all(c.borderStrong, "editorIndentGuide.activeBackground1"),
      ...all(c.error, "editorError.foreground"),
      ...all(c.warning, "editorWarning.foreground", "editorLightBulb.foreground"),
      ...all(c.constructorSymbol, "symbolIcon.constructorForeground"),
      ...all(c.destructor, "symbolIcon.functionForeground"),
      ...all(c.macro, "symbolIcon.classForeground"),
      ...all(`${c.borderStrong}80`, "scrollbarSlider.background"),
      ...all(c.borderStrong, "scrollbarSlider.hoverBackground", "scrollbarSlider.activeBackground"),
      ...all(c.selection, "peekViewResult.matchHighlightBackground", "peekViewEditor.matchHighlightBackground"),
      ...all(c.raised, "editorMarkerNavigation.background"),
      ...all(c.borderStrong, "widget.border"),
      ...all(c.hover, "editor.rangeHighlightBackground"),
      ...all(`${c.error}18`, "diffEditor.removedLineBackground", "diffEditor.removedTextBackground"),
      ...all(`${c.publicName}18`, "diffEditor.insertedLineBackground", "diffEditor.insertedTextBackground"),
      ...all("#00000000", "editorOverviewRuler.border", "scrollbar.shadow"),
    },
  };
}

export function registerThemes(): void {
  editor.defineTheme("tellapart-light", themeOf("vs", LIGHT));
  editor.defineTheme("tellapart-dark", themeOf("vs-dark", DARK));
}

/** Monaco has one theme for all its editors. */
export function applyTheme(theme: EditorTheme): void {
  editor.setTheme(`tellapart-${theme}`);
}

/** Monaco's language features, each answered by the language worker. */
import type { Completion, OutlineItem } from "../../src-engine/language/editor/answers.ts";
import { notify } from "../shell/notify.ts";
import { ask } from "./client.ts";
import { type editor, type IMarkdownString, LANGUAGE, languages, type Position, Range, toRange } from "./monaco.ts";
import { summaryOf } from "./summaries.ts";

type Model = editor.ITextModel;

const { CompletionItemKind, SymbolKind } = languages;

const COMPLETION_KINDS: Record<Completion["kind"], languages.CompletionItemKind> = {
  constructor: CompletionItemKind.Constructor,
  destructor: CompletionItemKind.Function,
  publicName: CompletionItemKind.Constant,
  privateName: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
  macro: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
};

const SYMBOL_KINDS: Record<OutlineItem["kind"], languages.SymbolKind> = {
  constructor: SymbolKind.Constructor,
  destructor: SymbolKind.Function,
  publicName: SymbolKind.Constant,
  privateName: SymbolKind.Constant,
  macro: SymbolKind.Class,
  query: SymbolKind.Event,
};

/** Hovers are Markdown, and a model's text must stay text in them. */
const asText = (text: string): IMarkdownString => ({ value: text.replace(/[!-/:-@[-`{-~]/g, "\\$&") });
const asCode = (code: string): IMarkdownString => ({ value: `\`\`\`${LANGUAGE}\n${code.replaceAll("`", "")}\n\`\`\`` });

const at = (model: Model, position: Position) => [model.getValue(), model.getOffsetAt(position)] as const;

const editOf = (model: Model, textEdit: languages.TextEdit, versionId: number): languages.IWorkspaceTextEdit => ({
  resource: model.uri,
  versionId,
  textEdit,
});

/** Monaco wants the first letter typed to start a word of the label, but takes long to set the other labels aside. */
function mayMatch(label: string, letter: string): boolean {
  const initials = label.replace(/(?<=[A-Za-z])[a-z]/g, "");
  return initials.toLowerCase().includes(letter.toLowerCase());
}

async function occurrences(model: Model, position: Position): Promise<languages.Location[]> {
  return (await ask("references", ...at(model, position))).map((span) => ({ uri: model.uri, range: toRange(span) }));
}

function registerReading(): void {
  languages.registerHoverProvider(LANGUAGE, {
    async provideHover(model, position) {
      const hover = await ask("hover", ...at(model, position));
      return hover && { range: toRange(hover.span), contents: [asCode(hover.code), ...hover.paragraphs.map(asText)] };
    },
  });

  languages.registerFoldingRangeProvider(LANGUAGE, {
    async provideFoldingRanges(model) {
      return (await ask("folds", model.getValue())).map(({ line, endLine, isComment }) => ({
        start: line,
        end: endLine,
        kind: isComment ? languages.FoldingRangeKind.Comment : undefined,
      }));
    },
  });
}

function registerNavigation(): void {
  languages.registerDefinitionProvider(LANGUAGE, {
    provideDefinition: async (model, position) => (await occurrences(model, position)).slice(0, 1),
  });
  languages.registerReferenceProvider(LANGUAGE, {
    provideReferences: async (model, position, { includeDeclaration }) =>
      (await occurrences(model, position)).slice(includeDeclaration ? 0 : 1),
  });
  languages.registerDocumentHighlightProvider(LANGUAGE, { provideDocumentHighlights: occurrences });
  languages.registerDocumentSymbolProvider(LANGUAGE, {
    async provideDocumentSymbols(model) {
      return (await ask("outline", model.getValue())).map(({ name, detail, kind, span, nameSpan }) => ({
        name,
        detail,
        kind: SYMBOL_KINDS[kind],
        tags: [],
        range: toRange(span),
        selectionRange: toRange(nameSpan),
      }));
    },
  });
}

function registerWriting(): void {
  languages.registerCompletionItemProvider(LANGUAGE, {
    async provideCompletionItems(model, position) {
      const { span, items } = await ask("complete", ...at(model, position));
      const [first = ""] = model.getValueInRange(toRange(span));
      const suggestions = items
        .filter(({ label }) => mayMatch(label, first))
        .map(
          ({ label, kind, detail, snippet, code }, i): languages.CompletionItem => ({
            label: { label, description: kind === "keyword" ? undefined : detail },
            kind: COMPLETION_KINDS[kind],
            detail,
            documentation: code === undefined ? undefined : asCode(code),
            insertText: snippet,
            insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
            sortText: String(i).padStart(6, "0"),
            range: toRange(span),
          }),
        );
      return { suggestions };
    },
  });

  languages.registerSignatureHelpProvider(LANGUAGE, {
    signatureHelpTriggerCharacters: ["(", ","],
    signatureHelpRetriggerCharacters: [")"],
    async provideSignatureHelp(model, position) {
      const help = await ask("signatureHelp", ...at(model, position));
      if (!help) return undefined;
      let start = help.name.length + 1;
      const parameters = help.parameters.map(({ length }): languages.ParameterInformation => {
        const label: [number, number] = [start, start + length];
        start += length + ", ".length;
        return { label };
      });
      const signature = {
        label: `${help.name}(${help.parameters.join(", ")})`,
        documentation: help.documentation,
        parameters,
      };
      return { value: { signatures: [signature], activeSignature: 0, activeParameter: help.active }, dispose() {} };
    },
  });

  languages.registerDocumentFormattingEditProvider(LANGUAGE, {
    async provideDocumentFormattingEdits(model) {
      const text = await ask("format", model.getValue());
      if (text === null) notify("The model cannot be formatted until its syntax errors are fixed.");
      return text === null ? [] : [{ range: model.getFullModelRange(), text }];
    },
  });
}

function registerRefactoring(): void {
  languages.registerRenameProvider(LANGUAGE, {
    async resolveRenameLocation(model, position) {
      const range = (await occurrences(model, position)).find((found) =>
        Range.containsPosition(found.range, position),
      )?.range;
      if (range) return { range, text: model.getValueInRange(range) };
      return {
        range: Range.fromPositions(position),
        text: "",
        rejectReason: "Only a declared identifier can be renamed.",
      };
    },
    async provideRenameEdits(model, position, text) {
      const version = model.getVersionId();
      const renaming = await ask("rename", ...at(model, position), text);
      if ("refusal" in renaming) {
        // Monaco would only write a `rejectReason` to the console.
        notify(renaming.refusal);
        return { edits: [] };
      }
      return { edits: renaming.spans.map((span) => editOf(model, { range: toRange(span), text }, version)) };
    },
  });

  languages.registerCodeActionProvider(
    LANGUAGE,
    {
      async provideCodeActions(model, { startLineNumber, endLineNumber }) {
        const version = model.getVersionId();
        const { diagnostics } = await summaryOf(model);
        const actions = diagnostics
          .filter(({ line, endLine }) => line <= endLineNumber && startLineNumber <= endLine)
          .flatMap(({ fixes = [] }) => fixes)
          .map(({ title, edits }) => ({
            title,
            kind: "quickfix",
            edit: { edits: edits.map(({ span, text }) => editOf(model, { range: toRange(span), text }, version)) },
          }));
        return { actions, dispose() {} };
      },
    },
    { providedCodeActionKinds: ["quickfix"] },
  );
}

export function registerProviders(): void {
  registerReading();
  registerNavigation();
  registerWriting();
  registerRefactoring();
}

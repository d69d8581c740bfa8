/** Above each query: Verify, and its last verdict. */
import { ask } from "./client.ts";
import { Emitter, editor, type IDisposable, LANGUAGE, languages, toRange } from "./monaco.ts";
import type { QueryVerdict } from "./props.ts";
import { summaryOf } from "./summaries.ts";

export interface Lenses {
  readonly verdicts: readonly QueryVerdict[];
  verify(queryIndex: number): void;
  open(queryIndex: number): void;
}

/** `$(name)` is one of Monaco's icons. */
const LABELS: Record<QueryVerdict["verdict"], string> = {
  holds: "$(pass-filled) Holds",
  checked: "$(verified-filled) Holds, checked",
  attack: "$(error) Attack",
  unknown: "$(question) Unknown",
  suspect: "$(warning) Unconfirmed: verify again",
  running: "$(sync) Running…",
  queued: "$(watch) Queued",
  cancelling: "$(circle-slash) Cancelling…",
  cancelled: "$(circle-slash) Cancelled",
  interrupted: "$(debug-disconnect) Interrupted",
};

const CALL = "tellapart.lens";
const shown = new Map<editor.ITextModel, Lenses>();
const changed = new Emitter<languages.CodeLensProvider>();

async function verdictsByQuery(source: string, verdicts: readonly QueryVerdict[]): Promise<Map<number, QueryVerdict>> {
  const sources = [...new Set(verdicts.map((verdict) => verdict.source))];
  const numberings = await Promise.all(sources.map((earlier) => ask("earlierQueries", source, earlier)));
  const numberIn = (verdict: QueryVerdict) => numberings[sources.indexOf(verdict.source)].indexOf(verdict.queryIndex);
  return new Map(verdicts.map((verdict) => [numberIn(verdict), verdict]));
}

const provider: languages.CodeLensProvider = {
  onDidChange: changed.event,
  async provideCodeLenses(model) {
    const lenses = shown.get(model);
    if (!lenses) return undefined;
    const source = model.getValue();
    const [{ queries }, verdicts] = await Promise.all([summaryOf(model), verdictsByQuery(source, lenses.verdicts)]);
    return {
      lenses: queries.flatMap(({ span }, index) => {
        const lens = (title: string, tooltip: string, call: () => void): languages.CodeLens => ({
          range: toRange(span),
          command: { id: CALL, title, tooltip, arguments: [call] },
        });
        const verify = lens("$(play) Verify", "Verify this query", () => lenses.verify(index));
        const last = verdicts.get(index);
        if (!last) return [verify];
        const open = () => lenses.open(last.queryIndex);
        const label = LABELS[last.verdict];
        if (last.source === source)
          return [verify, lens(last.detail ? `${label} · ${last.detail}` : label, "Show the result", open)];
        return [
          verify,
          lens(`${label.replace(/^\S+/, "$(history)")} · stale`, "The model has changed since this verdict", open),
        ];
      }),
    };
  },
};

export function registerLenses(): void {
  editor.registerCommand(CALL, (_, call: () => void) => call());
  languages.registerCodeLensProvider(LANGUAGE, provider);
  // An editor that loses the focus drops the refresh that was due, and would go on showing a verdict as fresh.
  editor.onDidCreateEditor((view) => view.onDidBlurEditorText(() => queueMicrotask(() => changed.fire(provider))));
}

export function showLenses(model: editor.ITextModel, lenses: Lenses): IDisposable {
  shown.set(model, lenses);
  changed.fire(provider);
  return {
    dispose() {
      if (shown.get(model) === lenses) shown.delete(model);
      changed.fire(provider);
    },
  };
}

/**
 * Monaco matches the brackets of newly coloured lines only when it needs them, which makes the first key in a long model
 * pay for the whole text. This has it done while the window is idle.
 */
import { type editor, type IDisposable, Position } from "./monaco.ts";

/** Not in Monaco's published interface. A version without them only loses the head start. */
interface Internals {
  readonly bracketPairs?: { matchBracket?(position: Position): unknown };
  onDidChangeTokens?(listener: () => void): IDisposable;
}

export function matchBracketsAhead(model: editor.ITextModel & Internals): void {
  let isDue = false;
  model.onDidChangeTokens?.(() => {
    if (isDue) return;
    isDue = true;
    // Safari has no idle callbacks.
    (window.requestIdleCallback ?? setTimeout)(() => {
      isDue = false;
      if (!model.isDisposed()) model.bracketPairs?.matchBracket?.(new Position(1, 1));
    });
  });
}

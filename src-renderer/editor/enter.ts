/** Enter makes a new line, unless the user has asked for the suggestions or moved among them. Tab always accepts one. */
import { editor, KeyCode } from "./monaco.ts";

const CHOOSING = "isChoosingSuggestion";

editor.addKeybindingRule({
  keybinding: KeyCode.Enter,
  command: "acceptSelectedSuggestion",
  when: `${CHOOSING} && suggestWidgetVisible && suggestWidgetHasFocusedSuggestion && textInputFocus`,
});

export function followChoosing(view: editor.IStandaloneCodeEditor): void {
  const isChoosing = view.createContextKey<boolean>(CHOOSING, false);
  view.onKeyDown(({ keyCode, ctrlKey }) => {
    const isArrow = keyCode === KeyCode.UpArrow || keyCode === KeyCode.DownArrow;
    if (isArrow || (ctrlKey && keyCode === KeyCode.Space)) isChoosing.set(true);
  });
  view.onDidChangeModelContent(() => isChoosing.set(false));
}

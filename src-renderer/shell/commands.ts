/** One list of commands feeds the shortcuts, the palette and the menus of both shells. */
import { MENUS, type Menus } from "../../src-main/protocol/desktop.ts";
import { isDesktop } from "../host/client.ts";
import { type Command, contributed } from "./feature.ts";
import { isPressed, showKeys } from "./keys.ts";
import { focusSidebar } from "./layout.ts";
import { attempt } from "./notify.ts";

function allCommands(): Command[] {
  const sidebars = contributed("sidebars").map(
    ({ id, title, keys }): Command => ({
      id: `sidebar.${id}`,
      title: `Show ${title}`,
      keys,
      menu: ["View", 2],
      run: () => focusSidebar(id),
    }),
  );
  return [...contributed("commands"), ...sidebars];
}

const isEnabled = (command: Command) => command.when?.() ?? true;

export function keysOf(command: Command): string | undefined {
  return isDesktop ? command.keys : (command.browserKeys ?? command.keys);
}

/** A command's shortcut as the user's keyboard labels it. */
export function shortcut(id: string): string {
  const command = allCommands().find((other) => other.id === id);
  return showKeys((command && keysOf(command)) ?? "");
}

export function availableCommands(): Command[] {
  return [...contributed("commandSources").flatMap((source) => source()), ...allCommands()].filter(isEnabled);
}

export function runCommand(id: string): void {
  const command = allCommands().find((other) => other.id === id);
  if (command && isEnabled(command) && (command.worksInDialogs || !isModalOpen())) void attempt(command.run);
}

const isModalOpen = () => document.querySelector("dialog[open]") !== null;

/** Listens before the editor does, which would take Ctrl+Enter for itself. */
export function bindKeys(): void {
  const onKeyDown = (event: KeyboardEvent) => {
    const matches = allCommands().filter((command) => {
      const keys = keysOf(command);
      return keys !== undefined && !command.isEditorKey && isPressed(keys, event);
    });
    const command = isModalOpen() ? undefined : matches.find(isEnabled);
    // Even with nothing to save, Ctrl+S must not offer to save the page.
    if (command || (matches.length > 0 && (event.ctrlKey || event.metaKey))) event.preventDefault();
    if (!command) return;
    event.stopPropagation();
    void attempt(command.run);
  };
  window.addEventListener("keydown", onKeyDown, { capture: true });
}

export function menus(): Menus {
  return MENUS.map((title) => {
    const groupOf = (command: Command) => command.menu?.[1] ?? 0;
    const commands = allCommands()
      .filter(({ menu }) => menu?.[0] === title)
      .sort((a, b) => groupOf(a) - groupOf(b));
    const items = commands.flatMap((command, i) => {
      const item = { id: command.id, title: command.title, keys: keysOf(command), enabled: isEnabled(command) };
      return i > 0 && groupOf(commands[i - 1]) !== groupOf(command) ? [null, item] : [item];
    });
    return { title, items };
  });
}

import { create } from "zustand";
import {
  DEFAULT_PREFERENCES,
  type Preferences,
  type QueueInput,
  type Settings,
} from "../../src-main/protocol/settings.ts";
import { host, isDesktop } from "../host/client.ts";
import { notify, notifyError } from "../shell/notify.ts";
import { applyTheme } from "../shell/theme.ts";

export const useSettings = create<Settings>(() => ({ ...DEFAULT_PREFERENCES, cores: 1 }));

useSettings.subscribe(({ theme }, before) => {
  if (theme === before.theme) return;
  applyTheme(theme);
  if (isDesktop) host.desktop.setTheme({ theme }).catch(notifyError);
});

export async function loadSettings(): Promise<void> {
  const { problems, ...settings } = await host.settings.get({});
  useSettings.setState(settings);
  for (const problem of problems) notify(problem, "warning");
}

function setPreferences(change: Partial<Preferences>): void {
  useSettings.setState(change);
  const { theme, options } = useSettings.getState();
  host.settings.set({ theme, options }).catch(notifyError);
}

export function setTheme(theme: Preferences["theme"]): void {
  setPreferences({ theme });
}

export function setOptions(change: Partial<Preferences["options"]>): void {
  setPreferences({ options: { ...useSettings.getState().options, ...change } });
}

export async function setQueue(queue?: QueueInput): Promise<void> {
  useSettings.setState({ queue: await host.settings.setQueue({ queue }) });
}

import { create } from "zustand";
import type { Preferences } from "../../src-main/protocol/settings.ts";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
let preference: Preferences["theme"] = "system";

export const useTheme = create<"light" | "dark">(() => "light");

export function applyTheme(wanted = preference): void {
  preference = wanted;
  const theme = wanted === "system" ? (systemIsDark.matches ? "dark" : "light") : wanted;
  // The tokens change first, so that whoever draws on a canvas reads the new ones.
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

systemIsDark.addEventListener("change", () => applyTheme());
applyTheme();

import { create } from "zustand";
import { hasCode, messageOf } from "../../src-main/protocol/contract.ts";

const SHOWN_MS = 6000;
const MOST_SHOWN = 4;

export interface Notification {
  readonly text: string;
  readonly tone: "info" | "warning" | "error";
}

export const useNotifications = create<{ shown: readonly Notification[]; announcement: string }>(() => ({
  shown: [],
  announcement: "",
}));

/** Warnings and errors stay until they are dismissed. The same text is shown once. */
export function notify(text: string, tone: Notification["tone"] = "info"): void {
  useNotifications.setState(({ shown }) => ({
    shown: [...shown.filter((other) => other.text !== text), { text, tone }].slice(-MOST_SHOWN),
  }));
  if (tone === "info") setTimeout(() => dismiss(text), SHOWN_MS);
}

export function notifyError(error: unknown): void {
  if (!hasCode(error, "cancelled")) notify(messageOf(error), "error");
}

export function dismiss(text: string): void {
  useNotifications.setState(({ shown }) => ({ shown: shown.filter((other) => other.text !== text) }));
}

/** Tells a screen reader what others can see for themselves. */
export function announce(announcement: string): void {
  useNotifications.setState({ announcement });
}

/** Does something that the user asked for, and shows its failure. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notifyError(error);
  }
}

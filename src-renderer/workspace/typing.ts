/** During a burst of keys the panels hold still: that is calmer, and leaves the window's thread to the editor. */
import { useRef } from "react";
import { create } from "zustand";

const PAUSE_MS = 200;

const useIsTyping = create(() => false);
let pause: ReturnType<typeof setTimeout> | undefined;

function endBurst(): void {
  clearTimeout(pause);
  pause = undefined;
  useIsTyping.setState(false, true);
}

/** A single edit is no burst, and shows everywhere at once. */
export function noteEdit(): void {
  if (pause !== undefined) useIsTyping.setState(true, true);
  clearTimeout(pause);
  pause = setTimeout(endBurst, PAUSE_MS);
}

/** `value`, or during a burst the last one before it. */
export function useHeldWhileTyping<T>(value: T): T {
  const held = useRef(value);
  if (!useIsTyping()) held.current = value;
  return held.current;
}

// Whatever the user turns to must act on the present text.
document.addEventListener("focusout", endBurst);

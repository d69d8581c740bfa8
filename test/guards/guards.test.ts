/** The guards' cases on the real engine. `npm run guards` shows that each goes wrong without its guard. */
import { expect, test } from "vitest";
import { outcomeOf } from "../support/check.ts";
import { aroundText, GUARDS } from "./all.ts";
import * as engine from "./engine.ts";

test.each(GUARDS.map((guard) => [guard.file, guard.name, guard]))("%s: %s", (_file, _name, guard) => {
  expect(aroundText(guard).length - 1, `occurrences of ${guard.text}`).toBe(1);
  expect(guard.ask(engine)).toBe(guard.right);
  if (guard.source) expect(outcomeOf(guard.source, { reductions: [] }).verdict, "with no reduction").toBe(guard.right);
});

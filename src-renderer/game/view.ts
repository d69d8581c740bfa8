/** The game's tabs, and how other features open and watch them. Light: the components load when first shown. */
import { Network, Swords } from "lucide-react";
import { z } from "zod";
import { create } from "zustand";
import { type Subject, subjectSchema, titleOf } from "../../src-main/protocol/subject.ts";
import { defineView } from "../shell/feature.ts";
import { openView } from "../shell/tabs.ts";

const roleSchema = z.enum(["defend", "attack"]);
/** The user's. */
export type Role = z.infer<typeof roleSchema>;

const params = z.object({ subject: subjectSchema, role: roleSchema.optional() });
export type GameParams = z.infer<typeof params>;

export const gameView = defineView({
  kind: "game",
  params,
  icon: Swords,
  title: ({ subject }) => `Game of ${titleOf(subject)}`,
});

/** The subject needs no verdict. By default the user defends if the attacker has a strategy, and attacks if not. */
export function openGame(subject: Subject, start: Omit<GameParams, "subject"> = {}): void {
  openView(gameView, { subject, ...start });
}

export interface ShownGame {
  readonly source: string;
  readonly query: number;
  readonly role: Role;
  readonly winner: "attacker" | "defender" | null;
}

/** What the game showed last. */
export const useGame = create<ShownGame | undefined>(() => undefined);

const comparison = z.object({ run: z.string(), name: z.string(), processes: z.array(z.string()).length(2) });
export type ComparisonParams = z.infer<typeof comparison>;

export const comparisonView = defineView({
  kind: "relations",
  params: comparison,
  icon: Network,
  title: ({ name }) => `Relations in ${name}`,
});

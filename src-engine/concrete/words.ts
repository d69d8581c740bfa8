/** Attacks in words. Process 1 is on the left, and process 2 on the right. */
import { showRecipe } from "../terms/syntax.ts";
import type { Attack, AttackStep, Distinction, Failure, Offer, Reason, SessionAttack } from "./attack.ts";
import { describeStrategy } from "./tactics.ts";
import type { Side } from "./witness.ts";

export const SIDE_NAMES = { 1: "left", 2: "right" } as const;

type RunAttack = Extract<Attack, { trace: string }>;

/** How many reasons are spelt out before the rest are counted. */
const MAX_REASONS = 8;

/** Marks a recipe or an action in a sentence. */
export type Quote = (code: string) => string;
const bare: Quote = (code) => code;

export function describeDistinction({ test: { left, right }, holdsOn }: Distinction, quote = bare): string {
  const [here, there] = holdsOn === 1 ? ["left", "right"] : ["right", "left"];
  if (!right) return `${quote(showRecipe(left))} succeeds on the ${here} and fails on the ${there}`;
  return `${quote(`${showRecipe(left)} = ${showRecipe(right)}`)} holds on the ${here} but not on the ${there}`;
}

/** `side` is the attack's, and `action` the step that the other side fails to follow. */
export function describeFailure(failure: Failure, side: Side, action = "exchange", quote = bare): string {
  switch (failure.kind) {
    case "stuck": {
      const step = action === "exchange" ? "the private exchange" : quote(action);
      return `the ${SIDE_NAMES[side === 1 ? 2 : 1]} side cannot do ${step}`;
    }
    case "test":
      return describeDistinction(failure, quote);
    case "pairing": {
      const [left, right] = failure.offers.map(describeOffers);
      return `the threads cannot be paired: the left offers ${left}, and the right ${right}`;
    }
  }
}

function describeOffers(offers: readonly Offer[]): string {
  const counts = new Map<string, number>();
  for (const { direction, channel } of offers) {
    const text = `${direction}put@ on ${channel ?? "a private channel"}`;
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const parts = [...counts].map(([text, n]) =>
    n === 1 ? `an ${text.replace("@", "")}` : `${n} ${text.replace("@", "s")}`,
  );
  return parts.join(" and ") || "nothing";
}

export function describeBreak({ breaks }: Pick<SessionAttack, "breaks">): string {
  switch (breaks) {
    case "traces":
      return "This is a real trace attack too: an attacker who cannot see threads also tells the sides apart.";
    case "pairing":
      return "This only breaks the pairing of threads: the other side can follow this run, so the two may still be trace equivalent.";
    case "undetermined":
      return "This breaks the pairing of threads. The other side has too many runs to check whether it is a trace attack too.";
  }
}

/** Lines of plain text. `after` gives those that follow each run: a session attack may have two. */
export function describeAttack(attack: Attack, after: (run: RunAttack) => string[] = () => []): string[] {
  switch (attack.kind) {
    case "static":
      return [`The frames differ: ${describeDistinction(attack)}.`];
    case "strategy":
      return describeStrategy(attack, describeDistinction);
    case "secret":
      return [
        ...describeRun("The process", attack.steps),
        `The attacker computes ${attack.secret} as ${showRecipe(attack.recipe)}.`,
        ...after(attack),
      ];
    case "trace":
    case "session": {
      const { process, steps, reasons } = attack;
      const lines = [
        ...describeRun(`Process ${process} (${SIDE_NAMES[process]})`, steps),
        ...describeReasons(reasons, process, steps),
        ...after(attack),
      ];
      if (attack.kind === "trace") return lines;
      return [
        ...lines,
        describeBreak(attack),
        ...(attack.traceAttack ? describeAttack(attack.traceAttack, after) : []),
      ];
    }
  }
}

function describeRun(subject: string, steps: readonly AttackStep[]): string[] {
  if (steps.length === 0) return [`${subject} need not move.`];
  const width = `${steps.length}`.length;
  return [
    `${subject} runs:`,
    ...steps.map(({ action, role, line, message }, i) => {
      const verb = action.startsWith("in(") ? "receives" : "sends";
      return `  ${`${i + 1}`.padStart(width)}. ${action}  ${role} (line ${line}) ${verb} ${message}`;
    }),
  ];
}

function describeReasons(reasons: readonly Reason[], side: Side, steps: readonly AttackStep[]): string[] {
  const describe = (reason: Reason) => {
    const when = reason.step === 0 ? "at the start" : `at step ${reason.step}`;
    return `${when}, ${describeFailure(reason, side, steps[reason.step - 1]?.action)}`;
  };
  const [first, ...others] = reasons;
  const lines = [`What gives it away: ${describe(first)}.`];
  if (others.length > 0) lines.push(`The ${SIDE_NAMES[side === 1 ? 2 : 1]} side's other ways to follow fail too:`);
  for (const reason of others.slice(0, MAX_REASONS)) {
    lines.push(`  - ${describe(reason)}${reason.ways > 1 ? ` (${reason.ways} ways)` : ""}`);
  }
  if (others.length > MAX_REASONS) lines.push(`  - and ${others.length - MAX_REASONS} more, which --json lists`);
  return lines;
}

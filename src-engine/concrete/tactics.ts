/** Strategies in words. The renderer may import this. */
import type { Reply, StrategyAttack, ToldMove, Turn } from "./strategy.ts";

/** Past this many lines, the rest of a strategy is only counted. */
const MAX_LINES = 60;

export const describeChoice = (branch: string): string => `takes the ${branch === "left" ? "first" : "second"} branch`;

/** Such as "Server (line 12) sends h(n)". */
export function describeMove({ move, role, line, message }: ToldMove): string {
  const deeds = {
    choice: describeChoice(message),
    exchange: `passes on ${message} unseen`,
    in: `receives ${message}`,
    out: `sends ${message}`,
    eav: `passes on ${message}`,
  };
  return `${role} (line ${line}) ${deeds[move.kind]}`;
}

export const describeAnswer = (steps: readonly ToldMove[]): string =>
  steps.map(describeMove).join(", then ") || "no move";

export const isSilent = ({ move }: ToldMove): boolean => move.kind === "choice" || move.kind === "exchange";

/** `exposure` words the test that ends a play. */
export function describeStrategy(
  { rounds, turns }: StrategyAttack,
  exposure: (reply: Extract<Reply, { next: null }>) => string,
): string[] {
  const width = `${turns.length}`.length;
  const linesOf = (turn: Turn, index: number): string[] => {
    const [own, other] = turn.side === 1 ? ["left", "right"] : ["right", "left"];
    const number = `${index + 1}`.padStart(width);
    const head = `  ${number}. On the ${own}, ${isSilent(turn) ? "" : `${turn.action}: `}${describeMove(turn)}`;
    const margin = " ".repeat(width + 4);
    const { replies } = turn;
    if (replies.length === 0) return [head, `${margin}The ${other} side cannot do ${turn.action}: the attacker wins.`];
    if (replies.length === 1 && replies[0].next === index + 1) return [head];
    const outcome = (reply: Reply) =>
      reply.next === null ? `the attacker wins, as ${exposure(reply)}` : `go to ${reply.next + 1}`;
    const lead = `${margin}- If the ${other} answers`;
    return [head, ...replies.map((reply) => `${lead} "${describeAnswer(reply.steps)}": ${outcome(reply)}.`)];
  };
  const lines = turns.flatMap(linesOf);
  const hidden = lines.length - MAX_LINES;
  return [
    `The attacker wins within ${rounds} ${rounds === 1 ? "round" : "rounds"}, whatever the defender answers:`,
    ...(hidden > 1
      ? [...lines.slice(0, MAX_LINES), `  and ${hidden} more lines: --json has the whole strategy`]
      : lines),
  ];
}

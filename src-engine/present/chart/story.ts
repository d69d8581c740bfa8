/** One run as lifelines and rows, before any geometry. */
import type { PlayedRun, PlayedStep, TermRef } from "../../concrete/played.ts";
import { describeChoice } from "../../concrete/tactics.ts";
import { showRecipe } from "../../terms/syntax.ts";
import type { Abbreviations } from "./abbreviations.ts";
import { type Figure, isRound } from "./figure.ts";
import { type Phrase, type Piece, textOf } from "./phrase.ts";

/** The lane of the attacker. Those of the threads follow. */
export const ATTACKER = 0;

/** Threads that never communicate get a lifeline only while there are no more than this in all. */
const FEW_LIFELINES = 6;

export interface Lifeline {
  readonly name: string;
  /** The steps that start and end the thread. */
  readonly born: number;
  readonly ended?: number;
}

/** `heard` is an exchange that the attacker overhears. */
export type Arrow = "sent" | "forwarded" | "forged" | "private" | "heard";
export type Note = "names" | "remark" | "stuck";

export type Row = {
  /** Index of its first step in the run. */
  readonly step: number;
  /** The round with which it appears; 0 for the start. */
  readonly round: number;
  /** It is that round's own step. */
  readonly isRound: boolean;
  /** In the source. */
  readonly line?: number;
  readonly label: readonly Phrase[];
} & (
  | { readonly kind: Arrow; readonly from: number; readonly to: number }
  /** Without a lane, its label names the thread. */
  | { readonly kind: Note; readonly lane?: number }
);

export interface Story {
  readonly lifelines: readonly Lifeline[];
  readonly rows: readonly Row[];
  /** The roles that have no lifeline although they wait to communicate. */
  readonly idle: readonly string[];
}

const muted = (text: string): Piece => ({ text, tone: "muted" });
const axiom = (index: number): Phrase => [muted(`ax_${index} = `)];

function partiesOf(step: PlayedStep): number[] {
  return "receiver" in step ? [step.thread, step.receiver.thread] : [step.thread];
}

export function storyOf(run: PlayedRun, figure: Figure, short: Abbreviations): Story {
  if (run.steps.length === 0 && run.frame.length > 0) return frameStory(run, short);
  const speakers = new Set(run.steps.flatMap((step) => ("message" in step ? partiesOf(step) : [])));
  const parents = new Set(run.threads.map(({ parent }) => parent));
  const all = run.threads.filter(({ id }) => speakers.has(id) || !parents.has(id));
  const threads = all.length <= FEW_LIFELINES ? all : all.filter(({ id }) => speakers.has(id));
  const idle = all.filter((thread) => !threads.includes(thread));

  const lifelines = threads.map(({ id, role }): Lifeline => {
    const born = run.steps.findIndex((step) => step.kind === "fork" && step.children.includes(id));
    const last = run.steps.findLastIndex((step) => partiesOf(step).includes(id));
    const goesOn = last < 0 || run.steps[last].next.some(({ thread }) => thread === id);
    return { name: role, born, ended: goesOn ? undefined : last };
  });
  const lanes = new Map(threads.map(({ id }, i) => [id, i + 1]));
  const rows = rowsOf(run, figure, short, lanes, new Set(idle.map(({ id }) => id)));
  return { lifelines: [{ name: "Attacker", born: -1 }, ...lifelines], rows, idle: idle.map(({ role }) => role) };
}

function frameStory({ frame }: PlayedRun, short: Abbreviations): Story {
  const rows = frame.map((message, i): Row => {
    const label = [[...axiom(i + 1), ...short.phrase(message, frame.slice(0, i))]];
    return { kind: "sent", step: i, round: i + 1, isRound: true, from: 1, to: ATTACKER, label };
  });
  return { lifelines: ["Attacker", "Frame"].map((name) => ({ name, born: -1 })), rows, idle: [] };
}

/** For each step, the round with which it appears, and whether it is that round's own. */
function timesOf({ steps, side }: PlayedRun, { countsExchanges, game }: Figure): Pick<Row, "round" | "isRound">[] {
  let [played, move] = [0, -1];
  return steps.map((step, i) => {
    if (game) {
      const round = game.rounds[side - 1][step.move] ?? 0;
      const isTurn = game.movers[round - 1] === side && step.move !== steps[i - 1]?.move;
      return { round, isRound: isTurn || step.action !== undefined };
    }
    const counts = isRound(step, countsExchanges);
    if (counts) [played, move] = [played + 1, step.move];
    // A silent move belongs to the round that it leads up to.
    return { round: played + Number(step.move > move), isRound: counts };
  });
}

function rowsOf(
  run: PlayedRun,
  figure: Figure,
  short: Abbreviations,
  lanes: ReadonlyMap<number, number>,
  idle: ReadonlySet<number>,
): Row[] {
  const rows: Row[] = [];
  const frame: TermRef[] = [];
  const channels = new Set(run.steps.flatMap((step) => (step.action && "channel" in step ? [step.channel] : [])));
  const { ending } = figure;
  const times = timesOf(run, figure);
  const lastRound = ending?.round ?? times.findLast((time) => time.isRound)?.round ?? 0;
  for (const [index, step] of run.steps.entries()) {
    const time = times[index];
    if (ending && time.round > lastRound) break;
    const place = { ...time, round: Math.min(time.round, lastRound), step: index, line: step.span.line };
    const lane = lanes.get(step.thread);

    if ("message" in step) {
      const channel = channels.size > 1 || !step.action ? [muted(" on "), ...short.phrase(step.channel, frame)] : [];
      const value = short.phrase(step.message, frame);
      const [from, to] = partiesOf(step).map((thread) => lanes.get(thread) as number);
      if (step.kind === "in") rows.push({ ...place, from: ATTACKER, to: from, ...input(step, value, channel, frame) });
      else if (step.kind === "exchange")
        rows.push({ ...place, kind: "private", from, to, label: [[...value, ...channel]] });
      else {
        frame.push(step.message);
        const label = [[...axiom(step.axiom), ...value, ...channel]];
        rows.push({ ...place, kind: step.kind === "out" ? "sent" : "heard", from, to: to ?? ATTACKER, label });
      }
    } else if (!idle.has(step.thread)) {
      const owner = lane === undefined ? [muted(`${run.threads.find(({ id }) => id === step.thread)?.role}: `)] : [];
      const [last, remark] = [rows.at(-1), remarkOn(step)];
      if (remark) rows.push({ ...place, kind: "remark", lane, label: [[...owner, muted(remark)]] });
      if (step.kind !== "new") continue;
      const name = short.phrase(step.name, frame);
      if (last?.kind === "names" && run.steps[last.step].thread === step.thread) {
        rows[rows.length - 1] = { ...last, label: [[...last.label[0], muted(", "), ...name]] };
      } else rows.push({ ...place, kind: "names", lane, label: [[...owner, muted("new "), ...name]] });
    }
  }

  if (ending?.stuck?.side === run.side) {
    const { action } = ending.stuck;
    const text = `cannot do ${action === "exchange" ? "the private exchange" : action}`;
    const label: Phrase[] = [[{ text, tone: "alert" }]];
    rows.push({ kind: "stuck", step: run.steps.length, round: ending.round, isRound: true, label });
  }
  return rows;
}

/** A message is forwarded when the attacker has seen that very message, however he spells it. */
function input(step: PlayedStep & { kind: "in" }, value: Phrase, channel: Phrase, frame: readonly TermRef[]) {
  const recipe = step.action?.kind === "in" ? step.action.message : undefined;
  const seen = recipe?.kind === "axiom" ? recipe.index : frame.indexOf(step.message) + 1;
  const kind = seen > 0 ? "forwarded" : "forged";
  const text = seen > 0 || !recipe ? `ax_${seen}` : showRecipe(recipe);
  const verb: Piece = { text: seen > 0 ? "forwards " : "forges ", tone: kind };
  if (text === textOf(value)) return { kind, label: [[verb, ...value, ...channel]] } as const;
  return {
    kind,
    label: [
      [verb, { text }, ...channel],
      [muted("= "), ...value],
    ],
  } as const;
}

/** Tests that pass go without saying. */
function remarkOn(step: PlayedStep): string | undefined {
  const { line } = step.span;
  if (step.kind === "choice") return `${describeChoice(step.branch)}, line ${line}`;
  if (step.kind === "block") return `blocks, line ${line}`;
  return step.kind === "test" && step.branch === "else" ? `test fails, line ${line}` : undefined;
}

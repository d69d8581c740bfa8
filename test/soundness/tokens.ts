/**
 * Every small token-passing system, in order of size. A block takes one input, and may need it to be a token, bare or
 * sealed. It gives a token or nothing, and may seal what it took. One thread ends in the goal.
 *
 * A system's index is its choices read as digits. Left out are those that only rename the tokens of another, those with
 * a token or a seal that is not both given and needed, and those whose goal cannot be reached: no proof of them is false.
 */
import { REDUCTIONS } from "../../src-engine/decide/job.ts";
import { Explorer, runOf } from "./explore.ts";
import { type Batch, claimOf, type Kind, plainForm, type Question, sourceOf, taking } from "./questions.ts";
import {
  CHANNELS,
  check,
  fork,
  fresh,
  goal,
  input,
  output,
  type Step,
  type Steps,
  type Term,
  TOKENS,
  tuple,
} from "./system.ts";

const NONE = -1;

interface Need {
  readonly token: number;
  readonly sealed?: boolean;
  /** What a wrong input gets: a refusal, or the next token. */
  readonly otherwise?: "refusal" | "token";
}

interface Block {
  readonly need: Need;
  /** Undefined for the goal. */
  readonly gift?: { readonly token: number; readonly seals: boolean };
}

/** `spare` blocks are not played in the shortest attack. */
const LEVELS = [
  { blocks: 2, tokens: 1, spare: 0 },
  { blocks: 3, tokens: 2, spare: 0 },
  { blocks: 3, tokens: 2, spare: 1 },
  { blocks: 4, tokens: 2, spare: 0 },
  { blocks: 4, tokens: 2, spare: 1 },
  { blocks: 4, tokens: 3, spare: 0, all: true },
  { blocks: 5, tokens: 2, spare: 0 },
  { blocks: 5, tokens: 3, spare: 0, all: true },
  { blocks: 6, tokens: 3, spare: 0 },
].map((level) => {
  const tokens = Array.from({ length: level.tokens }, (_, token) => token);
  const needs: Need[] = [
    { token: NONE },
    ...tokens.flatMap((token): Need[] => [
      { token },
      { token, sealed: true },
      { token, otherwise: "refusal" },
      ...(level.tokens > 1 ? [{ token, otherwise: "token" } as const] : []),
    ]),
  ];
  const gifts = [NONE, ...tokens].flatMap((token) => [false, true].map((seals) => ({ token, seals })));
  const alphabet = needs.flatMap((need): Block[] => gifts.map((gift) => ({ need, gift })));
  const shapes = compositions(level.blocks)
    .filter((lengths) => lengths.length > 1)
    .sort((a, b) => a.length - b.length)
    .flatMap((lengths) => lengths.map((_, last) => ({ lengths, last })));
  const size = shapes.length * needs.length * alphabet.length ** (level.blocks - 1);
  return { ...level, alphabet, goals: needs.map((need): Block => ({ need })), shapes, size };
});

type Level = (typeof LEVELS)[number];

function compositions(total: number): number[][] {
  if (total === 0) return [[]];
  return Array.from({ length: total }, (_, i) => compositions(total - i - 1).map((rest) => [i + 1, ...rest])).flat();
}

export function* tokens(_seed: number, from: number): Iterator<Batch> {
  let first = 0;
  for (const level of LEVELS) {
    for (let number = Math.max(0, from - first); number < level.size; number++) {
      const threads = systemAt(level, number);
      if (threads) yield { index: first + number, questions: questions(threads, level.tokens) };
    }
    first += level.size;
  }
}

function systemAt(level: Level, number: number): Block[][] | undefined {
  let rest = number;
  const digit = <T>(options: readonly T[]): T => {
    const chosen = options[rest % options.length];
    rest = Math.floor(rest / options.length);
    return chosen;
  };
  const blocks: Block[] = [];
  for (let i = 1; i < level.blocks; i++) blocks.push(digit(level.alphabet));
  blocks.push(digit(level.goals));
  if (!isTidy(blocks, level)) return undefined;
  // The goal's thread is written last, so that tidiness does not depend on the shape.
  const { lengths, last } = digit(level.shapes);
  const threads = lengths.map((length, i) => (i === last ? [] : blocks.splice(0, length)));
  threads[last] = blocks;
  return shortestAttack(threads, level.tokens) === level.blocks - level.spare ? threads : undefined;
}

function isTidy(blocks: readonly Block[], { tokens, all }: Level): boolean {
  let [needed, given, next, seals, opens] = [0, 0, 0, false, false];
  for (const { need, gift } of blocks) {
    if (need.token > next) return false;
    if (need.token === next) next++;
    if (need.token !== NONE) needed |= 1 << need.token;
    if (need.otherwise === "token") given |= 1 << ((need.token + 1) % tokens);
    if (gift && gift.token !== NONE) given |= 1 << gift.token;
    seals ||= gift?.seals === true;
    opens ||= need.sealed === true;
  }
  return needed === given && seals === opens && (!all || next === tokens);
}

/** How many blocks it takes. The attacker's knowledge is two sets: the tokens that he has, and those he has sealed. */
function shortestAttack(threads: readonly Block[][], tokens: number): number | undefined {
  const queue = [{ at: threads.map(() => 0), bare: 0, sealed: 0, length: 0 }];
  const seen = new Set<string>();
  for (const { at, bare, sealed, length } of queue) {
    for (const [i, thread] of threads.entries()) {
      if (at[i] === thread.length) continue;
      const { need, gift } = thread[at[i]];
      const reach = (position: number, token: number, seal: number) => {
        const next = {
          at: at.with(i, position),
          bare: token === NONE ? bare : bare | (1 << token),
          sealed: sealed | seal,
        };
        if (seen.size < seen.add(`${next.at};${next.bare};${next.sealed}`).size)
          queue.push({ ...next, length: length + 1 });
      };
      if (need.otherwise === "token") reach(thread.length, (need.token + 1) % tokens, 0);
      const offered = need.token === NONE ? bare : (need.sealed ? sealed : bare) & (1 << need.token);
      if (need.token !== NONE && offered === 0) continue;
      if (!gift) return length + 1;
      reach(at[i] + 1, gift.token, 0);
      for (let token = 0; gift.seals && token < tokens; token++) reach(at[i] + 1, gift.token, offered & (1 << token));
    }
  }
  return undefined;
}

function stepsOf({ need, gift }: Block, channel: string, id: string, tokens: number): Step[] {
  const [x, r, token] = [`x${id}`, `r${id}`, TOKENS[need.token]];
  const refusal = need.otherwise === "token" ? TOKENS[(need.token + 1) % tokens] : "refused";
  const steps = [input(channel, x)];
  if (need.sealed) steps.push(check(tuple([`?y${id}`, token]), ["sdec", x, "k0"]));
  else if (token) steps.push(check(token, x, need.otherwise ? [output(channel, refusal)] : []));
  if (!gift) return [...steps, goal(channel)];
  const seal: Term[] = gift.seals ? [["senc", tuple([r, token ?? x]), "k0"]] : [];
  return [...steps, ...seal.map(() => fresh(r)), output(channel, tuple([TOKENS[gift.token] ?? "ok", ...seal]))];
}

function* questions(threads: readonly Block[][], tokens: number): Iterable<Question> {
  const ask = (kind: Kind, channelOf: (thread: number) => string): Question => {
    const branches = threads.map((blocks, i) =>
      blocks.flatMap((block, j) => stepsOf(block, channelOf(i), `${i}${j}`, tokens)),
    );
    const system: Steps = [fork(...branches)];
    const witness = () => {
      const explorer = new Explorer(system);
      const end = explorer.shortest(Number.POSITIVE_INFINITY)?.state;
      const site = end && explorer.goalIn(end);
      if (!site) throw new Error("the token game reaches a goal that the concrete semantics does not");
      return claimOf(plainForm(kind), [...runOf(end), taking(site.channel)]);
    };
    return { source: sourceOf(plainForm(kind), system), settings: [REDUCTIONS], witness };
  };
  yield ask("secret", (thread) => CHANNELS[thread]);
  yield ask("trace_equiv", (thread) => CHANNELS[thread]);
  yield ask("session_incl", () => CHANNELS[0]);
}

/**
 * Random systems, written one block at a time in the order of a run. A block mostly asks for something that an earlier
 * one sent, so threads unlock one another and the deep states can be reached. Each system draws its own weights: a
 * fault needs a few features together, and the others out of the way.
 */
import { createHash } from "node:crypto";
import { Dice } from "../support/generators/dice.ts";
import {
  argsOf,
  CHANNELS,
  check,
  fork,
  fresh,
  input,
  KEYS,
  mapLeaves,
  output,
  PRIVATE_CHANNELS,
  type Step,
  type Steps,
  type Term,
  TOKENS,
  tuple,
} from "./system.ts";

export function diceFor(...seed: readonly (string | number)[]): Dice {
  return new Dice([...createHash("shake256", { outputLength: 2048 }).update(seed.join()).digest()]);
}

/** A thread that is being written. */
export interface Writer {
  readonly channel: string;
  readonly steps: Step[];
  readonly variables: string[];
  readonly names: string[];
}

export class Story {
  private readonly dice: Dice;
  private readonly prefix: string;
  private readonly weights = new Map<string, number>();
  /** What has been sent so far. */
  private readonly tokens: string[];
  private readonly sealed: Term[];
  /** The private channels on which an output waits. */
  private readonly posted: { channel: string; by: Writer }[] = [];
  /** The tokens and sealed messages that no test has asked for yet. */
  private readonly unclaimed: { term: Term; by: Writer }[] = [];
  /** An input that all the threads hold. */
  private common: string | undefined;
  private identifiers = 0;

  /** `prefix` keeps its identifiers apart from those of another story in the same system. */
  constructor(dice: Dice, prefix = "", sent: { tokens: string[]; sealed: Term[] } = { tokens: [], sealed: [] }) {
    this.dice = dice;
    this.prefix = prefix;
    this.tokens = sent.tokens;
    this.sealed = sent.sealed;
  }

  system(blocks: number, hasCommonInput = this.dice.chance(15)): Steps {
    const { dice } = this;
    const channels = dice.chance(20) ? 1 + dice.below(2) : CHANNELS.length;
    let made = 0;
    const root: Writer = { channel: CHANNELS[0], steps: [], variables: [], names: [] };
    const split = ({ steps, variables, names }: Writer, count: number): Writer[] => {
      const children = Array.from({ length: count }, () => ({
        channel: CHANNELS[made++ % channels],
        steps: [],
        variables: [...variables],
        names: [...names],
      }));
      const branches = children.map((child): Steps => child.steps);
      if (dice.chance(8)) branches.push(dice.pick(branches));
      steps.push(
        steps !== root.steps && dice.chance(6) ? { kind: "choice", branches } : fork(...dice.shuffle(branches)),
      );
      return children;
    };
    if (dice.chance(15)) this.nonce(root, true);
    if (dice.chance(10)) this.send(root);
    if (hasCommonInput) this.receive(root, root.channel);
    this.common = root.variables[0];
    const writers = split(root, dice.pick([2, 2, 2, 2, 2, 3, 3, 4]));
    const idle = [...writers];
    for (let left = blocks; left > 0 || idle.length > 0; left--) {
      const wanted = writers.filter((writer) => this.offersTo(writer).length > 0);
      const writer = dice.pick(left <= idle.length ? idle : wanted.length > 0 && dice.chance(70) ? wanted : writers);
      if (idle.includes(writer)) idle.splice(idle.indexOf(writer), 1);
      this.block(writer);
      if (left <= 2 || made + 2 > CHANNELS.length || !this.sometimes("fork", 10)) continue;
      if (dice.chance(50)) this.nonce(writer, true);
      const children = split(writer, 2);
      writers.splice(writers.indexOf(writer), 1, ...children);
      idle.push(...children);
    }
    return root.steps;
  }

  block(writer: Writer): void {
    const post = this.posted.findIndex(({ by }) => by !== writer);
    const channel = post >= 0 && this.dice.chance(70) ? this.posted[post].channel : writer.channel;
    // A post that stays gets rival receivers.
    if (channel !== writer.channel && this.dice.chance(70)) this.posted.splice(post, 1);
    this.receive(writer, channel);
    if (this.sometimes("second input", 8)) this.receive(writer, writer.channel);
    const hasStored = writer.variables.length > (this.common ? 2 : 1);
    if (this.dice.chance(this.offersTo(writer).length === 0 ? 15 : hasStored ? 85 : 45)) this.test(writer);
    if (this.sometimes("second test", 10)) this.test(writer);
    if (!this.sometimes("silence", 6)) this.send(writer);
    if (!this.sometimes("post", 8)) return;
    const posted = { channel: this.dice.pick(PRIVATE_CHANNELS), by: writer };
    writer.steps.push(output(posted.channel, this.atom(writer)));
    this.posted.push(posted);
  }

  test(writer: Writer): void {
    const { dice, tokens, sealed } = this;
    const { variables, names } = writer;
    if (variables.length === 0) return;
    const subject = this.sometimes("stored input", 15) ? dice.pick(variables) : (variables.at(-1) as string);
    const others = variables.filter((variable) => variable !== subject);
    const otherwise = this.otherwise(writer);
    const bind = () => `?${variables[variables.push(this.identifier("y")) - 1]}`;
    const token = () => (tokens.length > 0 ? dice.pick(tokens) : "ok");
    const open = (message: Term): [Term, Term] => {
      if (typeof message === "string") return [message, subject];
      const [content, key] = argsOf(message);
      if (key === undefined)
        return [[message[0], names.length > 0 && dice.chance(50) ? dice.pick(names) : token()], subject];
      const pattern = mapLeaves(content, (leaf) => {
        if (TOKENS.includes(leaf) || leaf === "ok" || names.includes(leaf)) return dice.chance(60) ? leaf : bind();
        return leaf[0] !== "r" && dice.chance(35) ? token() : bind();
      });
      if (message[0] === "aenc") return [pattern, ["adec", subject, argsOf(key)[0]]];
      return [pattern, ["sdec", subject, [...KEYS, ...TOKENS, ...names].includes(key as string) ? key : token()]];
    };
    const offers = this.offersTo(writer);
    const claim = () => open(this.unclaimed.splice(this.unclaimed.indexOf(dice.pick(offers)), 1)[0].term);
    const [pattern, term] = dice.weighted<[Term, Term]>([
      [offers.length > 0 ? 40 : 0, claim],
      [tokens.length > 0 ? 4 : 1, () => [token(), subject]],
      [sealed.length > 0 ? 4 : 0, () => open(dice.pick(sealed))],
      [this.weight("constant", 1), () => ["ok", subject]],
      [this.weight("pair", 1), () => [tuple([token(), dice.chance(50) ? bind() : token()]), subject]],
      [this.weight("built", 1), () => [["g", token()], subject]],
      [others.length > 0 ? this.weight("same", 1) : 0, () => [dice.pick(others), subject]],
      [names.length > 0 ? this.weight("own name", 3) : 0, () => [dice.pick(names), subject]],
    ]);
    writer.steps.push(check(pattern, term, otherwise));
  }

  otherwise({ channel, variables, names }: Writer): Steps {
    const { dice } = this;
    const branch: Writer = { channel, steps: [], variables: [...variables], names: [...names] };
    if (!this.sometimes("else", 50)) return branch.steps;
    if (dice.chance(15)) this.test(branch);
    if (dice.chance(70)) branch.steps.push(output(channel, dice.pick(["refused", "refused", "ko"])));
    else this.send(branch);
    if (dice.chance(20)) this.receive(branch, channel);
    if (branch.steps.at(-1)?.kind === "in" && dice.chance(50)) this.send(branch);
    return branch.steps;
  }

  send(writer: Writer): void {
    const { dice } = this;
    const parts = dice.chance(75) ? [this.token(writer)] : [];
    if (parts.length === 0 || dice.chance(this.weight("terse", 1) === 0 ? 95 : 60)) parts.push(this.part(writer));
    if (this.common && dice.chance(30)) parts.push(dice.pick<Term>([this.common, ["g", this.common]]));
    if (this.sometimes("third part", 10)) parts.push(this.part(writer));
    for (const term of dice.chance(70) ? [tuple(parts)] : dice.shuffle(parts))
      writer.steps.push(output(writer.channel, term));
  }

  part(writer: Writer): Term {
    const { dice } = this;
    const seal = (term: Term) => {
      this.sealed.push(term);
      this.unclaimed.push({ term, by: writer });
      return term;
    };
    const content = () => {
      const salt = this.sometimes("salt", 60) ? [this.nonce(writer, false)] : [];
      return tuple([...salt, this.atom(writer), ...(dice.chance(12) ? [this.atom(writer)] : [])]);
    };
    const key = () => (this.sometimes("odd key", 10) ? this.atom(writer) : KEYS[Number(dice.chance(20))]);
    const publicKey = (): Term => {
      const term: Term = ["pk", dice.pick(KEYS)];
      if (dice.chance(50)) writer.steps.push(output(writer.channel, term));
      return term;
    };
    return dice.weighted<Term>([
      [1, () => "ok"],
      [this.weight("senc", 10), () => seal(["senc", content(), key()])],
      [this.weight("aenc", 2), () => seal(["aenc", content(), publicKey()])],
      [this.weight("private hash", 3), () => seal(["h", this.atom(writer)])],
      [this.weight("public hash", 1), () => ["g", content()]],
      [this.weight("echo", 2), () => this.atom(writer)],
      [this.weight("nonce", 1), () => this.nonce(writer, dice.chance(50))],
      [writer.names.length > 0 ? 3 : 0, () => dice.pick(writer.names)],
      [this.sealed.length > 0 ? this.weight("key", 1) : 0, () => dice.pick(KEYS)],
    ]);
  }

  private receive(writer: Writer, channel: string): void {
    const variable = this.identifier("x");
    writer.steps.push(input(channel, variable));
    writer.variables.push(variable);
  }

  private atom({ variables, names }: Writer): Term {
    const { dice } = this;
    return dice.weighted<Term>([
      [variables.length > 0 ? 12 : 0, () => this.recent(variables)],
      [this.common ? 5 : 0, () => this.common as string],
      [names.length > 0 ? 3 : 0, () => dice.pick(names)],
      [1, () => dice.pick(TOKENS.slice(0, this.tokens.length + 1))],
      [1, () => "ok"],
    ]);
  }

  private offersTo(writer: Writer) {
    return this.unclaimed.filter(({ by }) => by !== writer);
  }

  private token(writer: Writer): Term {
    const unused = TOKENS.find((token) => !this.tokens.includes(token));
    if (!unused || (this.tokens.length > 0 && this.dice.chance(10))) return this.dice.pick(this.tokens);
    this.tokens.push(unused);
    this.unclaimed.push({ term: unused, by: writer });
    return unused;
  }

  private nonce(writer: Writer, isKept: boolean): string {
    const name = this.identifier(isKept ? "n" : "r");
    writer.steps.push(fresh(name));
    if (isKept) writer.names.push(name);
    return name;
  }

  private identifier(letter: string): string {
    return `${letter}${this.prefix}${this.identifiers++}`;
  }

  private recent<T>(items: readonly T[]): T {
    return this.dice.chance(55) ? items[items.length - 1] : this.dice.pick(items);
  }

  private weight(feature: string, usual: number): number {
    if (!this.weights.has(feature)) this.weights.set(feature, this.dice.pick([0, 1, 2]));
    return usual * (this.weights.get(feature) as number);
  }

  private sometimes(feature: string, percent: number): boolean {
    return this.dice.chance(Math.min(90, this.weight(feature, percent)));
  }
}

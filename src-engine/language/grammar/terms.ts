import { LIMITS } from "../limits.ts";
import { point } from "../positions.ts";
import { replace } from "../reporter.ts";
import { T, type Token } from "../tokens.ts";
import type { Application, PatternNode, TermNode } from "../tree.ts";
import { RecoveringParser } from "./recovery.ts";

/** Terms and patterns. Recipes are terms too, to the grammar. */
export abstract class TermGrammar extends RecoveringParser {
  protected readonly term = this.RULE("term", (): TermNode => {
    if (!this.sees("a term", T.Identifier, T.Open)) return { kind: "hole", ...point(this.offset) };
    return this.OR<TermNode>([
      { ALT: () => this.SUBRULE(this.application) },
      {
        ALT: () => {
          const { start } = this.peek();
          const args = this.parenthesised(() => this.SUBRULE(this.term));
          return args.length === 1 ? args[0] : { kind: "tuple", args, start, end: this.offset };
        },
      },
    ]);
  });

  /** Only a macro may be called with `()`. */
  protected readonly application = this.RULE("application", (isCall?: boolean): Application => {
    const faults = this.faults;
    const name = this.identifier(0, "a name");
    if (this.at(T.Open) && this.at(T.Close, 2)) {
      const range = { start: this.peek().start, end: this.peek(2).end };
      const message = "Expected a term between the parentheses. A constant is written without them.";
      if (!isCall) this.fault(range, message, [replace("Remove `()`", range, "")]);
      this.SKIP_TOKEN();
      this.SKIP_TOKEN();
    }
    const args = this.OPTION({
      GATE: () => this.offset === name.end,
      DEF: () => this.parenthesised(() => this.SUBRULE(this.term)),
    });
    return {
      kind: "apply",
      name,
      args: args ?? [],
      isDamaged: this.faults > faults,
      start: name.start,
      end: this.offset,
    };
  });

  protected readonly pattern = this.RULE("pattern", (): PatternNode => {
    if (!this.sees("a pattern: a variable, `=term` or a tuple", T.Identifier, T.Equals, T.Open)) {
      return { kind: "tuple", parts: [] };
    }
    return this.OR<PatternNode>([
      {
        ALT: () => {
          const name = this.identifier(0, "a variable");
          if (!this.at(T.Open)) return { kind: "bind", name };
          this.fault(name, "A pattern cannot take a function apart: apply a destructor, or compare with `=term`.");
          return this.SUBRULE(this.pattern);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.Equals);
          return { kind: "equal", term: this.SUBRULE(this.term) };
        },
      },
      {
        ALT: () => {
          const [before, open, faults] = [this.peek(0), this.peek(), this.faults];
          const parts = this.parenthesised(() => this.SUBRULE2(this.pattern));
          if (parts.length !== 1) return { kind: "tuple", parts };
          if (!this.RECORDING_PHASE && this.faults === faults) this.warnOfBrackets(before, open, this.peek(0));
          return parts[0];
        },
      },
    ]);
  });

  private warnOfBrackets(before: Token, open: Token, close: Token): void {
    const edits = [
      { range: open, text: before.tokenType === T.Let && before.end === open.start ? " " : "" },
      { range: close, text: this.peek().start === close.end && this.at(T.Equals) ? " " : "" },
    ];
    this.reporter.warning(
      { start: open.start, end: close.end },
      "Parentheses around one pattern mean nothing here. DeepSec can read them as a tuple of one part, and give another verdict.",
      [{ title: "Remove the parentheses", edits }],
    );
  }

  /** One or more, between commas. At most once in a rule. */
  protected separated<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    // The first item is outside the loop so that it can be a hole. The grammar records it once, within the loop.
    if (!this.RECORDING_PHASE) items.push(item());
    this.MANY9(() => {
      this.CONSUME9(T.Comma);
      items.push(item());
    });
    return items;
  }

  protected parenthesised<Item>(item: () => Item): Item[] {
    const { start } = this.peek();
    this.enter("termDepth");
    this.CONSUME9(T.Open);
    const items = this.separated(item);
    this.expect(9, T.Close, "`,` or `)`");
    this.leave("termDepth");
    if (items.length > LIMITS.arity) {
      this.fault(
        this.from(start),
        `This list is too long: at most ${LIMITS.arity} items may stand between parentheses.`,
      );
    }
    return items;
  }
}

import { replace } from "../reporter.ts";
import { DECLARATION_KEYWORDS, PROCESS_KEYWORDS, T, type Token } from "../tokens.ts";
import type { Head, Operator, ProcessNode } from "../tree.ts";
import { TermGrammar } from "./terms.ts";

const PROCESS_STARTS = [...PROCESS_KEYWORDS, T.Number, T.Open, T.Replicate];
const PROCESS_ENDS = [T.Dot, T.Close, T.Bar, T.Plus, T.Else, T.Comma];
const TERM_TOKENS = [T.Identifier, T.Open, T.Close, T.Comma];
const WEIGHT_TOKENS = [T.Number, T.Dot, T.Slash, T.Identifier];
const A_PROCESS = "a process (`new`, `in`, `out`, `if`, `let`, `0` or a macro)";

type OpenNode = { -readonly [Key in keyof ProcessNode]: ProcessNode[Key] };

export abstract class ProcessGrammar extends TermGrammar {
  /** Declared so far. Any other name at the start of a process may be a misspelt keyword. */
  protected macros = new Set<string>();

  protected readonly process = this.RULE("process", (): ProcessNode => {
    const first = this.SUBRULE(this.step);
    const operands = [first];
    const operators: Operator[] = [];
    this.MANY(() => {
      const { start, end, tokenType } = this.OR([
        { ALT: () => this.CONSUME(T.Bar) },
        { ALT: () => this.CONSUME(T.Plus) },
      ]) as Token;
      if (!this.RECORDING_PHASE && tokenType === T.Plus) this.refuseProbability(start);
      operators.push({ kind: tokenType === T.Bar ? "parallel" : "choice", start, end });
      operands.push(this.SUBRULE2(this.step));
    });
    if (operators.length === 0) return first;
    const range = this.from(first.start);
    return {
      head: { kind: "composition", operands, operators },
      instruction: range,
      next: undefined,
      otherwise: undefined,
      ...range,
    };
  });

  /** A loop over a stack of open instructions, where recursion would take several frames for each. */
  private readonly step = this.RULE("step", (): ProcessNode => {
    const open: OpenNode[] = [];
    for (;;) {
      let node = this.instruction();
      if (!this.RECORDING_PHASE && this.continues(node)) {
        this.enter("processDepth");
        open.push(node);
        continue;
      }
      for (let parent = open.at(-1); ; parent = open.at(-1)) {
        if (!parent) return node;
        if (parent.next) parent.otherwise = node;
        else parent.next = node;
        if (!parent.otherwise && this.hasElse(parent.head)) break;
        parent.end = this.offset;
        node = parent;
        open.pop();
        this.leave("processDepth");
      }
    }
  });

  private readonly head = this.RULE(
    "head",
    (): Head =>
      this.OR<Head>([
        { ALT: () => this.SUBRULE(this.output) },
        { ALT: () => this.SUBRULE(this.reception) },
        { ALT: () => this.SUBRULE(this.creation) },
        { ALT: () => this.SUBRULE(this.test) },
        { ALT: () => this.SUBRULE(this.assignment) },
        { ALT: () => this.SUBRULE(this.replication) },
        { ALT: () => this.SUBRULE(this.nil) },
        { ALT: () => ({ kind: "call", call: this.SUBRULE(this.application, { ARGS: [true] }) }) },
        {
          ALT: () => {
            this.enter("termDepth");
            this.CONSUME(T.Open);
            const body = this.SUBRULE(this.process);
            this.expect(0, T.Close);
            this.leave("termDepth");
            return { kind: "group", body };
          },
        },
      ]),
  );

  private readonly output = this.RULE("output", (): Head => {
    this.CONSUME(T.Out);
    this.expect(0, T.Open);
    const channel = this.SUBRULE(this.term);
    this.expect(0, T.Comma, "`,` and the message to send");
    const message = this.SUBRULE2(this.term);
    this.expect(0, T.Close, this.at(T.Comma) ? "`)` (several values are sent as one tuple: `out(c,(a,b))`)" : "`)`");
    return { kind: "out", channel, message };
  });

  private readonly reception = this.RULE("reception", (): Head => {
    this.CONSUME(T.In);
    this.expect(0, T.Open);
    const channel = this.SUBRULE(this.term);
    this.expect(0, T.Comma, "`,` and a variable for the message");
    const isPattern = this.at(T.Open) || this.at(T.Equals);
    const name = this.identifier(0, isPattern ? "a variable (match the message afterwards, with `let`)" : "a variable");
    this.expect(0, T.Close);
    return { kind: "in", channel, name };
  });

  private readonly creation = this.RULE("creation", (): Head => {
    this.CONSUME(T.New);
    return { kind: "new", name: this.identifier(0, "a name") };
  });

  private readonly test = this.RULE("test", (): Head => {
    this.CONSUME(T.If);
    const isEnclosed = this.atEnclosedTest();
    if (isEnclosed) {
      this.fault(this.peek(), "A test has no parentheses around it: write `if a = b then`.");
      this.skip();
    }
    const left = this.SUBRULE(this.term);
    if (this.RECORDING_PHASE || !this.at(T.Then)) this.expect(0, T.Equals);
    else this.unexpected("`=` (a test compares two terms)");
    const right = this.SUBRULE2(this.term);
    if (isEnclosed && this.at(T.Close)) this.skip();
    return { kind: "if", left, right };
  });

  private readonly assignment = this.RULE("assignment", (): Head => {
    this.CONSUME(T.Let);
    const pattern = this.SUBRULE(this.pattern);
    this.expect(0, T.Equals);
    return { kind: "let", pattern, term: this.SUBRULE(this.term) };
  });

  private readonly replication = this.RULE("replication", (): Head => {
    this.CONSUME(T.Replicate);
    if (!this.sees("the number of copies", T.Number)) return { kind: "replicate", copies: 1 };
    const token = this.CONSUME(T.Number) as Token;
    const copies = Number(token.image);
    if (copies === 0) this.fault(token, "The number of copies must be at least 1.");
    return { kind: "replicate", copies };
  });

  private readonly nil = this.RULE("nil", (): Head => {
    if (Number(this.peek().image) > 0) this.unexpected(A_PROCESS);
    this.CONSUME(T.Number);
    return { kind: "nil" };
  });

  /** `let` starts both macros and assignments, and only an error leaves room for doubt. */
  protected atDeclaration(): boolean {
    if (!this.at(T.Let)) return DECLARATION_KEYWORDS.includes(this.peek().tokenType);
    if (!this.at(T.Identifier, 2)) return false;
    let distance = 4;
    while (TERM_TOKENS.includes(this.peek(distance).tokenType)) distance++;
    if (this.at(T.Equals, 3) && distance > 4 && this.at(T.In, distance)) return false;
    return this.reporter.lines.span(this.peek()).column === 1;
  }

  protected atInstruction(): boolean {
    return PROCESS_KEYWORDS.includes(this.peek().tokenType) && !this.atDeclaration();
  }

  /** `+{0.5}`, whose dot must not be taken for the end of the declaration. */
  private refuseProbability(start: number): void {
    if (this.peek().image !== "{") return;
    let length = 2;
    while (WEIGHT_TOKENS.includes(this.peek(length).tokenType)) length++;
    const close = this.peek(length);
    if (close.image !== "}") return;
    const range = { start, end: close.end };
    this.fault(range, "Probabilistic choice is not supported. With a plain `+`, either branch may run.", [
      replace("Remove the probability", range, "+"),
    ]);
    for (; length > 0; length--) this.skip();
  }

  /** Whether a parenthesis is next, and closes only after an `=`. */
  private atEnclosedTest(): boolean {
    let open = 0;
    let hasEquals = false;
    for (let distance = 1; this.at(T.Open); distance++) {
      const type = this.peek(distance).tokenType;
      if (type === T.Equals) hasEquals = true;
      else if (!TERM_TOKENS.includes(type)) break;
      open += Number(type === T.Open) - Number(type === T.Close);
      if (open === 0) return hasEquals;
    }
    return false;
  }

  private instruction(): OpenNode {
    const isThere = this.seesProcess();
    const start = isThere ? this.peek().start : this.offset;
    const head: Head = isThere ? this.SUBRULE(this.head) : { kind: "hole" };
    const end = this.offset;
    return { head, instruction: { start, end }, next: undefined, otherwise: undefined, start, end };
  }

  private seesProcess(): boolean {
    if (this.RECORDING_PHASE) return true;
    if (this.at(T.Identifier) && !this.macros.has(this.peek().image)) {
      if (this.at(T.Identifier, 2)) this.respell([T.New, T.If, T.Let], A_PROCESS);
      else if (this.at(T.Open, 2)) this.respell([T.In, T.Out], A_PROCESS);
    }
    if (this.at(T.Semicolon, 0) && PROCESS_ENDS.includes(this.peek().tokenType)) {
      const semicolon = this.peek(0);
      this.fault(semicolon, "Expected a process after `;`. The last instruction has none.", [
        replace("Remove `;`", semicolon, ""),
      ]);
      return false;
    }
    if (!this.atDeclaration()) return this.sees(A_PROCESS, T.Identifier, ...PROCESS_STARTS);
    this.unexpected(A_PROCESS);
    return false;
  }

  /** Reads what separates a head from the process after it, and says whether there is one. */
  private continues({ head: { kind }, instruction }: ProcessNode): boolean {
    if (kind === "hole") return false;
    if (kind === "if") this.expect(0, T.Then);
    else if (kind === "let") this.expect(0, T.In);
    else if (kind === "new") {
      if (PROCESS_ENDS.includes(this.peek().tokenType) && !this.at(T.Comma)) {
        this.unexpected("`;` and the process that uses the name", "; 0");
        return false;
      }
      this.expect(0, T.Semicolon);
    } else if (kind === "in" || kind === "out") {
      const isForgotten = this.atInstruction() || (this.at(T.Identifier) && this.macros.has(this.peek().image));
      if (!this.at(T.Semicolon) && !isForgotten) return false;
      this.expect(0, T.Semicolon);
    } else if (kind !== "replicate") {
      if (!this.at(T.Semicolon)) return false;
      const what = kind === "call" ? "a macro call" : kind === "nil" ? "`0`" : "a process in parentheses";
      const range = { start: instruction.end, end: this.peek().end };
      this.fault(this.peek(), `\`;\` cannot follow ${what}: only \`new\`, \`in\` and \`out\` have a continuation.`, [
        PROCESS_ENDS.includes(this.peek(2).tokenType)
          ? replace("Remove `;`", range, "")
          : replace("Run both in parallel", range, " |"),
      ]);
      this.skip();
    }
    return true;
  }

  private hasElse({ kind }: Head): boolean {
    if (kind !== "if" && kind !== "let") return false;
    if (!this.at(T.Else) && !this.respell([T.Else], "`else`")) return false;
    this.CONSUME(T.Else);
    return true;
  }
}

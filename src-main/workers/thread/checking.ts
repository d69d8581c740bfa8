/** A thread's side of checking: one share, fed with a certificate's bytes in pieces that may end anywhere. */
import { Checker, type Failure } from "../../../src-checker/checker.ts";
import { LIMITS } from "../../../src-checker/limits.ts";
import type { Requests } from "./messages.ts";

class Reader {
  private readonly checker: Checker;
  private readonly decoder = new TextDecoder();
  private unended = "";

  constructor(checker: Checker) {
    this.checker = checker;
  }

  read(bytes: Uint8Array): Failure | null {
    const lines = this.decoder.decode(bytes, { stream: true }).split("\n");
    lines[0] = this.unended + lines[0];
    this.unended = lines.pop() as string;
    // The checker refuses it, so a file without line ends is never held whole.
    if (this.unended.length > LIMITS.lineLength) lines.push(this.unended);
    for (const line of lines) {
      const failure = this.checker.feed(line);
      if (failure) return failure;
    }
    return null;
  }

  end() {
    const last = this.unended + this.decoder.decode();
    return (last !== "" && this.checker.feed(last)) || this.checker.finish();
  }
}

let reader: Reader | undefined;

export const check: Requests["check"] = ({ begin, bytes }) => {
  if (begin) {
    const { claim, share } = begin;
    reader = new Reader(
      "model" in claim
        ? Checker.ofModel(claim.model, { share, semantics: claim.semantics })
        : Checker.ofQuery(claim.problem, claim.query, { share }),
    );
  }
  if (!reader) throw new Error("a thread was given more of a certificate that it had not begun");
  const checked = bytes ? reader.read(bytes) : reader.end();
  if (checked) reader = undefined;
  return checked;
};

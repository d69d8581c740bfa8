import type { Move, SessionAttack } from "../../src-engine/concrete/attack.ts";
import type { Side } from "../../src-engine/concrete/witness.ts";
import type { Subject } from "../../src-main/protocol/subject.ts";

/** The part of an attack that the host replays. Its reasons are worked out again, since it may come from a file. */
export interface Recorded {
  readonly side: Side;
  readonly moves: readonly Move[];
  readonly bySession: boolean;
  readonly canBeDefended: boolean;
  readonly breaks?: SessionAttack["breaks"];
}

/** `asTrace` asks for the trace attack that goes with a session attack. */
export function recordedAttack({ attack }: Subject, asTrace = false): Recorded | undefined {
  switch (attack?.kind) {
    case "static":
      return { side: 1, moves: [], bySession: false, canBeDefended: false };
    case "secret":
    case "trace":
      return { side: attack.process, moves: attack.run, bySession: false, canBeDefended: attack.kind === "trace" };
    case "session": {
      const shown = (asTrace && attack.traceAttack) || attack;
      return {
        side: shown.process,
        moves: shown.run,
        bySession: shown === attack,
        canBeDefended: true,
        breaks: attack.breaks,
      };
    }
    default:
      return undefined;
  }
}

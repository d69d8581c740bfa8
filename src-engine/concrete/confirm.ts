/** The judge of every claim: nothing is reported as an attack unless it can be played out here. */
import type { Problem, QueryKind } from "../language/model.ts";
import type { Attack } from "./attack.ts";
import { asStrategy } from "./devise.ts";
import { checkStrategy } from "./game.ts";
import { Runs } from "./guesses.ts";
import { Labels } from "./labels.ts";
import { Machine } from "./machine.ts";
import { distinction } from "./reasons.ts";
import { retell } from "./retell.ts";
import { advance } from "./runs.ts";
import { sessionAttack, unpairedRun } from "./sessions.ts";
import { equivalent } from "./static.ts";
import { tidyRun } from "./tidy.ts";
import { traceAttack, unmatchedRun } from "./traces.ts";
import type { Claim, SecretClaim } from "./witness.ts";

/** Throws when the claim is false, which is a fault of whoever made it. */
export function confirm(problem: Problem, claim: Claim): Attack {
  const explain = check(machineFor(problem), claim);
  if (!explain) throw new Error(`the ${claim.kind} attack that was found does not replay on the concrete semantics`);
  return explain();
}

/**
 * Whether `confirm` would accept the claim. A trace is accepted when a prefix of it is an attack.
 * Says false once it has made `effort` states. Calls with the same `problem` object share their work.
 */
export function refutes(problem: Problem, claim: Claim, effort = Number.POSITIVE_INFINITY): boolean {
  const machine = machineFor(problem);
  return machine.within(effort, () => check(machine, claim)) !== undefined;
}

/** A machine keeps all that it has computed, so one that has grown this many terms is replaced. */
const MAX_TERMS = 300_000;
const machines = new WeakMap<Problem, Machine>();

export function machineFor(problem: Problem): Machine {
  let machine = machines.get(problem);
  if (!machine || machine.signature.terms.size > MAX_TERMS) {
    machine = new Machine(problem);
    machines.set(problem, machine);
  }
  return machine;
}

const INCLUSIONS: readonly QueryKind[] = ["trace_incl", "session_incl", "sim_incl"];

/** The sides that an attack on the query may run on. */
export function attackableSides({ query }: Problem): readonly (1 | 2)[] {
  return query.kind === "secret" || INCLUSIONS.includes(query.kind) ? [1] : [1, 2];
}

/** For a true claim, a function that explains it. */
function check(machine: Machine, claim: Claim): (() => Attack) | undefined {
  const { kind } = machine.problem.query;
  if ("process" in claim && !attackableSides(machine.problem).includes(claim.process)) return undefined;
  switch (claim.kind) {
    case "trace": {
      if (kind === "secret" || kind === "static_equiv") return undefined;
      const end = unmatchedRun(machine, claim.process, claim.trace);
      return (
        end &&
        (() => asStrategy(machine, claim.process, end) ?? traceAttack(machine, claim.process, tidyRun(machine, end)))
      );
    }
    case "strategy":
      return checkStrategy(machine, claim);
    case "session": {
      if (kind !== "session_equiv" && kind !== "session_incl") return undefined;
      const end = unpairedRun(machine, claim);
      return end && (() => sessionAttack(machine, claim.process, tidyRun(machine, end)));
    }
    case "secret":
      return checkSecret(machine, claim);
    case "static": {
      const [left, right] = [machine.start(1).frame, machine.start(2).frame];
      if (kind !== "static_equiv" || equivalent(left, right)) return undefined;
      return () => ({ kind: "static", ...distinction(1, left, right) });
    }
  }
}

function checkSecret(machine: Machine, { trace, recipe }: SecretClaim): (() => Attack) | undefined {
  const { query } = machine.problem;
  if (query.kind !== "secret") return undefined;
  const secret = machine.message(query.term);
  const runs = new Runs(machine, machine.start(1), trace.length, (state, i) => advance(machine, [state], trace[i]));
  const end = runs.find(({ frame }) => frame.evaluate(recipe) === secret);
  return (
    end &&
    (() => ({
      kind: "secret",
      ...retell(machine, 1, tidyRun(machine, end)),
      secret: new Labels(machine, 1).show(secret),
      recipe,
    }))
  );
}

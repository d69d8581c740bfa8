/** Judges answers with the engine. It knows no solutions, so it accepts every right answer. Runs in a thread. */
import { machineFor } from "../../../../src-engine/concrete/confirm.ts";
import type { Machine } from "../../../../src-engine/concrete/machine.ts";
import { analyse } from "../../../../src-engine/language/analyse.ts";
import { type Model, problemOf, type QueryKind } from "../../../../src-engine/language/model.ts";
import { parseModel } from "../../../../src-engine/language/parse.ts";
import { HostError } from "../../../protocol/contract.ts";
import type { Exercise, ExerciseOf, exercises, Posed } from "../../../protocol/exercises.ts";
import type { Service } from "../../service.ts";
import { checkAttack } from "./attack.ts";
import { firstError } from "./feedback.ts";
import { checkRecipe, checkTest, overheard, showMessage } from "./frames.ts";
import { completes } from "./honest.ts";
import { checkRepair } from "./repair.ts";

type ByHand = Exclude<Exercise, { kind: "repair" }>;

const QUERY_KINDS: Readonly<Record<ByHand["kind"], readonly QueryKind[]>> = {
  deduce: ["secret"],
  test: ["static_equiv"],
  attack: ["trace_equiv", "trace_incl", "secret"],
};

function mistake({ title }: Exercise, what: string): HostError {
  return new HostError("invalid", `The exercise “${title}” has a mistake: ${what}`);
}

function modelOf({ exercise, source }: Posed): Model {
  const { model, diagnostics } = parseModel(source);
  if (model) return model;
  const error = firstError(diagnostics);
  throw mistake(exercise, `${exercise.model}, line ${error?.line}: ${error?.message}`);
}

function machineOf(exercise: ByHand, source: string): Machine {
  const model = modelOf({ exercise, source });
  const kinds = QUERY_KINDS[exercise.kind];
  const query = model.queries.at(exercise.query - 1);
  if (!query || !kinds.includes(query.kind)) {
    throw mistake(exercise, `query ${exercise.query} of ${exercise.model} must be ${kinds.join(" or ")}.`);
  }
  return machineFor(problemOf(model, exercise.query - 1));
}

function checkRepairable(exercise: ExerciseOf<"repair">, source: string): void {
  modelOf({ exercise, source });
  const macros = analyse(source).tree.declarations.flatMap((other) => (other.kind === "macro" ? other.name.text : []));
  const missing = exercise.edit.find((name) => !macros.includes(name));
  if (missing) throw mistake(exercise, `${exercise.model} has no macro ${missing}.`);
  const stuck = exercise.honest.find((run) => !completes(source, run));
  if (stuck) throw mistake(exercise, `${stuck} does not send on done, even before any repair.`);
}

export function createExercises(): Service<typeof exercises> {
  return {
    prepare({ exercise, source }) {
      if (exercise.kind === "repair") {
        checkRepairable(exercise, source);
        return { frames: [] };
      }
      const machine = machineOf(exercise, source);
      const sides = ({ deduce: [1], test: [1, 2], attack: [] } as const)[exercise.kind];
      return {
        frames: sides.map((side) => overheard(machine, side).messages.map((m) => showMessage(machine, side, m))),
      };
    },

    check({ exercise, source, answer }, signal) {
      if (exercise.kind === "repair") {
        checkRepairable(exercise, source);
        return checkRepair(exercise, source, answer, signal);
      }
      const machine = machineOf(exercise, source);
      const { query } = machine.problem;
      if (exercise.kind === "attack") return checkAttack(machine, answer);
      return query.kind === "secret"
        ? checkRecipe(machine, machine.message(query.term), answer)
        : checkTest(machine, answer);
    },
  };
}

/** What can be told about the channels of some processes before running them. */
import type { Problem, Process } from "../language/model.ts";
import { atomOf, atomsInData, nodesOf, subprocesses } from "../language/traverse.ts";

export interface Channels {
  /** The public constants used as channels. */
  readonly names: readonly string[];
  /**
   * There is no choice, and each channel is a public constant, or a private name that its process uses for nothing else.
   * Whether an action is visible is then fixed, and equivalence by session is defined.
   */
  readonly fixed: boolean;
  /**
   * Moreover a trace tells which thread makes each step: no channel is private, and no two parallel threads use one
   * channel in the same direction. Under the classic semantics, where they could meet unseen, nor in opposite ones.
   */
  readonly determinate: boolean;
}

type Setting = Pick<Problem, "symbols" | "semantics">;

export function analyseChannels(setting: Setting, processes: readonly Process[]): Channels {
  const each = processes.map((process) => channelsOf(setting, process));
  return {
    names: [...new Set(each.flatMap(({ names }) => names))],
    fixed: each.every(({ fixed }) => fixed),
    determinate: each.every(({ determinate }) => determinate),
  };
}

function channelsOf({ symbols, semantics }: Setting, root: Process): Channels {
  const constants = new Map(
    symbols.filter((s) => s.kind === "constructor" && s.arity === 0).map((s) => [s.name, s.isPublic]),
  );
  const data = atomsInData(nodesOf(root));
  const names = new Set<string>();
  const made = new Set<number>();
  let [fixed, determinate] = [true, true];

  /** Returns the actions that the process may ever take. */
  const visit = (process: Process): Set<string> => {
    if (process.kind === "choice") fixed = false;
    if (process.kind === "new") made.add(process.binder.id);
    const [actions = new Set<string>(), ...others] = subprocesses(process).map(visit);
    for (const action of others.flatMap((set) => [...set])) {
      if (process.kind === "parallel" && actions.has(action)) determinate = false;
      actions.add(action);
    }
    if (!("channel" in process)) return actions;
    const channel = atomOf(process.channel) ?? "";
    if (typeof channel === "string" && constants.get(channel)) names.add(channel);
    else {
      determinate = false;
      fixed &&= (typeof channel === "string" ? constants.has(channel) : made.has(channel)) && !data.has(channel);
    }
    return actions.add(semantics === "classic" ? `${channel}` : `${process.kind} ${channel}`);
  };

  visit(root);
  return { names: [...names], fixed, determinate: fixed && determinate };
}

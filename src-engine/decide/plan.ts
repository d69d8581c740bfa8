/** Which searches a task runs, side by side. Making a plan runs none of them. */
import type { Side } from "../concrete/witness.ts";
import type { Process } from "../language/model.ts";
import { analyseChannels, type Channels } from "../reductions/channels.ts";
import { areMirrorImages } from "../reductions/mirror.ts";
import type { Expression } from "../terms/syntax.ts";
import { gameSearch } from "./game/search.ts";
import { guidedSearch } from "./guided.ts";
import type { Method, Task } from "./job.ts";
import type { Search } from "./search.ts";
import { leak } from "./secret.ts";
import { ledSearch, sessionAttack, traceAttack } from "./session.ts";
import { staticSearch } from "./static.ts";
import { treeSearch, unmatched } from "./trace.ts";

export interface Track {
  readonly method: Method;
  /** The query holds once all the tracks of one proof have ended without an attack. Null: it only looks for attacks. */
  readonly proof: string | null;
  /** Its part of the time. */
  readonly share: number;
  /** `salt` keeps its keys apart from those of other tracks. */
  readonly search: (salt: number) => Search;
}

type Pair = readonly [Process, Process];

type Led = (leader: Side, salt: number, depth?: number) => Search;

const PROOF_SHARE = 12;
const PROBE_DEPTH = 2;

const ledBy = (side: Side, [first, second]: Pair): Pair => (side === 1 ? [first, second] : [second, first]);

export function plan(task: Task): Track[] {
  const { query } = task;
  switch (query.kind) {
    case "static_equiv":
      return [{ method: "static", proof: "static", share: 1, search: () => staticSearch(query.frames) }];
    case "secret":
      return [secrecyTrack(task, query.term, query.process)];
    case "session_equiv":
      return sessionTracks(task, query.processes, [1, 2]);
    case "session_incl":
      return sessionTracks(task, query.processes, [1]);
    case "trace_equiv":
      return traceTracks(task, query.processes, [1, 2]);
    case "trace_incl":
      return traceTracks(task, query.processes, [1]);
    case "sim_incl":
      return gameTracks(task, query.processes, [[1]]);
    case "sim_equiv":
      return gameTracks(task, query.processes, [[1], [2]]);
    case "obs_equiv":
      return gameTracks(task, query.processes, [[1, 2]]);
  }
}

/** Each game is given by the sides on which the attacker may move. */
function gameTracks(task: Task, processes: Pair, games: readonly (readonly Side[])[]): Track[] {
  const shortcut = task.reductions.includes("shortcut");
  const attacked = games.flat();
  // A defender who never has a choice wins just when he has the traces.
  const defenders = attacked.length === 2 ? processes : [processes[1]];
  if (shortcut && analyseChannels(task, defenders).determinate) return traceTracks(task, processes, attacked);
  return games.map((sides) => {
    const scouts = shortcut ? traceTracks(task, processes, sides).map(({ search }, salt) => search(salt)) : [];
    return { method: "game", proof: "exact", share: 1, search: () => gameSearch(task, sides, scouts) };
  });
}

function secrecyTrack(task: Task, secret: Expression, process: Process): Track {
  const channels = analyseChannels(task, [process]);
  if (channels.fixed && task.reductions.includes("partial-order")) {
    const search = (salt: number) =>
      ledSearch(task, [process], channels, salt, ({ node }) => leak(node, secret, channels.names));
    return { method: "partial-order", proof: "exact", share: 1, search };
  }
  const search = (salt: number) =>
    treeSearch(task, [process], salt, { matters: () => true, verdict: (node) => leak(node, secret) });
  return { method: "partition-tree", proof: "exact", share: 1, search };
}

function sessionTracks(task: Task, processes: Pair, sides: readonly Side[]): Track[] {
  const channels = analyseChannels(task, processes);
  if (!channels.fixed) throw new Error("equivalence by session is not defined for these channels");
  const led: Led = (side, salt, depth) =>
    ledSearch(task, ledBy(side, processes), channels, salt, sessionAttack(task, side, channels), depth);
  const leading = leaders(task, processes, channels, sides);
  const proofs = leading.map(
    (side): Track => ({ method: "by-session", proof: "exact", share: PROOF_SHARE, search: (salt) => led(side, salt) }),
  );
  return [...probes(task, channels, leading, "by-session", led), ...proofs];
}

/** Where threads can be paired in many ways, the led search may go a long way past an attack of two blocks. */
function probes(task: Task, channels: Channels, sides: readonly Side[], method: Method, led: Led): Track[] {
  if (!channels.fixed || channels.determinate || !task.reductions.includes("shortcut")) return [];
  const search =
    (salt: number): Search =>
    (context) =>
      sides.flatMap((side) => led(side, salt, PROBE_DEPTH)(context));
  return [{ method, proof: null, share: PROOF_SHARE, search }];
}

/** One inclusion by session gives the other for determinate processes, which have one pairing, and for mirror images. */
function leaders(
  { symbols, reductions }: Task,
  processes: Pair,
  channels: Channels,
  sides: readonly Side[],
): readonly Side[] {
  if (channels.determinate && reductions.includes("partial-order")) return [1];
  return reductions.includes("symmetry") && areMirrorImages(symbols, processes) ? [1] : sides;
}

export function traceTracks(task: Task, processes: Pair, sides: readonly Side[]): Track[] {
  const channels = analyseChannels(task, processes);
  const isExact = channels.determinate && sides.length === 2 && task.reductions.includes("partial-order");
  const judge = traceAttack(task, sides, channels, isExact);
  const led: Led = (side, salt, depth) => ledSearch(task, ledBy(side, processes), channels, salt, judge, depth);
  if (isExact) return [{ method: "partial-order", proof: "exact", share: 1, search: (salt) => led(1, salt) }];
  const search = (salt: number) => treeSearch(task, processes, salt, unmatched(sides));
  const exact: Track = { method: "partition-tree", proof: "exact", share: 2, search };
  if (!task.reductions.includes("shortcut")) return [exact];
  const leading = channels.fixed ? leaders(task, processes, channels, sides) : [];
  const bySession = leading.map(
    (side): Track => ({
      method: "by-session",
      proof: "session",
      share: PROOF_SHARE,
      search: (salt) => led(side, salt),
    }),
  );
  const guided = (salt: number) => guidedSearch(task, processes, salt, unmatched(sides));
  return [
    ...probes(task, channels, leading, "guided-search", led),
    ...bySession,
    { method: "guided-search", proof: null, share: 1, search: guided },
    exact,
  ];
}

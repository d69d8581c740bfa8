/** What a verdict means, in the same words in the window and in a report. */
import type { Method } from "../../src-engine/decide/job.ts";
import type { QueryKind } from "../../src-engine/language/model.ts";
import type { QueryRecord, QueryResult } from "./record.ts";
import { isSuspect, SUSPECT_WARNING } from "./suspect.ts";

export const METHOD_NAMES: Record<Method, string> = {
  "partition-tree": "Partition tree",
  "partial-order": "Partial order reduction",
  "by-session": "Search by session",
  "guided-search": "Guided search",
  static: "Static equivalence",
  game: "Game solver",
};

const MEANINGS: Record<QueryKind, Record<"holds" | "attack", string>> = {
  trace_equiv: {
    holds: "No attacker can tell the two processes apart",
    attack: "An attacker can tell the two processes apart",
  },
  trace_incl: {
    holds: "Whatever an attacker can observe of the left process, the right can show too",
    attack: "An attacker can observe something of the left process that the right cannot show",
  },
  session_equiv: {
    holds: "The two processes match thread by thread, so no attacker can tell them apart",
    attack: "The two processes cannot be matched thread by thread",
  },
  session_incl: {
    holds: "The right process can follow the left thread by thread",
    attack: "The right process cannot follow the left thread by thread",
  },
  sim_incl: {
    holds: "The right process can answer every move of the left as it is made",
    attack: "The attacker has a strategy, playing the left process, that the right cannot answer",
  },
  sim_equiv: {
    holds: "Each process can answer every move of the other as it is made",
    attack: "The attacker has a strategy, playing one process, that the other cannot answer",
  },
  obs_equiv: {
    holds: "The two processes answer each other’s moves, even if the attacker changes sides",
    attack: "An attacker who may change sides has a strategy that tells the two processes apart",
  },
  static_equiv: {
    holds: "No test tells the two lists of messages apart",
    attack: "A test tells the two lists of messages apart",
  },
  secret: { holds: "No attacker can learn the secret", attack: "An attacker can learn the secret" },
};

const MOST_ROLES = 4;

function scopeOf({ kind, sessions, semantics }: QueryRecord): string {
  if (kind === "static_equiv") return "";
  const total = sessions.reduce((sum, role) => sum + role.count, 0);
  const roles = sessions.map((role) => `${role.count} ${role.role || "unnamed"}`).join(", ");
  const isTelling = sessions.length <= MOST_ROLES && sessions.some(({ role }) => role !== "");
  return `, for ${total} protocol session${total === 1 ? "" : "s"}${isTelling ? ` (${roles})` : ""} under the ${semantics} semantics`;
}

export function meaningOfResult(query: QueryRecord, result: QueryResult): string {
  if (result.verdict === "unknown") return `Nothing is known either way: ${result.reason.replace(/\.$/, "")}.`;
  if (isSuspect(query)) return SUSPECT_WARNING;
  return `${MEANINGS[query.kind][result.verdict]}${scopeOf(query)}.`;
}

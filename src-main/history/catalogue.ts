/** What the runs folder holds. Other processes write there too, so a file is read again whenever it has changed. */
import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { hasCode, messageOf } from "../protocol/contract.ts";
import { type Listing, type RunSummary, summarise } from "../protocol/history.ts";
import { type RunRecord, runIdSchema } from "../protocol/record.ts";
import { inTurn } from "../protocol/turns.ts";
import { readRunFile, trueStatus } from "./read.ts";

const FILES_AT_ONCE = 32;

interface Card {
  readonly summary: RunSummary;
  readonly owner: RunRecord["owner"];
  /** The run's distinct words in lower case, for searching. */
  readonly words: string;
}

type Known = { readonly version: string } & ({ readonly card: Card } | { readonly problem: string });

export interface Filter {
  readonly search: string;
  readonly batch?: string;
  readonly path?: string;
  readonly limit: number;
}

export class Catalogue {
  readonly #folder: string;
  #known = new Map<string, Known>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  async list({ search, batch, path, limit }: Filter): Promise<Listing> {
    await inTurn(`catalogue ${this.#folder}`, () => this.#refresh());
    const wanted = search.toLowerCase().split(/\s+/);
    const runs: RunSummary[] = [];
    const damaged = [];
    for (const [file, known] of this.#known) {
      if ("problem" in known) {
        damaged.push({ file, problem: known.problem });
        continue;
      }
      const { summary, owner, words } = known.card;
      if ((batch && summary.batch !== batch) || (path && summary.path !== path)) continue;
      const status = trueStatus({ status: summary.status, owner }, file);
      if (wanted.every((word) => words.includes(word) || status.includes(word))) runs.push({ ...summary, status });
    }
    runs.sort((a, b) => b.startedAt.localeCompare(a.startedAt));
    return { runs: runs.slice(0, limit), total: runs.length, damaged };
  }

  async #refresh(): Promise<void> {
    const names = (await readdir(this.#folder).catch(() => [])).filter((name) => name.endsWith(".json"));
    const fresh = new Map<string, Known>();
    for (let start = 0; start < names.length; start += FILES_AT_ONCE) {
      const files = names.slice(start, start + FILES_AT_ONCE).map((name) => join(this.#folder, name));
      for (const [i, known] of (await Promise.all(files.map((file) => this.#look(file)))).entries()) {
        if (known) fresh.set(files[i], known);
      }
    }
    this.#known = fresh;
  }

  async #look(file: string): Promise<Known | undefined> {
    const stats = await stat(file, { bigint: true }).catch(() => undefined);
    const version = `${stats?.ino} ${stats?.mtimeNs} ${stats?.size}`;
    const known = this.#known.get(file);
    if (known?.version === version) return known;
    if (!runIdSchema.safeParse(basename(file, ".json")).success) {
      return { version, problem: `${basename(file)} does not have a run's name. Use Import Run to add it.` };
    }
    try {
      return { version, card: cardOf(await readRunFile(file)) };
    } catch (error) {
      return hasCode(error, "not-found") ? undefined : { version, problem: messageOf(error) };
    }
  }
}

function cardOf(run: RunRecord): Card {
  const summary = summarise(run);
  // Comments are left out: they speak of attacks in models that hold.
  const code = run.source.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)|\(\*[\s\S]*?(\*\)|$)/g, " ");
  const again = summary.suspects > 0 ? "unconfirmed, to verify again" : "";
  const checked = summary.checked > 0 ? "checked" : "";
  const text = [run.name, run.title, run.origin, ...summary.verdicts, again, checked, code].join(" ").toLowerCase();
  return { summary, owner: run.owner, words: [...new Set(text.split(/\s+/))].join(" ") };
}

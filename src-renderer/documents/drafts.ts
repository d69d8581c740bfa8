/** Copies all text that is in no file to the host's data folder, moments after it changes, so that it survives a kill. */
import { create } from "zustand";
import { hasCode, messageOf } from "../../src-main/protocol/contract.ts";
import type { Draft } from "../../src-main/protocol/session.ts";
import { host } from "../host/client.ts";
import { addDocument, allDocuments, isDirty, type ModelDocument, useDocuments } from "./store.ts";

const DELAY_MS = 150;
const RETRY_MS = 3000;

/** Why the host does not have all the unsaved text. */
export const useDraftFailure = create<string | undefined>(() => undefined);

/** The documents as the host has them. */
const kept = new Map<string, ModelDocument>();
let timer: ReturnType<typeof setTimeout> | undefined;
let lastFlush: Promise<unknown> = Promise.resolve();

export const needsDraft = (document: ModelDocument) => document.path === undefined || isDirty(document);

const behind = () => allDocuments().filter((document) => needsDraft(document) && kept.get(document.id) !== document);

export function hasUnkeptText(): boolean {
  return behind().some(isDirty);
}

export function restoreDraft({ original, ...draft }: Draft): void {
  const document = { ...draft, saved: original };
  kept.set(draft.id, document);
  addDocument(document);
}

async function flush(): Promise<void> {
  const wanted = new Set(allDocuments().flatMap((document) => (needsDraft(document) ? document.id : [])));
  const keeping = behind().map(async (document) => {
    const { id, name, text, format, path, stamp, key, saved } = document;
    await host.session.keepDraft({ id, name, text, format, path, stamp, key, original: path ? undefined : saved });
    kept.set(id, document);
  });
  const dropping = [...kept.keys()]
    .filter((id) => !wanted.has(id))
    .map((id) => host.session.dropDraft({ id }).then(() => kept.delete(id)));
  const error = (await Promise.allSettled([...keeping, ...dropping])).find((end) => "reason" in end)?.reason;
  // A lost connection has its own notice.
  useDraftFailure.setState(error && !hasCode(error, "unavailable") ? messageOf(error) : undefined, true);
  if (error) setTimeout(schedule, RETRY_MS);
}

export function flushDrafts(): Promise<unknown> {
  clearTimeout(timer);
  timer = undefined;
  lastFlush = lastFlush.then(flush);
  return lastFlush;
}

function schedule(): void {
  timer ??= setTimeout(flushDrafts, DELAY_MS);
}

/** Returns the function that stops it. */
export function keepDrafts(): () => void {
  schedule();
  return useDocuments.subscribe(schedule);
}

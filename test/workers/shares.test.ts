import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { Shares } from "../../src-main/workers/certificates/shares.ts";

const ACCEPTED = { kind: "accepted", proved: [] };
const rejectedAt = (line: number) => ({ kind: "rejected", line, query: 0, message: "No." });

/** Threads that answer each piece, a single byte, as the test says. */
function sharesOf(...answers) {
  const threads = answers.map((answer) => ({ check: async ({ bytes }) => (bytes ? answer(bytes[0]) : ACCEPTED) }));
  return new Shares(threads, {}, new AbortController().signal);
}

async function feed(shares: Shares, count: number, onFed = () => {}) {
  for (let piece = 0; piece < count && (await shares.feed(Uint8Array.of(piece))); piece++) onFed();
  return shares.finish();
}

test("the source waits for the slowest share", async () => {
  let release = () => {};
  const released = new Promise<null>((resolve) => (release = () => resolve(null)));
  let fed = 0;
  const checked = feed(
    sharesOf(
      () => null,
      () => released,
    ),
    200,
    () => fed++,
  );
  await turn();
  expect(fed).toBe(32);
  release();
  expect([await checked, fed]).toEqual([ACCEPTED, 200]);
});

test("the earliest failure wins, even from the slowest share", async () => {
  const quick = (piece) => (piece === 9 ? rejectedAt(90) : null);
  const slow = (piece) => turn(piece === 4 ? rejectedAt(40) : null);
  expect(
    await feed(
      sharesOf(() => null, quick, slow),
      200,
    ),
  ).toEqual(rejectedAt(40));
});

test("a share that dies is no acceptance", async () => {
  const dying = (piece) => (piece === 2 ? Promise.reject(new Error("died")) : null);
  await expect(
    feed(
      sharesOf(() => null, dying),
      5,
    ),
  ).rejects.toThrow("died");
});

/** Threads that many cases share. The first thread that can go early does, so a case lists the one under test first. */
import { par } from "./guard.ts";

export const says = (message: string) => `in(c,x); out(c,${message})`;

/** Two threads with the same offer, in different classes. */
export const apart = (first: string, second: string) =>
  par(`out(c1,ok); ${says(first)}`, `out(c2,ok); ${says(second)}`);

/** Has a case at once, and a better one when it is given `wanted`. */
export const waitsFor = (wanted: string) => `in(c,x); if x = ${wanted} then out(c,s) else out(c,m)`;
export const WAITS = waitsFor("n");

export const reveals = (message: string) => `in(c1,z); out(c1,${message})`;
export const REVEALS = reveals("n");

/** Answers `(token, w)` with the message. It keeps w, and so never goes early. */
export const trades = (token: string, message: string) =>
  `in(c2,z); let (=${token},w) = z in out(c2,(${message},g((w,w))))`;

/** More ways to pass a test than a walk of the future lists. The attacker has none of them. */
export const MANY_TESTS = "!^201 (if x = k2 then out(c3,a))";

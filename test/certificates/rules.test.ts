/** For each condition of a rule, a certificate that breaks it in its last step and is right until then. */
import { expect, test } from "vitest";
import { problemFrom } from "../support/models.ts";
import { check, PRELUDE, written } from "./support.ts";

const [RUN, PLAY, SATURATED, VOID, ACTIONS] = [["run"], ["play"], ["saturated"], ["void"], ["actions"]];
const MOVES = ["moves", []];
const x = (index, level) => ["?", index, level];
const solving = (unknown, recipe) => ["cases", [[[unknown, recipe]]]];
const SEND = [["output", 0], RUN];

const LEAK = "secret(s, in(c,x); out(c,s))";
const STORED = "secret(s, out(c,h(k2)); in(c,x); out(c,k); in(c,y); out(c,senc((x,y),d)))";
const TO_STORED = [RUN, ...SEND, SATURATED, MOVES, PLAY, RUN, ...SEND, SATURATED];
const TWO = "session_incl(in(c,x) | out(c1,ok); in(c,x), in(c,x) | out(c1,ok); in(c,x); out(c,a))";
const TO_TWO = [RUN, ["output", 1], RUN, ["known", 0, "ok"]];
const LATE = "secret(s, (in(c,x); out(c,senc(x,k))) | in(c1,y))";

test.each([
  ["not been proved", LEAK, "sessions", [RUN, ["lemma", 0], ["use", 0]]],
  [
    "not been proved",
    "secret(s, in(c,x) | in(c,y))",
    "sessions",
    [RUN, MOVES, PLAY, RUN, ["lemma", 0], MOVES, PLAY, RUN, VOID, ["release", 0], PLAY, RUN, ["use", 0]],
  ],
  ["not played to its end", LEAK, "sessions", [RUN, MOVES, ["lemma", 0]]],
  ["not played to its end", LEAK, "sessions", [RUN, MOVES, MOVES]],
  ["taken to be void", "secret(s, in(c,x))", "sessions", [RUN, MOVES, PLAY, RUN, ["lemma", 0], VOID]],
  ["taken to be void", LEAK, "sessions", [RUN, MOVES, PLAY, RUN, VOID]],
  ["taken to be void", LEAK, "sessions", [RUN, MOVES, PLAY, RUN, ...SEND, VOID]],
  ["taken to be void", "session_incl(in(c,x), in(c,x))", "sessions", [RUN, MOVES, PLAY, RUN, ["part", [0]], VOID]],
  [
    "taken to be void",
    "secret(s, out(d,a) | in(d,x) | in(c,y))",
    "sessions",
    [RUN, ["early", [1, 0]], PLAY, RUN, VOID],
  ],
  [
    "taken to be void",
    "secret(s, in(c,x))",
    "sessions",
    [RUN, ["early", [0]], PLAY, RUN, VOID, ["feed", "a"], RUN, VOID],
  ],
  [
    "taken to be void",
    "session_incl(out(d,a) | in(d,x), out(d,a) | in(k,x))",
    "sessions",
    [RUN, MOVES, PLAY, RUN, VOID],
  ],
  ["recipe of its own", LEAK, "sessions", [RUN, MOVES, ["feed", "a"]]],
  ["holds a part of its inputs", LATE, "sessions", [RUN, ["early", [0]], PLAY, RUN]],
  ["names no move", "secret(s, in(d,x) | in(c,y))", "sessions", [RUN, ["early", [0]]]],
  ["still to be made", "secret(s, out(c,s))", "sessions", [RUN, MOVES]],
  ["no public output", "secret(s, out(d,s))", "sessions", [RUN, ["output", 0]]],
  ["not saturated", "secret(s, out(c,senc(s,a)))", "sessions", [RUN, ...SEND, MOVES]],
  ["not been run", LEAK, "traces", [ACTIONS]],
  ["when the table is saturated", "secret(s, out(c,k); out(k,s))", "traces", [RUN, ACTIONS, PLAY, RUN]],
  ["variable or a tuple", "secret(s, out(c,(s,a)))", "sessions", [RUN, ...SEND, SATURATED]],
  ["differs from its recipe", "static_equiv([a],[b])", "traces", [["known", 0, "a"]]],
  ["that it may not", "static_equiv([a],[b])", "traces", [["known", 0, 0]]],
  ["no public constructor", "static_equiv([s],[s])", "traces", [["known", 0, "s"]]],
  ["no public constructor", "static_equiv([a,senc(a,a)],[a,senc(a,a)])", "traces", [["known", 0, ["sdec", 1, "a"]]]],
  ["fails in some member", "static_equiv([senc(s,a)],[senc(s,b)])", "traces", [["derive", "sdec", [0, "a"]]]],
  ["tuple of one length", "static_equiv([(a,b)],[(a,b,b)])", "traces", [["untuple", 0]]],
  ["opaque is not", "static_equiv([(s,k)],[s])", "traces", [["opaque", 0]]],
  ["opaque is not", "static_equiv([s],[a])", "traces", [["opaque", 0]]],
  ["not pending", "static_equiv([s],[k])", "traces", [SATURATED, ["opaque", 0]]],
  ["by more than their names", "static_equiv([s,s],[s,k])", "traces", [["merge", [[0, 1]]]]],
  ["by more than their names", "static_equiv([a],[b])", "traces", [["merge", [[0, 1]]]]],
  ["one that stays", LEAK, "traces", [["merge", [[0, 0]]]]],
  ["no match", "trace_incl(out(c,a), 0)", "traces", [RUN, ACTIONS, PLAY, ["known", 0, "a"], RUN, ACTIONS]],
  ["beyond its level", STORED, "sessions", [...TO_STORED, solving(x(0, 1), 1)]],
  ["beyond its level", STORED, "sessions", [...TO_STORED, solving(x(0, 1), x(5, 2))]],
  ["circular", STORED, "sessions", [...TO_STORED, solving(x(0, 1), ["h", x(0, 1)])]],
  ["variables of the goal", STORED, "sessions", [...TO_STORED, solving(x(1, 2), "a")]],
  ["variables of the goal", STORED, "sessions", [...TO_STORED, solving(x(0, "late"), "a")]],
  ["rows that a variable may use", STORED, "sessions", [...TO_STORED, ["order", [1, 0], [[0, 0]]]]],
  ["each item once", STORED, "sessions", [...TO_STORED, ["order", [0, 0], [[0, 0]]]]],
  ["each item once", STORED, "sessions", [...TO_STORED, ["order", [0, 1], [[0]]]]],
  [
    "out of its class",
    TWO,
    "sessions",
    [
      ...TO_TWO,
      [
        "order",
        [],
        [
          [0, 0, 1],
          [1, 1, 0],
        ],
      ],
    ],
  ],
  [
    "displaces the leader",
    TWO,
    "sessions",
    [
      ...TO_TWO,
      [
        "order",
        [],
        [
          [1, 0, 1],
          [0, 0, 1],
        ],
      ],
    ],
  ],
  ["twins differ", TWO, "sessions", [...TO_TWO, ["moves", [[1, 0]]]]],
  ["twins differ", "secret(s, in(c,x) | in(c,y); out(c,s))", "sessions", [RUN, ["moves", [[1, 0]]]]],
  ["earlier place", LEAK, "sessions", [RUN, ["moves", [[0, 0]]]]],
  ["only for proofs by sessions", "secret(s, out(c,a) + 0)", "traces", [RUN, MOVES]],
  ["only for proofs by traces", "secret(s, out(d,a) | in(d,x); out(c,s))", "sessions", [RUN, ACTIONS]],
  ["fixed channels", "secret(s, out(c,d); out(d,s))", "sessions", []],
  ["fixed channels", "secret(s, in(c,x); out(x,s))", "sessions", []],
  ["fixed channels", "secret(s, out(c,s) + 0)", "sessions", []],
  ["proved by session", "session_equiv(out(c,a); out(c,a), out(c,a) | out(c,a))", "traces", []],
  ["determinate", "obs_equiv(out(c,a) | out(c,b), out(c,a) | out(c,b))", "sessions", []],
])("%s: %s", (message, query, by, steps) => {
  expect(check(problemFrom(PRELUDE, query), written(by, ...steps), 2)).toEqual({
    kind: "rejected",
    line: steps.length + 1,
    query: 0,
    message: expect.stringContaining(message),
  });
});

import { z } from "zod";
import { type Contract, method } from "./contract.ts";
import { runSchema } from "./record.ts";

export const report = {
  methods: {
    /** A run as one HTML page. */
    render: method(z.object({ run: runSchema })).returns<string>(),
  },
  events: {},
} satisfies Contract;

/** `npm run guards`. */
import { register } from "node:module";

register("../bench/strip-types.mjs", import.meta.url);
await import("../test/guards/mutants.ts");

/** `npm run campaign`. */
import { register } from "node:module";

register("../bench/strip-types.mjs", import.meta.url);
await import("../test/soundness/campaign.ts");

/** What the guards' cases use of the engine. A mutant is a bundle of this file. */
export { conclude } from "../../src-engine/decide/conclude.ts";
export { Ledger } from "../../src-engine/decide/ledger.ts";
export { plan } from "../../src-engine/decide/plan.ts";
export { Runner } from "../../src-engine/decide/runner.ts";
export { analyseChannels } from "../../src-engine/reductions/channels.ts";
export { Keys } from "../../src-engine/reductions/key.ts";
export { ProvedTable } from "../../src-engine/reductions/proved.ts";
export { Context } from "../../src-engine/symbolic/context.ts";
export { disequation } from "../../src-engine/symbolic/disequation.ts";
export { Node } from "../../src-engine/symbolic/node.ts";

/** Partition trees, computed as their nodes are opened. Each call names the tree, and its nodes by their paths. */
import { z } from "zod";
import type { QueryKind } from "../../src-engine/language/model.ts";
import type { Descent, Details, Growth, TreeNode } from "../../src-engine/present/tree/data.ts";
import { type Contract, method } from "./contract.ts";
import { attackSchema, subjectSchema } from "./subject.ts";

const id = z.string().regex(/^0(\.\d{1,9})*$/);
const seconds = z.number().positive().max(60);
const which = z.object({
  model: subjectSchema.pick({ source: true, query: true, semantics: true }),
  reduced: z.boolean(),
});
export type WhichTree = z.infer<typeof which>;

export interface TreeStart {
  readonly kind: QueryKind;
  /** The query as written. */
  readonly text: string;
  readonly root: TreeNode;
}

export const tree = {
  methods: {
    start: method(which).returns<TreeStart>(),
    /** Opens the nodes `from`, and goes on breadth first until there are `limit` new ones. */
    grow: method(which.extend({ from: z.array(id), limit: z.int().min(1).max(10_000), seconds })).returns<Growth>(),
    /** The branch of this attack; without one, that of the first attack in the tree. */
    descend: method(which.extend({ attack: attackSchema.optional(), seconds })).returns<Descent>(),
    details: method(which.extend({ id })).returns<Details>(),
  },
  events: {},
} satisfies Contract;

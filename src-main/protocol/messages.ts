/** What travels over Electron's IPC, the WebSocket and a service thread's port. */
import { z } from "zod";
import { ERROR_CODES } from "./contract.ts";

export const requestSchema = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("call"),
    id: z.int(),
    service: z.string(),
    method: z.string(),
    input: z.unknown().optional(),
  }),
  z.object({ type: z.literal("cancel"), id: z.int() }),
]);
export type Request = z.infer<typeof requestSchema>;

export const replySchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("result"), id: z.int(), value: z.unknown().optional() }),
  z.object({ type: z.literal("error"), id: z.int(), code: z.enum(ERROR_CODES), message: z.string() }),
  z.object({ type: z.literal("event"), service: z.string(), name: z.string(), payload: z.unknown().optional() }),
]);
export type Reply = z.infer<typeof replySchema>;

/** Exit statuses. The highest that applies is used. */
export const STATUS = { holds: 0, attack: 1, rejected: 1, undecided: 2, badInput: 3, internalError: 4 } as const;

export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

const lastOf = new Map<string, Promise<unknown>>();

/** Starts `work` once all earlier work under the same key has ended, well or badly. */
export function inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
  const result = (lastOf.get(key) ?? Promise.resolve()).then(work, work);
  const forget = () => lastOf.get(key) === result && lastOf.delete(key);
  lastOf.set(key, result);
  result.then(forget, forget);
  return result;
}

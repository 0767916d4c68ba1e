/** Long work that pauses often, so that a caller can serve requests between slices or drop it altogether. */
export type Task<T> = Generator<void, T, void>;

export function finish<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Gathers up to `limit` values, pausing on the way. */
export function* collect<T>(values: Iterable<T>, limit = Infinity): Task<T[]> {
  const result: T[] = [];
  for (const value of values) {
    if (result.length === limit) break;
    if (result.push(value) % 512 === 0) yield;
  }
  return result;
}

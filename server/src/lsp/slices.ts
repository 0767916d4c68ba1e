import type { Task } from '../text/task';

/** A request passes through the event loop several times on its way in and out, and may wait a slice each time. */
const SLICE_MS = 3;

export class Cancelled extends Error {}

let sliceEnd = 0;

export function nextTurn(): Promise<void> {
  return new Promise((resume) => setImmediate(resume));
}

/** Runs a task without ever holding the event loop for long. Tasks that follow each other share a slice. */
export async function runSliced<T>(task: Task<T>, isCancelled: () => boolean): Promise<T> {
  for (;;) {
    if (performance.now() > sliceEnd) {
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MS;
    }
    if (isCancelled()) throw new Cancelled();
    const step = task.next();
    if (step.done) return step.value;
  }
}

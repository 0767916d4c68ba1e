import type { Task } from '../text/task';

/** A request passes through the event loop several times on its way in and out, and may wait a slice each time. */
const SLICE_MS = 3;

export class Cancelled extends Error {}

export function delay(ms: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, ms));
}

/** Runs tasks without ever holding the event loop for long. Tasks that follow each other share a slice. */
export class Slices {
  private end = 0;

  constructor(readonly nextTurn: () => Promise<void>) {}

  async run<T>(task: Task<T>, isCancelled: () => boolean): Promise<T> {
    for (;;) {
      if (performance.now() > this.end) {
        await this.nextTurn();
        this.end = performance.now() + SLICE_MS;
      }
      if (isCancelled()) throw new Cancelled();
      try {
        const step = task.next();
        if (step.done) return step.value;
      } catch (error) {
        // A task that lacks a file is cancelled from within, and may fail for the same reason.
        throw isCancelled() ? new Cancelled() : error;
      }
    }
  }
}

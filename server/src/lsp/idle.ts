import type { Documents } from './documents';
import { delay } from './slices';

/** Longer than the pause between two keys. */
const QUIET_MS = 400;

/** Tells background work when no open document needs the processor. */
export class Idle {
  /** How often an open document has begun an analysis. Work that sees this change should give way. */
  disturbances = 0;
  private pending = 0;
  private busyUntil = 0;

  constructor(documents: Documents) {
    documents.onRevision((_uri, revision) => {
      if (!revision) return;
      this.disturbances++;
      this.pending++;
      const done = (): void => {
        this.pending--;
        this.busyUntil = performance.now() + QUIET_MS;
      };
      revision.diagnostics.then(done, done);
    });
  }

  /** Lets the documents that an editor opens at its start go first. */
  postpone(): void {
    this.busyUntil = performance.now() + QUIET_MS;
  }

  async reached(): Promise<void> {
    while (this.pending > 0 || performance.now() < this.busyUntil) await delay(QUIET_MS / 4);
  }
}

import { Recent } from '../text/recent';
import { type Files, readIfPossible } from './files';

/** What was made of each file. It stays the same object while the file's bytes do, so later stages can key on it. */
export class FileCache<T> {
  private readonly known = new Recent<string, { readonly saved: string; readonly value: T }>(4);

  constructor(
    readonly files: Files,
    private readonly limit: number,
    private readonly make: (saved: string, path: string) => T,
  ) {}

  /** Nothing if the file cannot be read, or is too large. */
  read(path: string, realPath = path): T | undefined {
    const saved = readIfPossible(this.files, realPath, this.limit);
    if (saved === undefined) return undefined;
    const known = this.known.get(path);
    return (known?.saved === saved ? known : this.known.set(path, { saved, value: this.make(saved, path) })).value;
  }

  /** Files that go unread for several rounds are forgotten. */
  nextRound(): void {
    this.known.nextRound();
  }
}

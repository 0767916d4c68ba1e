import type { Header } from '../actions/environment';
import { LIMITS } from '../text/limits';
import { encodingOfDocument } from './encodings';
import type { FileCache } from './file-cache';
import { type Files, readIfPossible } from './files';
import type { Host } from './host';

/** The text that an editor has for a file, if it is open there. */
export type ReadOpen = (path: string) => string | undefined;

/** The files that become part of a spec. What an editor shows counts, saved or not. */
export class Includes {
  private readonly edited = new Map<string, Header>();
  readonly files: Files;

  constructor(
    private readonly host: Host,
    private readonly saved: FileCache<Header>,
    private readonly readOpen?: ReadOpen,
  ) {
    this.files = host.files;
  }

  read(path: string, realPath = path): Header | undefined {
    const shown = this.readOpen?.(path);
    const saved = this.saved.read(path, realPath);
    const earlier = this.edited.get(path);
    this.edited.delete(path);
    if (shown === undefined) return saved;
    const text = encodingOfDocument(
      this.host,
      shown,
      readIfPossible(this.files, realPath, LIMITS.headerBytes),
    ).codec.encode(shown);
    if (text.length > LIMITS.headerBytes) return undefined;
    const header = [saved, earlier].find((each) => each?.text === text) ?? { text, path };
    this.edited.set(path, header);
    return header;
  }
}

// An analysis depends on the files that were looked for, whether they were found or not. Whatever looks for a file on a
// spec's behalf says so here, and an editor then watches just those.

import { basename, dirname, extname, resolve } from 'pathe';
import { type Files, ifPossible, isInside, namesIn } from './files';

/** One name in a folder, or every name there with one of some extensions. */
export type Sought = { readonly folder: string } & (
  { readonly name: string } | { readonly extensions: readonly string[] }
);

const MOST_SOUGHT = 2_000;

const keyOf = (sought: Sought): string => JSON.stringify(sought);

/** What has been looked for on behalf of one spec, each with the state that it was first seen in. */
export class Lookups {
  private readonly seen = new Map<string, { readonly sought: Sought; readonly stamp: string }>();

  constructor(
    private readonly files: Files,
    private readonly specPath: string,
    private readonly onNew: () => void,
  ) {}

  /** Call this before reading, so that no change falls between the two. Links and the folders on the way count too. */
  file(path: string): void {
    for (const each of new Set([resolve(path), ifPossible(() => this.files.realPath(path)) ?? resolve(path)])) {
      let step = each;
      do this.note({ folder: dirname(step), name: basename(step) });
      while (!isInside((step = dirname(step)), this.specPath) && step !== dirname(step));
    }
  }

  /**
   * For a file whose content does not matter yet. Hundreds of headers are each tried in several folders, so all the
   * names in a folder that share an extension count as one.
   */
  presence(path: string): void {
    const [folder, extension] = [dirname(path), extname(path).slice(1)];
    if (!/^\w+$/.test(extension)) return this.file(path);
    if (this.seen.has(keyOf({ folder, extensions: [extension] }))) return;
    if (!isInside(folder, this.specPath)) this.file(folder);
    this.listing(folder, [extension]);
  }

  listing(folder: string, extensions: readonly string[]): void {
    this.note({ folder, extensions });
  }

  /** Nothing can be watched in a folder that is missing, but that folder is itself sought in its parent. */
  get watchable(): Sought[] {
    return [...this.seen.values()]
      .map(({ sought }) => sought)
      .filter(({ folder }) => this.files.status(folder)?.kind === 'folder');
  }

  get extensions(): string[] {
    return [...this.seen.values()]
      .flatMap(({ sought }) => ('name' in sought ? extname(sought.name).slice(1) : sought.extensions))
      .filter((extension) => /^[\w+]+$/.test(extension));
  }

  /** Whether looking again would find something else. */
  get outdated(): boolean {
    return [...this.seen.values()].some(({ sought, stamp }) => stampOf(this.files, sought) !== stamp);
  }

  private note(sought: Sought): void {
    const key = keyOf(sought);
    if (this.seen.has(key) || this.seen.size === MOST_SOUGHT) return;
    this.seen.set(key, { sought, stamp: stampOf(this.files, sought) });
    this.onNew();
  }
}

function stampOf(files: Files, sought: Sought): string {
  if (!('name' in sought)) return namesIn(files, sought.folder, sought.extensions).join('/');
  const status = files.status(resolve(sought.folder, sought.name));
  return status?.kind === 'folder' ? 'folder' : (status?.stamp ?? 'missing');
}

import { dirname, join, resolve } from 'pathe';
import type { Header, ReadHeader } from '../actions/environment';
import { UTF8 } from '../text/codec';
import { LIMITS } from '../text/limits';
import { confinedPath, isConfinedAsWritten } from './confinement';
import { sourceOfFile } from './encodings';
import { FileCache } from './file-cache';
import { ifPossible, isInside, upFrom } from './files';
import type { Host } from './host';
import type { Lookups } from './lookups';

export function headerCache(host: Host): FileCache<Header> {
  return new FileCache(host.files, LIMITS.headerBytes, (saved, path) => ({
    text: sourceOfFile(host, saved).bytes,
    path,
  }));
}

/** The spec's folder and those above it in the workspace, each followed by its `include`. */
function* workspaceFolders(specFolder: string, roots: readonly string[]): Iterable<string> {
  for (const folder of upFrom(specFolder)) {
    if (folder !== specFolder && !roots.some((root) => isInside(root, folder))) return;
    yield* [folder, join(folder, 'include')];
  }
}

/** Finds quoted `#include`s. */
export function headerReader(
  specPath: string,
  roots: readonly string[],
  includePaths: readonly string[],
  cache: FileCache<Header>,
  lookups?: Lookups,
): ReadHeader {
  const specFolder = dirname(resolve(specPath));
  const folders = [specFolder, ...includePaths, ...workspaceFolders(specFolder, roots)];
  return fileReader(specPath, roots, folders, cache, lookups);
}

/**
 * Finds a file beside the one that names it, or else in one of `folders`. It looks on the disk once for each and keeps
 * the answer, found or not, so a reader serves only until its `lookups` are outdated.
 */
export function fileReader(
  specPath: string,
  roots: readonly string[],
  folders: readonly string[],
  cache: Pick<FileCache<Header>, 'read' | 'files'>,
  lookups?: Lookups,
): ReadHeader {
  const specFolder = dirname(resolve(specPath));
  const answers = new Map<string, Header | undefined>();

  /** The real path, if there is a file here that the spec may read. */
  function fileAt(path: string): string | undefined {
    if (!isConfinedAsWritten(specPath, roots, path)) return undefined;
    lookups?.presence(path);
    if (cache.files.status(path)?.kind !== 'file') return undefined;
    return ifPossible(() => confinedPath(cache.files, specPath, roots, path, lookups));
  }

  function find(written: string, first: string): Header | undefined {
    for (const folder of new Set([first, ...folders])) {
      const path = resolve(folder, written);
      const real = fileAt(path);
      if (real !== undefined) return cache.read(path, real);
    }
    return undefined;
  }

  return (written, from) => {
    const first = from ? dirname(from.path) : specFolder;
    const key = `${first}\0${written}`;
    // Like all text of a spec, the name is a byte string.
    if (!answers.has(key)) answers.set(key, find(UTF8.decode(written), first));
    return answers.get(key);
  };
}

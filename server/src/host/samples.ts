import { realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ReadSample } from '../analysis/tests';
import { LIMITS } from '../text/limits';
import { Refusal } from '../text/refusal';
import { fileProblem, isInside, readRegularFile } from './files';
import type { Lookups } from './lookups';

/**
 * The real path of a file that a spec names. A spec may come from anyone, so the file must lie in the spec's folder or in
 * one of the `roots`, both as written and once links are resolved.
 */
export function confinedPath(specPath: string, roots: readonly string[], written: string, lookups?: Lookups): string {
  const folders = [dirname(resolve(specPath)), ...roots];
  const path = resolve(folders[0], written);
  const outside = new Refusal(`${written}: it is outside the workspace and the spec's folder`);
  if (!folders.some((folder) => isInside(folder, path))) throw outside;
  lookups?.file(path);
  try {
    const real = realpathSync(path);
    if (folders.some((folder) => isInside(folder, path) && isInside(realpathSync(folder), real))) return real;
    if (roots.some((root) => statSync(root, { throwIfNoEntry: false }) && isInside(realpathSync(root), real)))
      return real;
  } catch (error) {
    throw fileProblem(written, error);
  }
  throw outside;
}

/** Reads the files of `@test file` comments, each again only when it has changed. */
export function sampleReader(specPath: string | undefined, roots: readonly string[], lookups?: Lookups): ReadSample {
  const cache = new Map<string, { stamp: string; bytes: string }>();
  return (written) => {
    if (specPath === undefined)
      throw new Refusal(`${written}: the spec is not a file on this machine, so there is no folder to look in`);
    const path = confinedPath(specPath, roots, written, lookups);
    const status = statSync(path, { throwIfNoEntry: false });
    const stamp = `${status?.mtimeMs} ${status?.size}`;
    const known = cache.get(path);
    if (known?.stamp === stamp) return known.bytes;
    const bytes = readRegularFile(path, LIMITS.sampleBytes, written).toString('latin1');
    if ([...cache.values()].reduce((size, each) => size + each.bytes.length, 0) > LIMITS.sampleBytes) cache.clear();
    cache.set(path, { stamp, bytes });
    return bytes;
  };
}

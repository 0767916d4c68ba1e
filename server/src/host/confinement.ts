// A spec may come from anyone, so a file that it names must lie in the spec's folder or in one of the workspace's `roots`,
// both as written and once links are resolved.

import { dirname, join, resolve } from 'pathe';
import { Refusal } from '../text/refusal';
import { type Files, ifPossible, isInside, upFrom } from './files';
import type { Lookups } from './lookups';

/** The half of the rule that needs no look at the disk. */
export function isConfinedAsWritten(specPath: string, roots: readonly string[], path: string): boolean {
  return [dirname(resolve(specPath)), ...roots].some((folder) => isInside(folder, path));
}

/** The real path of a file that a spec names. */
export function confinedPath(
  files: Files,
  specPath: string,
  roots: readonly string[],
  written: string,
  lookups?: Lookups,
): string {
  const folders = [dirname(resolve(specPath)), ...roots];
  const path = resolve(folders[0], written);
  const outside = new Refusal(`${written}: it is outside the workspace and the spec's folder`);
  if (!isConfinedAsWritten(specPath, roots, path)) throw outside;
  lookups?.file(path);
  const real = files.realPath(path, written);
  const holds = (folder: string): boolean => ifPossible(() => isInside(files.realPath(folder), real)) === true;
  if (folders.some((folder) => isInside(folder, path) && holds(folder)) || roots.some(holds)) return real;
  throw outside;
}

/**
 * A spec is incomplete without the files that it includes, and its project may be larger than the open folder. That is
 * its repository or, for a spec in no workspace, the highest folder above it that is not a home or top-level one.
 */
export function projectRoots(files: Files, specPath: string, roots: readonly string[]): readonly string[] {
  const { home } = files;
  const above = [...upFrom(dirname(resolve(specPath)))]
    .slice(0, -2)
    .filter((folder) => home === undefined || !isInside(folder, home));
  const repository = above.find((folder) => files.status(join(folder, '.git')));
  if (repository !== undefined) return [...roots, repository];
  const hasProject = home === undefined || roots.some((root) => isInside(root, resolve(specPath)));
  return hasProject ? roots : [...roots, ...above.slice(-1)];
}

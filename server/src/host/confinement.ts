// A spec may come from anyone, so a file that it names must lie in the spec's folder or in one of the workspace's `roots`,
// both as written and once links are resolved.

import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Refusal } from '../text/refusal';
import { fileProblem, isInside } from './files';
import type { Lookups } from './lookups';

/** The half of the rule that needs no look at the disk. */
export function isConfinedAsWritten(specPath: string, roots: readonly string[], path: string): boolean {
  return [dirname(resolve(specPath)), ...roots].some((folder) => isInside(folder, path));
}

/** The real path of a file that a spec names. */
export function confinedPath(specPath: string, roots: readonly string[], written: string, lookups?: Lookups): string {
  const folders = [dirname(resolve(specPath)), ...roots];
  const path = resolve(folders[0], written);
  const outside = new Refusal(`${written}: it is outside the workspace and the spec's folder`);
  if (!isConfinedAsWritten(specPath, roots, path)) throw outside;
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

/**
 * A spec is incomplete without the files that it includes, and its project may be larger than the open folder. That is
 * its repository or, for a spec in no workspace, the highest folder above it that is not a home or top-level one.
 */
export function projectRoots(specPath: string, roots: readonly string[]): readonly string[] {
  const isOwn = (folder: string): boolean =>
    dirname(dirname(folder)) !== dirname(folder) && !isInside(folder, homedir());
  const above: string[] = [];
  for (let folder = dirname(resolve(specPath)); isOwn(folder); folder = dirname(folder)) above.push(folder);
  const repository = above.find((folder) => existsSync(join(folder, '.git')));
  if (repository !== undefined) return [...roots, repository];
  return roots.some((root) => isInside(root, resolve(specPath))) ? roots : [...roots, ...above.slice(-1)];
}

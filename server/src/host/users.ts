// Which specs a file is a part of. Nothing in an included file says so.

import { basename, dirname, join } from 'pathe';
import { DEFAULT_SETTINGS } from '../checks/settings';
import { dialectOf, DIALECTS } from '../dialects/dialects';
import { LIMITS } from '../text/limits';
import { finish } from '../text/task';
import { sourceOfFile } from './encodings';
import { namesIn, readIfPossible } from './files';
import type { Host } from './host';
import { Neighbours } from './neighbours';

const MOST_NEARBY = 200;

/** The paths of the files that a saved spec includes. One that does not hold `hint` is not worth reading. */
export function includedBy(host: Host, specPath: string, roots: readonly string[], hint = ''): string[] {
  const saved = readIfPossible(host.files, specPath, LIMITS.specBytes);
  if (!saved?.includes('%include') || !saved.includes(hint)) return [];
  const source = sourceOfFile(host, saved);
  const settings = new Neighbours(host, specPath).addTo(DEFAULT_SETTINGS, source.bytes, roots);
  const reader = dialectOf({ text: source.bytes, path: specPath }).reader();
  return finish(reader.read(source, settings, true)).files.flatMap(({ path }) => path ?? []);
}

/** Whether a spec in the file's folder or the one above includes it by name. */
export function isIncludedNearby(host: Host, path: string, roots: readonly string[]): boolean {
  const extensions = DIALECTS.flatMap((dialect) => dialect.extensions.map((end) => end.slice(1)));
  return [dirname(path), dirname(dirname(path))]
    .flatMap((folder) => namesIn(host.files, folder, extensions).map((name) => join(folder, name)))
    .slice(0, MOST_NEARBY)
    .some((spec) => includedBy(host, spec, roots, basename(path)).includes(path));
}

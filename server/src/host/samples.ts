import type { ReadSample } from '../analysis/tests';
import { LIMITS } from '../text/limits';
import { Refusal } from '../text/refusal';
import { confinedPath } from './confinement';
import type { Files } from './files';
import type { Lookups } from './lookups';

/** Reads the files of `@test file` comments, each again only when it has changed. */
export function sampleReader(
  files: Files,
  specPath: string | undefined,
  roots: readonly string[],
  lookups?: Lookups,
): ReadSample {
  const cache = new Map<string, { stamp: string; bytes: string }>();
  return (written) => {
    if (specPath === undefined)
      throw new Refusal(`${written}: the spec is not a file on this machine, so there is no folder to look in`);
    const path = confinedPath(files, specPath, roots, written, lookups);
    const stamp = files.status(path)?.stamp ?? '';
    const known = cache.get(path);
    if (known?.stamp === stamp) return known.bytes;
    const bytes = files.read(path, LIMITS.sampleBytes, written);
    if ([...cache.values()].reduce((size, each) => size + each.bytes.length, 0) > LIMITS.sampleBytes) cache.clear();
    cache.set(path, { stamp, bytes });
    return bytes;
  };
}

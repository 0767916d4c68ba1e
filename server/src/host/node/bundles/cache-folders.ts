// A code cache is code, so it is read only from a place that nobody can write who could not change the bundle as well.

import { closeSync, constants, fstatSync, openSync, type Stats, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { unpack } from './cache-file';

const WRITABLE_BY_OTHERS = 0o022;

/** Where the build leaves caches for the engine that ran it. They are not packaged. */
export const builtFolder = (dist: string): string => join(dist, 'cache');

export function userFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME = '' } = process.env;
  const usual =
    process.platform === 'win32'
      ? LOCALAPPDATA
      : join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const base = [XDG_CACHE_HOME, usual].find((path) => path && isAbsolute(path));
  return base && join(base, 'lexlens');
}

/** Windows has no such bits. It keeps a profile's folders private itself. */
export function isGuarded({ uid, mode }: Stats, owner = process.getuid?.()): boolean {
  return process.platform === 'win32' || (uid === owner && (mode & WRITABLE_BY_OTHERS) === 0);
}

/** Nothing unless the folder and the file are the owner's alone. The owner is this user by default. */
export function readCache(folder: string, name: string, room: Buffer, owner?: number): Buffer | undefined {
  if (!isGuarded(statSync(folder), owner)) return undefined;
  const descriptor = openSync(join(folder, name), constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW);
  try {
    const found = fstatSync(descriptor);
    return found.isFile() && isGuarded(found, owner) ? unpack(descriptor, found.size, room) : undefined;
  } finally {
    closeSync(descriptor);
  }
}

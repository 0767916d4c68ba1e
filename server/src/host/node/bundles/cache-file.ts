// V8 takes a cache for any source of the same length, and may crash on a damaged one. So a file's name tells which
// bundle it is for, and it holds V8's data twice: comparing the copies takes less time than loading a checksum's module.

import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import type { Script } from 'node:vm';
import { version } from '../../../../../package.json';

/** V8's data is under three times the size of the source. */
const MOST_GROWTH = 6;

/** V8 refuses a cache that was made under other flags. These are the ones that people set, and are safe to pass on. */
export const MEMORY_FLAGS = [...(process.env.NODE_OPTIONS ?? '').split(' '), ...process.execArgv].filter((flag) =>
  /^--max[-_][\w-]+=\d+$/.test(flag),
);

export function cacheName(bundle: string, { size, mtimeMs }: Stats): string {
  const { node, v8 } = process.versions;
  const sizes = MEMORY_FLAGS.map((flag) => flag.split('=')[1]);
  return `${[bundle, version, size, Math.floor(mtimeMs), node, v8, process.arch, ...sizes].join('_')}.cache`;
}

/**
 * A bundle is one function expression, in ASCII. Memory costs more at its first use than reading does, so the bundle
 * and then its cache are read into the same `room`.
 */
export function readBundle(path: string): { source: string; found: Stats; room: Buffer } {
  const descriptor = openSync(path, 'r');
  try {
    const found = fstatSync(descriptor);
    const room = Buffer.allocUnsafeSlow(MOST_GROWTH * found.size);
    let length = 0;
    for (let more; (more = readSync(descriptor, room.subarray(length))) > 0;) length += more;
    return { source: room.toString('latin1', 0, length), found, room };
  } finally {
    closeSync(descriptor);
  }
}

export function run(script: Script, dist: string): void {
  (script.runInThisContext() as (require: NodeJS.Require, dist: string) => void)(require, dist);
}

export const pack = (data: Buffer): Buffer => Buffer.concat([data, data]);

/** Nothing if the file is damaged. The second copy is read in pieces. */
export function unpack(descriptor: number, size: number, room: Buffer): Buffer | undefined {
  if (size === 0 || size % 2 === 1 || size / 2 > room.length) return undefined;
  const [data, piece] = [room.subarray(0, size / 2), Buffer.allocUnsafeSlow(1 << 16)];
  if (readSync(descriptor, data) < data.length) return undefined;
  for (let at = 0; at < data.length;) {
    const length = readSync(descriptor, piece);
    if (length === 0 || !piece.subarray(0, length).equals(data.subarray(at, (at += length)))) return undefined;
  }
  return data;
}

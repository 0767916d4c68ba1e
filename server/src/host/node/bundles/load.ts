// Runs a bundle from its code cache, which holds its functions compiled. A cache only saves time: whatever goes wrong
// with one, the bundle runs from its source.

import type * as ChildProcess from 'node:child_process';
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { cacheName, MEMORY_FLAGS, readBundle, run } from './cache-file';
import { builtFolder, isGuarded, readCache, userFolder } from './cache-folders';

/** A server has answered its first questions by then. */
const DELAY_MS = 1_000;
/** An engine for which no cache can be made is not asked again sooner. */
const RETRY_MS = 3_600_000;

function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const isRecent = (path: string): boolean =>
  Math.abs(Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0)) < RETRY_MS;

/** Creating the claim shows that the folder can be written, and keeps other runs from doing the same work. */
function startMaker(dist: string, folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const maker = join(dist, 'make-cache.js');
  const claim = join(folder, `${cacheName('all', statSync(maker))}.claim`);
  if (!isGuarded(statSync(folder)) || isRecent(claim)) return;
  rmSync(claim, { force: true });
  writeFileSync(claim, '', { flag: 'wx', mode: 0o600 });
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few runs need it, and at exit it is too late to wait
  const { spawn } = require('node:child_process') as typeof ChildProcess;
  spawn(process.execPath, [...MEMORY_FLAGS, maker, folder, claim], {
    cwd: folder,
    env: { ...process.env, NODE_OPTIONS: '', ELECTRON_RUN_AS_NODE: '1' },
    detached: true,
    stdio: 'ignore',
    windowsHide: true,
  })
    .on('error', () => undefined)
    .unref();
}

function soonOrAtExit(work: () => void): void {
  process.once('exit', work);
  setTimeout(() => {
    process.off('exit', work);
    work();
  }, DELAY_MS).unref();
}

function scriptOf(dist: string, bundle: string): Script {
  const path = join(dist, `${bundle}.js`);
  const { source, found, room } = readBundle(path);
  const compile = (cachedData?: Buffer): Script => new Script(source, { filename: path, cachedData });
  if (process.env.LEXLENS_NO_CACHE) return compile();
  const name = cacheName(bundle, found);
  const compileFrom = (folder: string, owner?: number): Script | undefined => {
    const data = readCache(folder, name, room, owner);
    return data && compile(data);
  };

  const built = ifPossible(() => compileFrom(builtFolder(dist), found.uid));
  if (built && !built.cachedDataRejected) return built;
  const folder = userFolder();
  if (!folder) return built ?? compile();
  const own = ifPossible(() => compileFrom(folder));
  if (own && !own.cachedDataRejected) return own;
  soonOrAtExit(() =>
    ifPossible(() => {
      // If V8 refuses a fresh cache, it runs under some flag of the user's, and would refuse the next one too.
      if (!own || !isRecent(join(folder, name))) startMaker(dist, folder);
    }),
  );
  return own ?? built ?? compile();
}

export function runBundle(dist: string, bundle: string): void {
  run(scriptOf(dist, bundle), dist);
}

// Usage: node make-cache.js FOLDER [CLAIM]. Makes this engine's code caches, and then removes the claim on that work.
// It is a process of its own, so that nobody waits for it, and so that no code ever runs under the flag that it sets.

import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { cacheName, pack, readBundle, run } from './cache-file';

const WHOLE = ['server', 'commands'];
/** Those of two other engines or versions. */
const FILES_KEPT = 2 * (WHOLE.length + 1);

const [folder, claim] = process.argv.slice(2);

function open(bundle: string): { script: Script; target: string } {
  const path = join(__dirname, `${bundle}.js`);
  const { source, found } = readBundle(path);
  return { script: new Script(source, { filename: path }), target: join(folder, cacheName(bundle, found)) };
}

function save({ script, target }: { script: Script; target: string }): void {
  const temporary = `${target}.${process.pid}`;
  try {
    writeFileSync(temporary, pack(script.createCachedData()), { flag: 'wx', mode: 0o644 });
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** V8 otherwise compiles a function at its first call. A cache records the flags, so they are put back first. */
function saveWhole(bundle: string): void {
  setFlagsFromString('--no-lazy');
  const opened = open(bundle);
  setFlagsFromString('--lazy');
  save(opened);
}

/** A short `check` would spend longer on reading every function than on its work, so it gets those that one run calls. */
function saveCheckAtExit(): void {
  const opened = open('check');
  process.on('exit', () => {
    process.exitCode = 0;
    save(opened);
    if (claim) rmSync(claim, { force: true });
  });
  process.argv.splice(2, Infinity, 'check', join(__dirname, '../examples/mistakes.l'));
  run(opened.script, __dirname);
}

function makeRoom(): void {
  const files = readdirSync(folder)
    .filter((name) => /\.cache(\.\w+)?$/.test(name))
    .map((name) => join(folder, name))
    .filter((path) => path !== claim)
    .map((path) => ({ path, time: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }));
  for (const { path } of files.sort((a, b) => b.time - a.time).slice(FILES_KEPT)) rmSync(path, { force: true });
}

if (claim) setPriority(constants.priority.PRIORITY_LOW);
else mkdirSync(folder, { recursive: true, mode: 0o755 });
makeRoom();
WHOLE.forEach(saveWhole);
saveCheckAtExit();

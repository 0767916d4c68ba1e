import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { folderWith, ROOT } from '../support/tools';

/** Tells on standard error whether V8 took a cache, and whether a process was started to make one. */
const OBSERVER = `
  const [vm, processes, { writeSync }] = ['vm', 'child_process', 'fs'].map(require);
  const [{ runInThisContext }, { spawn }] = [vm.Script.prototype, processes];
  vm.Script.prototype.runInThisContext = function () {
    writeSync(2, { false: 'cached', true: 'rejected', undefined: 'source' }[this.cachedDataRejected]);
    return runInThisContext.call(this);
  };
  processes.spawn = (...parameters) => (writeSync(2, ', making'), spawn(...parameters));`;

const LONG_AGO = new Date(2020, 0);

/** A copy of the product without the build's caches, and a user who has never run it. */
function installed() {
  const cwd = folderWith({ 'observer.cjs': OBSERVER, 'a.l': '%%\n.|\\n ;\na ;\n' });
  for (const name of ['cli', 'check', 'commands', 'server', 'make-cache'])
    fs.cpSync(join(ROOT, `dist/${name}.js`), join(cwd, `dist/${name}.js`));
  fs.cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  const folder = join(cwd, 'home/lexlens');
  const names = () => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);
  const node = (parameters, env?) =>
    spawnSync(process.execPath, parameters, {
      cwd,
      env: { XDG_CACHE_HOME: join(cwd, 'home'), ...env },
      encoding: 'utf8',
      timeout: 100_000,
    });
  const observed = (words, flags = [], env?) => node([...flags, '-r', './observer.cjs', 'dist/cli.js', ...words], env);
  return {
    cwd,
    folder,
    names,
    node,
    observed,
    file: () =>
      join(
        folder,
        names().find((name) => name.startsWith('check')),
      ),
    /** Runs `check`, which must be right whatever the cache, and waits for any maker. */
    async check(flags?, env?) {
      const { stdout, stderr, status } = observed(['check', 'a.l'], flags, env);
      assert.deepEqual([/^a\.l:3:1: warning.*unreachable-rule/.test(stdout), status], [true, 0], stderr);
      while (stderr.endsWith('making') && names().some((name) => name.endsWith('.claim'))) await sleep(20);
      return stderr;
    },
  };
}

async function used() {
  const product = installed();
  assert.equal(await product.check(), 'source, making');
  return product;
}

describe('the code cache', () => {
  it('is made by the first run, in a private folder, and serves every command', async () => {
    const { check, observed, folder, names } = await used();
    assert.deepEqual(
      [await check(), observed(['lsp']).stderr, observed(['--version']).stderr],
      ['cached', 'cached', 'cached'],
    );
    assert.deepEqual([names().length, fs.statSync(folder).mode & 0o777], [3, 0o700]);
  });

  it('of a build serves the first run, unless others can write there', async () => {
    const { check, node, cwd, names } = installed();
    assert.equal(node(['dist/make-cache.js', 'dist/cache']).status, 0);
    assert.deepEqual([await check(), names()], ['cached', []]);
    fs.chmodSync(join(cwd, 'dist/cache'), 0o777);
    assert.equal(await check(), 'source, making');
  });

  it('is neither read nor made under LEXLENS_NO_CACHE', async () => {
    const off = { LEXLENS_NO_CACHE: '1' };
    const { check, names } = installed();
    assert.deepEqual([await check([], off), names()], ['source', []]);
    assert.deepEqual([await check(), await check([], off)], ['source, making', 'source']);
  });

  it('is replaced if it is damaged', async () => {
    const { check, file } = await used();
    const flipped = (bytes) => bytes.fill(~bytes[5000], 5000, 5001);
    for (const damage of [flipped, (bytes) => bytes.subarray(0, 100_000), () => '']) {
      fs.writeFileSync(file(), damage(fs.readFileSync(file())));
      assert.deepEqual([await check(), await check()], ['source, making', 'cached']);
    }
  });

  it('is replaced if the engine rejects it, but not over and over', async () => {
    const { check, file } = await used();
    fs.writeFileSync(file(), Buffer.alloc(4096));
    assert.equal(await check(), 'rejected');
    fs.utimesSync(file(), LONG_AGO, LONG_AGO);
    assert.deepEqual([await check(), await check()], ['rejected, making', 'cached']);
  });

  it('is not used for another bundle of the same length', async () => {
    const { check, observed, cwd } = await used();
    const bundle = join(cwd, 'dist/check.js');
    fs.writeFileSync(bundle, fs.readFileSync(bundle, 'utf8').replace('likely mistakes', 'LIKELY MISTAKES'));
    assert.deepEqual([await check(), await check()], ['source, making', 'cached']);
    assert.match(observed(['check', '--help']).stdout, /LIKELY MISTAKES/);
  });

  it('is made anew for another size of heap, and both are kept', async () => {
    const { check } = await used();
    const env = { NODE_OPTIONS: '--max-old-space-size=900' };
    assert.deepEqual(
      [await check([], env), await check([], env), await check()],
      ['source, making', 'cached', 'cached'],
    );
  });

  it('is not trusted in a file or a folder that others can write', async () => {
    const { check, file, folder } = await used();
    fs.chmodSync(file(), 0o666);
    assert.deepEqual([await check(), await check()], ['source, making', 'cached']);
    fs.chmodSync(folder, 0o770);
    assert.equal(await check(), 'source');
  });

  it("is not trusted in another user's folder", async function () {
    if (process.getuid() !== 0) this.skip();
    const { check, folder } = await used();
    fs.chownSync(folder, 12345, 12345);
    assert.equal(await check(), 'source');
  });

  it('is done without if its folder cannot be made, or there is no home', async () => {
    const { check, cwd } = installed();
    for (const XDG_CACHE_HOME of [join(cwd, 'a.l'), '', 'relative'])
      assert.equal(await check([], { XDG_CACHE_HOME }), 'source');
  });

  it('is done without if its folder is read-only', async () => {
    const { check, cwd, folder } = installed();
    fs.mkdirSync(folder, { recursive: true, mode: 0o500 });
    // No mode stops root, but Node's own permissions do.
    const permission = process.allowedNodeEnvironmentFlags.has('--permission') ? '' : 'experimental-';
    const flags = [`--${permission}permission`, '--allow-fs-read=*', '--allow-child-process', '--no-warnings'];
    assert.equal(await check(process.getuid() === 0 ? flags : []), 'source');
    assert.deepEqual(fs.readdirSync(join(cwd, 'home/lexlens')), []);
  });

  it('keeps nine files at most, and leaves alone what is not its own', async () => {
    const { check, folder, names } = installed();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const name of ['notes.txt', ...Array.from({ length: 20 }, (_, i) => `old${i}.cache`)])
      fs.writeFileSync(join(folder, name), '');
    assert.deepEqual([await check(), await check()], ['source, making', 'cached']);
    assert.deepEqual([names().length, names().includes('notes.txt')], [10, true]);
  });
});

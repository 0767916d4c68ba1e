import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { startServer } from '../support/lsp';
import { commandFor, OVERSIZED } from '../support/oversized';
import { CLI, folderWith, lexlens } from '../support/tools';

const GOOD = '%%\n.|\\n ;\n';
const run = (parameters, cwd, input?) => lexlens(parameters, { cwd, input, node: ['--max-old-space-size=1024'] });
const check = (text) => run(['check', 'spec.l'], folderWith({ 'spec.l': text }));

describe('past a limit, under a 1 GB heap', () => {
  for (const { name, limit, ...spec } of OVERSIZED) {
    it(`names the limit for ${name}`, () => {
      const { stdout, stderr } = commandFor(spec)();
      assert.match(stdout, limit);
      assert.equal(stderr, '');
    });
  }

  it('refuses a file of 100 MB, as a spec and as a sample', () => {
    const cwd = folderWith({ 'good.l': GOOD, 'huge.l': '' });
    truncateSync(join(cwd, 'huge.l'), 100 << 20);
    const results = [
      ['check', 'huge.l'],
      ['tokenize', 'good.l', 'huge.l'],
    ].map((each) => run(each, cwd));
    assert.deepEqual(
      results.map(({ status, stderr }) => [status, stderr]),
      [
        [2, 'lexlens: huge.l: larger than the limit of 4 MB\n'],
        [2, 'lexlens: huge.l: larger than the limit of 32 MB\n'],
      ],
    );
  });

  it('tells an editor the same, and goes on', async () => {
    const server = await startServer();
    try {
      const document = server.open(`${GOOD}%%\n${'x'.repeat(5 << 20)}`);
      assert.deepEqual(
        (await document.diagnostics()).map(({ message }) => message),
        ['This file is larger than the limit of 4 MB, so it is not analysed from here on.'],
      );
      document.change(GOOD);
      await assert.rejects(document.ask('lexlens/tokenize', { input: 'x'.repeat(33 << 20) }), /limit of 32 MB/);
      assert.deepEqual(await document.diagnostics(), []);
    } finally {
      server.stop();
    }
  });
});

describe('what is no spec', () => {
  const binary = gzipSync(Array.from({ length: 9000 }, (_, i) => i * i).join());

  it('gets one error if it is binary, even with a %% line in it', () => {
    for (const saved of [binary, Buffer.concat([binary, Buffer.from('\n%%\n'), binary])]) {
      const { stdout, status } = check(saved);
      assert.match(stdout, /^spec\.l:1:1: error: This is a binary file.*\n1 error, 0 warnings, 0 notes in 1 file\n$/);
      assert.equal(status, 1);
    }
  });

  it('is not called binary for a NUL in a pattern', () =>
    assert.match(check('%%\n\0 ;\n(a ;\n').stdout, /unbalanced-parenthesis/));

  it('is refused by every command if it is missing or a folder', () => {
    const cwd = folderWith({ 'good.l': GOOD, 'folder/x': '' });
    for (const command of [['tokenize'], ['tokenize', 'good.l'], ['diff', 'good.l'], ['export']]) {
      const results = ['none.l', 'folder'].map((path) => run([...command, path], cwd));
      assert.deepEqual(
        results.map(({ status, stderr }) => [status, stderr]),
        [
          [2, 'lexlens: none.l: no such file or folder\n'],
          [2, 'lexlens: folder: it is a folder\n'],
        ],
      );
    }
  });
});

describe('a closed pipe', () => {
  it('ends the command without a word', async () => {
    const cwd = folderWith({ 'good.l': GOOD, input: 'x'.repeat(1 << 20) });
    const child = spawn(process.execPath, [CLI, 'tokenize', 'good.l', 'input'], { cwd });
    let complaints = '';
    child.stderr.on('data', (data) => (complaints += data));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    assert.deepEqual([status, complaints], [0, '']);
  });

  it('ends the server', async () => {
    const child = spawn(process.execPath, [CLI, 'lsp', '--stdio']);
    child.stdin.end();
    assert.deepEqual(await once(child, 'exit'), [1, null]);
  });
});

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI, describeWith, folderWith } from '../support/tools';

describeWith(['nvim'], 'the server in Neovim', () => {
  it('reports, explains, fixes and renames', () => {
    const cwd = folderWith({ 'spec.l': 'L [a-z]\n%%\n{L}+|"é😀"{L} return ID;\n"if" return IF;\n.|\\n ;\n' });
    const env = { ...process.env, NODE: process.execPath, CLI, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd };
    const parameters = [
      '--headless',
      '-u',
      'NONE',
      '-i',
      'NONE',
      '-n',
      'spec.l',
      '-c',
      `luafile ${join(__dirname, 'neovim.lua')}`,
    ];
    const { status, stdout, stderr } = spawnSync('nvim', parameters, { cwd, env, encoding: 'utf8', timeout: 100_000 });
    assert.equal(status, 0, stderr);
    const { before, hover, lines } = JSON.parse(stdout);
    assert.deepEqual(before, ['unreachable-rule']);
    assert.match(hover, /\*\*first\*\*: `\[a-z\]`/);
    assert.deepEqual(lines, ['LETTER [a-z]', '%%', '"if" return IF;', '{LETTER}+|"é😀"{LETTER} return ID;', '.|\\n ;']);
  });
});

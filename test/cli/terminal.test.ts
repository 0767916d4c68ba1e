import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { version } from '../../package.json';
import { CLI, describeWith, folderWith, lexlens } from '../support/tools';

describe('the usual flags', () => {
  it('print the version', () => {
    for (const flag of ['--version', '-V']) assert.equal(lexlens([flag]).stdout, `${version}\n`);
  });

  it('print help on standard output, for the program and for each command', () => {
    const commands = [...lexlens(['-h']).stdout.matchAll(/^ {2}([a-z]+) /gm)].map((match) => match[1]);
    assert.deepEqual(commands, ['check', 'format', 'tokenize', 'test', 'diff', 'export', 'lsp', 'help']);
    for (const words of [[], ...commands.slice(0, -1).map((command) => [command])]) {
      const { stdout, stderr, status } = lexlens([...words, '--help']);
      assert.deepEqual([stdout.startsWith(['Usage: lexlens', ...words].join(' ')), stderr, status], [true, '', 0]);
    }
  });

  it('answer a mistake on standard error, with status 2', () => {
    for (const words of [[], ['chek'], ['check', '--nope', 'a.l']]) {
      const { stdout, stderr, status } = lexlens(words);
      assert.deepEqual([stdout, /Usage:|--help/.test(stderr), status], ['', true, 2]);
    }
  });
});

describeWith(['python3'], 'on a terminal', () => {
  const cwd = folderWith({ 'a.l': '%%\n.|\\n ;\na ;\n', 'b.l': '%%\n.|\\n ;\n' });
  const onTerminal = (env) =>
    spawnSync('python3', ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', process.execPath, CLI, 'check', '.'], {
      cwd,
      env: { PATH: process.env.PATH, TERM: 'xterm', ...env },
      encoding: 'utf8',
    }).stdout;
  const COLOUR = /\x1b\[\d+m/;

  it('check shows its progress, and clears it', () => {
    assert.match(onTerminal(), /\[1\/2\] a\.l\r\x1b\[K[^]*\[2\/2\] b\.l\r\x1b\[K/);
    assert.equal(lexlens(['check', '.'], { cwd }).stderr, '');
  });

  it('there is colour, except under NO_COLOR', () => {
    assert.match(onTerminal(), COLOUR);
    assert.doesNotMatch(onTerminal({ NO_COLOR: '1' }), COLOUR);
  });

  it('a dumb one gets no escapes at all', () => assert.match(onTerminal({ TERM: 'dumb' }), /^a\.l[^\x1b]*$/));
});

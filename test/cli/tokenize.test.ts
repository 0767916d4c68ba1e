import assert from 'node:assert/strict';
import { folderWith, lexlens } from '../support/tools';

const SPEC = '%x S\n%%\n[a-zé]+ return ID;\n\\" BEGIN(S);\n<S>[^"]+ return TEXT;\n[ \\n] ;\n';

describe('lexlens tokenize', () => {
  const cwd = folderWith({ 'spec.l': SPEC, 'broken.l': '%%\n(a ;\nb return B;\n', 'input.txt': 'é b\n!"x' });

  it('prints line, column, name and text', () => {
    const rows = lexlens(['tokenize', 'spec.l', 'input.txt'], { cwd })
      .stdout.trimEnd()
      .split('\n')
      .map((line) => line.replace(/ +/g, ' '));
    assert.deepEqual(rows, [
      '1:1 ID "é"',
      '1:2 (skipped) " "',
      '1:3 ID "b"',
      '1:4 (skipped) "\\n"',
      '2:1 <unmatched> "!"',
      '2:2 (skipped) "\\""',
      '2:3 TEXT "x" <S>',
    ]);
  });

  it('reads standard input, and writes JSON', () => {
    const { stdout } = lexlens(['tokenize', 'spec.l', '--start', 'S', '--format', 'json'], { cwd, input: 'é' });
    assert.deepEqual(JSON.parse(stdout), {
      tokens: [
        { rule: 3, name: 'TEXT', offset: 0, length: 2, condition: 'S', kind: 'token', text: 'é', line: 1, column: 1 },
      ],
      stop: { reason: 'end' },
      assumptions: [],
    });
  });

  it('ignores actions on request', () =>
    assert.doesNotMatch(lexlens(['tokenize', 'spec.l', 'input.txt', '--no-actions'], { cwd }).stdout, /<S>/));

  it('reports errors, and scans with the other rules', () => {
    const { status, stdout, stderr } = lexlens(['tokenize', 'broken.l'], { cwd, input: 'b' });
    assert.deepEqual([status, /B/.test(stdout), /broken.l:2:1: error/.test(stderr)], [1, true, true]);
  });

  it('refuses an unknown condition', () =>
    assert.equal(lexlens(['tokenize', 'spec.l', '--start', 'Q'], { cwd }).status, 2));
});

describe('lexlens test', () => {
  const withTest = (comment) => SPEC.replace('%%\n', `%%\n  /* @test ${comment} */\n`);
  const cwd = folderWith({
    'good/a.l': withTest('file "in.txt" => ID ID'),
    'good/in.txt': 'a b',
    'fails.l': withTest('"a" => TEXT'),
    'lost.l': withTest('file "none.txt"'),
  });

  it('reports coverage', () => {
    const { status, stdout } = lexlens(['test', 'good'], { cwd });
    assert.equal(status, 0);
    assert.match(
      stdout,
      /1 test, 2 of 4 rules covered \(50%\)\n {2}not covered: line 5: \\"\n[^]*1 passed, 0 failed\n$/,
    );
  });

  it('exits 1 on a failure or a missing sample, and shows the place', () => {
    const { status, stdout } = lexlens(['test', 'fails.l', 'lost.l'], { cwd });
    assert.equal(status, 1);
    assert.match(
      stdout,
      /fails.l:3:19: .*Expected TEXT[^]*lost.l:3:17: .*none.txt: no such file[^]*0 passed, 2 failed/,
    );
  });

  it('passes on the examples', () => assert.equal(lexlens(['test', 'examples']).status, 0));
});

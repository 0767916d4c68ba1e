import assert from 'node:assert/strict';
import { folderWith, lexlens } from '../support/tools';

describe('lexlens check', () => {
  const cwd = folderWith({
    'warn.l': '%%\n[a-z]+\treturn ID;\n"loop"\treturn LOOP;\n.|\\n ;\n',
    'error.l': '%%\n.|\\n ;\n\t"é"(a ;\n',
    'good.l': '%%\n.|\\n ;\n',
  });
  const check = (parameters, options = {}) => lexlens(['check', ...parameters], { cwd, ...options });

  it('exits by the worst that it found', () => {
    const statuses = [
      ['good.l'],
      ['warn.l'],
      ['--strict', 'warn.l'],
      ['error.l'],
      ['error.l', 'none.l'],
      [],
      ['--format', 'xml', 'good.l'],
    ].map((each) => check(each).status);
    assert.deepEqual(statuses, [0, 0, 1, 1, 2, 2, 2]);
  });

  it('gives a replay as bytes, as text where it is UTF-8, and under a message that does not quote it', () => {
    const input = (opener) => `%x C\n%%\n${opener} BEGIN(C);\n<C><<EOF>> { puts("open"); }\n<*>.|\\n ;\n`;
    const replayIn = (opener) =>
      JSON.parse(check(['--format', 'json', '-'], { input: input(opener) }).stdout).files[0].diagnostics.find(
        ({ code }) => code === 'endless-eof',
      ).replay;
    assert.deepEqual(replayIn('"é"\\r'), { bytes: [0xc3, 0xa9, 13], input: 'é\r' });
    assert.deepEqual(replayIn('\\xff\\0'), { bytes: [255, 0] });
    assert.match(check(['-'], { input: input('\\xff\\0') }).stdout, /\^\n +=.* scan "\\xff\\x00"\n/);
    assert.doesNotMatch(check(['-'], { input: '%%\n[0-9]+ yyless(0);\n.|\\n ;\n' }).stdout, /to see it/);
  });

  it('writes the JSON of the contract', () => {
    const [{ path, diagnostics }] = JSON.parse(check(['--format', 'json', './warn.l']).stdout).files;
    const { message, ...rest } = diagnostics[0];
    delete rest.replay;
    assert.equal(path, './warn.l');
    assert.match(message, /never runs/);
    assert.deepEqual(rest, {
      code: 'unreachable-rule',
      severity: 'warning',
      line: 3,
      column: 1,
      endLine: 3,
      endColumn: 7,
      rule: 2,
      condition: 'INITIAL',
      witness: 'loop',
    });
  });

  it('shows the line with a caret under the place', () => {
    const lines = check(['error.l']).stdout.split('\n');
    assert.match(lines[0], /^error\.l:3:5: error: .* \[unbalanced-parenthesis\]$/);
    assert.deepEqual(lines.slice(1), [
      '    3 | \t"é"(a ;',
      '      | \t   ^',
      '1 error, 0 warnings, 0 notes in 1 file',
      '',
    ]);
  });

  it('colours only when asked or on a terminal, and never under NO_COLOR', () => {
    const coloured = (env) => check(['warn.l'], { env }).stdout.includes('\x1b[');
    assert.deepEqual([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(coloured), [
      false,
      true,
      false,
    ]);
  });

  it('goes on after a file that it cannot read', () => {
    const { stdout, stderr } = check(['none.l', 'warn.l']);
    assert.equal(stderr, 'lexlens: none.l: no such file or folder\n');
    assert.match(stdout, /unreachable-rule/);
  });
});

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { folderWith, lexlens } from '../support/tools';

const RAGGED = '%%\r\n"é" ;\r\n"abc" ;\r\n';
const NEAT = '%%\r\n"é"   ;\r\n"abc" ;\r\n';
const BROKEN = '%%\na ;\n{NONE} ;\n';

describe('lexlens format', () => {
  it('reports with --check, rewrites without, and then has nothing to do', () => {
    const cwd = folderWith({ 'a.l': RAGGED, 'sub/B.jflex': '%%\n%%\na { }\nbb { }\n' });
    const checked = lexlens(['format', '--check', '.'], { cwd });
    assert.equal(checked.status, 1);
    assert.match(checked.stdout, /a\.l: would change 1 line\n.*B\.jflex: would change 1 line\n/);
    assert.equal(readFileSync(join(cwd, 'a.l'), 'utf8'), RAGGED);

    assert.equal(lexlens(['format', '.'], { cwd }).status, 0);
    assert.equal(readFileSync(join(cwd, 'a.l'), 'utf8'), NEAT);
    assert.equal(readFileSync(join(cwd, 'sub/B.jflex'), 'utf8'), '%%\n%%\na  { }\nbb { }\n');
    const again = lexlens(['format', '--check', '.'], { cwd });
    assert.deepEqual([again.status, again.stdout, again.stderr], [0, '', '']);
  });

  it('keeps the encoding and the byte-order mark', () => {
    const forms = [
      ['latin1', false],
      ['utf8', true],
      ['utf16-le', true],
      ['utf16-be', false],
    ];
    const saved = (text, [name, addBOM]) => iconv.encode(text, name, { addBOM });
    const cwd = folderWith(Object.fromEntries(forms.map((form) => [`${form[0]}.l`, saved(RAGGED, form)])));
    assert.equal(lexlens(['format', '.'], { cwd }).status, 0);
    for (const form of forms) assert.deepEqual(readFileSync(join(cwd, `${form[0]}.l`)), saved(NEAT, form), form[0]);
  });

  it('goes from standard input to standard output, and loses no spec with an error', () => {
    const run = (input, ...flags) => {
      const { status, stdout } = lexlens(['format', ...flags, '-'], { input });
      return [status, stdout];
    };
    assert.deepEqual(run(RAGGED), [0, NEAT]);
    assert.deepEqual(run(BROKEN), [1, BROKEN]);
    assert.deepEqual(run(RAGGED, '--check'), [1, 'standard input: would change 1 line\n']);
  });

  it('leaves a spec with an error alone, and goes on', () => {
    const cwd = folderWith({ 'a.l': BROKEN, 'b.l': RAGGED });
    const { status, stderr } = lexlens(['format', '.'], { cwd });
    assert.equal(status, 1);
    assert.match(stderr, /a\.l: not formatted: line 3 has an error/);
    assert.deepEqual(
      ['a.l', 'b.l'].map((name) => readFileSync(join(cwd, name), 'utf8')),
      [BROKEN, NEAT],
    );
    assert.equal(lexlens(['format', 'missing.l'], { cwd }).status, 2);
  });
});

import assert from 'node:assert/strict';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';

function hints(text, overrides?) {
  const { analysis, settings, source } = analyze(text, overrides);
  return finish(inlayHints(analysis, settings, { start: 0, end: Infinity })).map(
    ({ at, parts }) => `${source.lineOf(at)} ${parts.map(({ text }) => text).join('')}`,
  );
}

describe('inlay hints', () => {
  const REAL = 'D [0-9]\n%%\n{D}+"."{D}+';

  it('give an example that a definition or an earlier rule hides', () => {
    assert.deepEqual(hints(`${REAL} return REAL;\n`), ['2 e.g. "0.0"']);
    assert.deepEqual(hints('%%\n[a-z] return LETTER;\n[a-z]+ return WORD;\n'), ['2 e.g. "aa"']);
    assert.deepEqual(hints(`${REAL} return REAL;\n`, { exampleHints: false }), []);
  });

  it('give none that can be read off the pattern', () => {
    const rules = ['[Ii][Ff]', '"<="|">="', '{B}*"//".*', '\\r\\n+', '\\"[^"]*\\"', '[a-z]+', '{B}+', '.'];
    assert.deepEqual(hints(`B [ \\t]\n%%\n${rules.map((each) => `${each} ;\n`).join('')}`), []);
  });

  it('never stand inside an action', () => {
    assert.deepEqual(hints(`${REAL} {\n  return REAL;\n}\n`), []);
    const jflex = (action) => hints(`%%\nD = [0-9]\n%%\n{D}+ "." {D}+${action}\n`, { dialect: JFLEX });
    assert.deepEqual([jflex(' {\n return 1; }'), jflex('\n {\n return 1; }')], [[], ['3 e.g. "0.0"']]);
  });

  it('tick a test that passes, and give the tokens of one that fails', () => {
    const tests = '  /* @test "a" => A */\n  /* @test "a" => B */\n  /* @test "b" => B */\n';
    assert.deepEqual(hints(`%x S\n%%\n${tests}a return A;\nb { if (unseen()) BEGIN(S); return B; }\n`), [
      '2 ✓',
      '3 ✗ A',
      '4 ✓?',
    ]);
  });
});

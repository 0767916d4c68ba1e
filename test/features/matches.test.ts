import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { pageOfMatches, traceSample } from '../../server/src/features/matches/table';
import { sampleOf } from '../../server/src/features/sample';
import { scanSample } from '../../server/src/features/tokenize';
import { Trace } from '../../server/src/scanner/trace';
import { UTF8 } from '../../server/src/text/codec';
import { finish } from '../../server/src/text/task';
import { analyze, scanText } from '../support/analyze';
import { ROOT, runs } from '../support/tools';

function tableOf(spec, input, settings = {}) {
  const sample = sampleOf(input, { codec: UTF8, mark: '' });
  const traced = finish(traceSample(analyze(spec, settings).analysis, sample, undefined));
  return (query = {}) => pageOfMatches(traced, { first: 0, count: 20, ...query });
}

const rowsOf = (spec, input, settings = {}) =>
  tableOf(spec, input, settings)().rows.map(
    ({ text, condition, effects }) => `${text} ${condition}: ${effects.map(({ words }) => words).join(', ')}`,
  );

describe('the table of matches', () => {
  it('tells of returns, conditions and skipped text', () => {
    const spec = `
      %option stack
      %x A B
      %%
      a        BEGIN(A);
      <A>b     { yy_push_state(B); return OPEN; }
      <B>c     yy_pop_state();
      <A>" "   ;
      <A>\\n   lines++;
      <A>[+-]  return yytext[0];
      <A><<EOF>>  yyterminate();
    `;
    assert.deepEqual(rowsOf(spec, 'abc \n+-?'), [
      '"a" INITIAL: switched to A',
      '"b" A: pushed B, returned OPEN',
      '"c" B: popped to A',
      '" " A: skipped',
      '"\\n" A: ran code, no token',
      `"+" A: returned '+'`,
      `"-" A: returned '-'`,
      '"?" A: copied to the output',
      'end of input A: ended the scan',
    ]);
  });

  it('has a row for each match that yymore joins, REJECT drops or an action gives back', () => {
    const spec = `
      %%
      abc  { yyless(1); return A; }
      bc   REJECT;
      b    yymore();
      c    { input(); input(); return C; }
      x    { unput('z'); unput('y'); }
      yz   return YZ;
    `;
    assert.deepEqual(rowsOf(spec, 'abc12x'), [
      '"abc" INITIAL: gave back "bc", returned A',
      '"bc" INITIAL: rejected the match',
      '"b" INITIAL: kept the text for the next match',
      '"c" INITIAL: read "12", returned C',
      '"x" INITIAL: put back "yz"',
      '"yz" INITIAL: returned YZ',
    ]);
    assert.equal(rowsOf(spec, 'x')[0], '"x" INITIAL: put back "yz"');
  });

  it('says "printed" only if every way through the action prints', () => {
    const spec = `
      %{
      static void say(void) { puts("!"); }
      %}
      %%
      a  ECHO;
      b  say();
      c  if (loud) ECHO;
      d  { if (loud) break; ECHO; }
      e  loud || puts("e");
      f  if (loud) puts("F"); else puts("f");
    `;
    const printed = rowsOf(spec, 'abcdef').map((row) => row.split(': ')[1]);
    assert.deepEqual(printed, ['printed', 'printed', ...Array(3).fill('may have printed'), 'printed']);
  });

  it('marks a guess, and what follows it', () => {
    const { rows } = tableOf('%x A\n%%\n<*>a return A;\n<*>b if (outside()) BEGIN(A);\n', 'aba')();
    assert.deepEqual(
      rows.map(({ guess, followsGuess }) => [guess?.includes('outside'), followsGuess]),
      [
        [undefined, false],
        [true, true],
        [undefined, true],
      ],
    );
  });

  it('keeps the … of a long test in the reason for a guess', () => {
    const { guess } = scanText(`%x A\n%%\nb if (${'outside() || '.repeat(9)}last()) BEGIN(A);\n`, 'b');
    assert.match(guess.message, /…/);
  });

  it('counts characters in JFlex, and shows where the scanner stops', () => {
    const spec = `
      %%
      %int
      %xstate S
      %%
      "é😀π"   { yypushback(1); yybegin(S); }
      <S> "π"  { System.out.print("pi"); return 1; }
    `;
    assert.deepEqual(rowsOf(spec, 'é😀π?', { dialect: JFLEX }), [
      '"é😀π" YYINITIAL: gave back "π", switched to S',
      '"π" S: printed, returned 1',
      '"?" S: stopped the scanner',
    ]);
    const { rows, stop } = tableOf(spec, 'é😀π?', { dialect: JFLEX })();
    assert.deepEqual(
      rows.map(({ from, to }) => `${from}-${to}`),
      ['0-4', '3-4', '4-5'],
    );
    assert.match(stop, /No rule matches here/);
  });

  describe('of a long sample', () => {
    let page;
    before(
      () => (page = tableOf('%%\n[a-z]+ return ID;\n" " ;\n[0-9] {\n  return N;\n}\n', `${'ab '.repeat(50_000)}7`)),
    );

    it('gives only the rows near those in view', () => {
      const { total, first, rows, summary } = page({ first: 70_000 });
      assert.deepEqual([total, summary, rows[70_000 - first].from], [100_001, '100,001 matches', 105_000]);
      assert.ok(rows.length < 200);
    });

    it("moves to the sample's cursor, also at the very end", () => {
      for (const [at, text] of [
        [90_001, '"ab"'],
        [150_001, '"7"'],
      ]) {
        const { found, first, rows } = page({ at });
        assert.deepEqual([rows[found - first].text, rows[found - first].to], [text, Math.min(at + 1, 150_001)]);
      }
    });

    it('marks, finds and singles out the rows of the rule at the cursor', () => {
      const cursor = { line: 4, character: 0 };
      const { found, marked, rows } = page({ cursor, seeksMarked: true });
      assert.deepEqual([found, marked], [100_000, '1 by [0-9] on line 4']);
      assert.deepEqual(
        rows.filter((row) => row.marked).map(({ text }) => text),
        ['"7"'],
      );
      const only = page({ cursor, onlyMarked: true, first: 70_000 });
      assert.deepEqual([only.total, only.rows[0].number], [1, 100_001]);
      assert.equal(page({ cursor: { line: 0, character: 0 }, onlyMarked: true }).total, 100_001);
    });
  });

  it('comes from a scan with the same tokens as a plain one', () => {
    const words = ['if', 'x1', ' ', '\n', '"', '\\', '(*', '*)', '#', '4.5', '+', 'π'];
    for (const [name, settings] of [['tiny.l'], ['calc.jflex', { dialect: JFLEX }]]) {
      const { analysis } = analyze(readFileSync(join(ROOT, 'examples', name), 'utf8'), settings);
      const property = fc.property(fc.array(fc.constantFrom(...words), { maxLength: 40 }), (parts) => {
        const [plain, traced] = [undefined, new Trace()].map((trace) =>
          [...finish(scanSample(analysis, UTF8.encode(parts.join('')), {}, trace)).tokens].map(
            ({ name, kind, offset, length }) => [name, kind, offset, length],
          ),
        );
        assert.deepEqual(traced, plain);
      });
      fc.assert(property, runs(100));
    }
  });
});

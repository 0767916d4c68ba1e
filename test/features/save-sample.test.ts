import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { fileTest, LONG_COMMENT, shortTests } from '../../server/src/features/save-sample';
import { insertTests, runSuite } from '../../server/src/features/tests';
import { testsOf } from '../../server/src/spec/test-comments';
import { UTF8 } from '../../server/src/text/codec';
import { finish } from '../../server/src/text/task';
import { analyze, edited, scanText } from '../support/analyze';
import { assertFlexAccepts } from '../support/flex';
import { describeWith, ROOT, runs } from '../support/tools';

const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8').replace(/.*@test.*\n/g, '');

/** Saves the input in pieces, and checks that they pass and add up to it. */
function split(spec, input, settings = {}) {
  const bench = analyze(spec, settings);
  const comments = finish(shortTests(bench.analysis, UTF8.encode(input), bench.spec.conditions[0].name));
  const after = analyze(edited(bench, [insertTests(bench.spec, comments)]), settings);
  const tests = testsOf(after.spec);
  const { results } = finish(runSuite(after.analysis, assert.fail));
  assert.deepEqual(new Set(results.map(({ status }) => status)), new Set(['passed']));
  const texts = tests.map((test) => UTF8.decode(test.input.bytes));
  assert.equal(texts.join(''), input);
  const whole = scanText(bench, input).tokens.filter(({ kind }) => kind !== 'skipped');
  const names = tests.flatMap(({ expected }) => expected.map(({ name }) => name));
  return { comments, texts, names, wholeNames: whole.map(({ name }) => name) };
}

describe('a long sample as short tests', () => {
  it('is cut at line ends', () => {
    const { comments, texts } = split(example('tiny.l'), 'let total = total + 12; # add\n'.repeat(12));
    assert.ok(comments.length > 3 && comments.every(({ length }) => length <= LONG_COMMENT));
    assert.ok(texts.every((text) => text.endsWith('\n')));
  });

  it('names the condition in which a piece begins', () => {
    const { comments } = split(
      '%x B\n%%\n"<" BEGIN(B);\n<B>[a-z]+ return WORD;\n<B>\\n ;\n',
      `<${'word\n'.repeat(20)}`,
    );
    assert.ok(comments.length > 1 && comments.slice(1).every((comment) => comment.includes('@test <B> "')));
  });

  for (const [what, rules, together] of [
    ['a stack', '"(" yy_push_state(B);\n<B>")" yy_pop_state();', `(${'word\n'.repeat(20)})`],
    ['a variable', '"(" depth++;\n")" { if (depth) return CLOSE; return STRAY; }', `(${'word\n'.repeat(20)})`],
  ])
    it(`makes no cut that would lose ${what}`, () => {
      const spec = `%option stack\n%s B\n%{\nstatic int depth;\n%}\n%%\n${rules}\n[a-z]+ return WORD;\n\\n ;\n`;
      const { texts } = split(spec, `${'before\n'.repeat(20)}${together}\n${'after\n'.repeat(20)}`);
      assert.ok(texts.length > 2 && texts.some((text) => text.includes(together)));
    });

  it('makes no cut that would start a line or lose a lookahead', () => {
    const spec = '%%\n^a return FIRST;\na return A;\nb/c return B;\nc return C;\n';
    const { texts, names, wholeNames } = split(spec, 'abc'.repeat(60));
    assert.ok(texts.length > 1 && texts.slice(1).every((text) => text.startsWith('b')));
    assert.deepEqual(names, wholeNames);
  });

  it("lets each piece end with the sample's own end token", () => {
    const spec = '%%\n[a-z]+ return WORD;\n\\n ;\n<<EOF>> return END;\n';
    const { comments } = split(spec, 'word\n'.repeat(20));
    assert.ok(comments.length > 1 && comments.every((comment) => comment.endsWith(' END */')));
  });

  it('keeps the tokens of any sample, in both dialects', () => {
    const words = ['let', 'x1', ' ', '\n', '"', '(*', '*)', '4.5', '+', 'π', '*/'];
    for (const [name, settings] of [['tiny.l'], ['calc.jflex', { dialect: JFLEX }]]) {
      const samples = fc.array(fc.constantFrom(...words), { minLength: 40, maxLength: 90 });
      const property = fc.property(samples, (parts) => {
        const { names, wholeNames } = split(example(name), parts.join(''), settings);
        assert.deepEqual(names, wholeNames);
      });
      fc.assert(property, runs(25));
    }
  });

  it('is not offered where it would take too many', () => {
    assert.equal(finish(shortTests(analyze('%%\n. return C;\n').analysis, 'x'.repeat(5_000), 'INITIAL')), undefined);
  });
});

describeWith(['flex'], 'a long sample as a file', () => {
  const saved = (spec, input) => {
    const bench = analyze(spec);
    const { comment, expects } = finish(fileTest(bench.analysis, input, 'INITIAL', 'samples/a "b".txt'));
    const text = edited(bench, [insertTests(bench.spec, [comment])]);
    const read = (path) => (path === 'samples/a "b".txt' ? input : assert.fail(path));
    return { text, expects, status: finish(runSuite(analyze(text).analysis, read)).results.at(-1).status };
  };

  it('gets a comment of short lines that passes, and that flex takes before and between rules', () => {
    for (const spec of ['%%\n[a-z]+ return ID;\n. return *yytext;\n', '%%\n. return *yytext;\n  /* @test "" */\n']) {
      const { text, status } = saved(spec, `ab{'"*/[[`.repeat(20));
      assert.equal(status, 'passed');
      assert.ok(text.split('\n').every(({ length }) => length < 120));
      assertFlexAccepts(text);
    }
  });

  it('expects nothing of very many tokens', () => {
    const { expects, status } = saved('%%\n. return C;\n', 'x'.repeat(5_000));
    assert.deepEqual([expects, status], [false, 'shown']);
  });
});

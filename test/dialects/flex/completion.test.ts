import assert from 'node:assert/strict';
import { completionsAt } from '../../../server/src/dialects/flex/editing/complete';
import { RULE_SNIPPETS, STARTER } from '../../../server/src/dialects/flex/editing/snippets';
import { asPlainText, asSnippet } from '../../../server/src/features/completion';
import { analyze, analyzeAt, cuts, edited } from '../../support/analyze';
import { assertFlexAccepts } from '../../support/flex';
import { describeWith } from '../../support/tools';

const HEAD = '%x STR\nDIGIT [0-9]\n%%\n';

/** The text after choosing `label`, or nothing if it is not offered. */
function completed(text, label) {
  const bench = analyzeAt(text);
  const found = completionsAt(bench.spec, bench.offset);
  const item = found?.items.find((each) => each.label === label);
  return item && edited(bench, [{ ...found.span, text: asPlainText(item.insert ?? label) }]);
}

describe('completion', () => {
  for (const [typed, label, result] of [
    ['a{‸', 'DIGIT', 'a{DIGIT}'],
    ['{DI‸}+ ;\n', 'DIGIT', '{DIGIT}+ ;\n'],
    ['<STR>{‸}\n', 'DIGIT', '<STR>{DIGIT}\n'],
    ['x ;\n<‸', 'STR', 'x ;\n<STR'],
    ['<INITIAL,S‸>a ;\n', 'STR', '<INITIAL,STR>a ;\n'],
    ['a BEGIN(‸);\n', 'STR', 'a BEGIN(STR);\n'],
    ['a {\n  if (YY_START == ‸\n', 'STR', 'a {\n  if (YY_START == STR\n'],
    ['a {\n  yy‸\n}\n', 'yyless', 'a {\n  yyless\n}\n'],
    ['[[:di‸]] ;\n', 'digit', '[[:digit:]] ;\n'],
    ['[a[:‸', 'upper', '[a[:upper:]'],
    ['a return NUM;\nb return ‸', 'NUM', 'a return NUM;\nb return NUM'],
    ['a ;\n  /* @‸ */\n', '@test', 'a ;\n  /* @test "text" */\n'],
    ['  /* @test <‸ */\n', 'STR', '  /* @test <STR */\n'],
    ['‸', '@test', '  /* @test "text" */'],
    ['  /* lexlens-ignore unr‸ */\n', 'unreachable-rule', '  /* lexlens-ignore unreachable-rule */\n'],
    ['%%\nvoid f() { BEGIN ‸', 'STR', '%%\nvoid f() { BEGIN STR'],
  ]) {
    it(`gives ${label} at ${JSON.stringify(typed)}`, () => assert.equal(completed(HEAD + typed, label), HEAD + result));
  }

  it('gives options, directives and definitions in the first section', () => {
    assert.equal(completed('%option main noyy‸\n%%\n', 'noyywrap'), '%option main noyywrap\n%%\n');
    assert.equal(completed('%op‸\n%%\n', '%option'), '%option\n%%\n');
    assert.equal(completed('D [0-9]\nN {‸\n%%\n', 'D'), 'D [0-9]\nN {D}\n%%\n');
    assert.equal(completed('‸', 'scanner'), asPlainText(STARTER.body));
  });

  it('stays out of strings, classes, comments and the wrong language', () => {
    for (const [typed, label] of [
      ['"{‸" ;\n', 'DIGIT'],
      ['[{‸] ;\n', 'DIGIT'],
      ['a {‸}\n', 'DIGIT'],
      ['a f("yy‸");\n', 'yytext'],
      ['a /* BEGIN(‸ */\n', 'STR'],
      ['a if (x <‸\n', 'STR'],
      ['yy‸ ;\n', 'yytext'],
      ['%%\n‸', 'string'],
    ]) {
      assert.equal(completed(HEAD + typed, label), undefined, typed);
    }
    assert.equal(completed('%option ‸\n%%\n', 'nofull'), undefined);
  });
});

describe('snippets', () => {
  const specs = [
    asPlainText(STARTER.body),
    `%%\n${RULE_SNIPPETS.map(({ body }) => `${asPlainText(body)}\n`).join('')}. ;\n`,
  ];

  it('get no finding of ours', () => specs.forEach((spec) => assert.deepEqual(analyze(spec).diagnostics, [])));
  it('match what they say', () =>
    assert.equal(cuts(specs[1], '/***/"a\\""1.5e3//x'), '1:/***/ 3:"a\\"" 4:1.5e3 2://x'));
  it('escape what is special in a snippet', () =>
    assert.equal(asSnippet('\\n$ ‹a› ‹b› ‹a›'), '\\\\n\\$ ${1:a} ${2:b} ${1:a}'));
  describeWith(['flex'], 'in flex', () => it('are accepted', () => specs.forEach(assertFlexAccepts)));
});

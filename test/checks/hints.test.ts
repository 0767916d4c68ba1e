import assert from 'node:assert/strict';
import { Does } from '../../server/src/actions/runtime';
import { namingAny } from '../../server/src/spec/code/hints';
import { analyze } from '../support/analyze';

const codesIn = (text) => analyze(text).diagnostics.map(({ code }) => code);

describe('a hint', () => {
  const hitsIn = (code, rules, reach) =>
    namingAny(Does.less, reach)
      .rulesOf(analyze(`%{\n${code}\n%}\n%%\n${rules}\n`).spec)
      .map(({ written }) => written.text)
      .join('');
  const CODE = '#define BACK yyless(0)\n#define AGAIN BACK\nvoid back(void) { AGAIN; }\nvoid outer(void) { back(); }';
  const RULES = 'a yyless(0);\nb AGAIN;\nc outer();\nd not_yyless();\ne |\nf BACK;\ng |\nh other();';

  it('follows macros and chains of rules', () => assert.equal(hitsIn(CODE, RULES, 'macros'), 'abef'));
  it('follows calls if it is asked to', () => assert.equal(hitsIn(CODE, RULES, 'calls'), 'abcef'));
  it('takes a macro that pastes tokens for a hit', () =>
    assert.equal(hitsIn('#define YY(x) yy##x', 'a YY(less)(0);\nb ;', 'macros'), 'a'));
  it('takes every rule for a hit if the code before each action is one', () =>
    assert.equal(hitsIn('#define YY_USER_ACTION yyless(0);', 'a ;\nb ;', 'macros'), 'ab'));

  it('gives up on a long chain of macros, and then takes every rule', () => {
    const chain = Array.from({ length: 30 }, (_, i) => `#define M${i + 1} M${i}`).join('\n');
    assert.equal(hitsIn(`#define M0 yyless(0)\n${chain}`, 'a M30;\nb ;', 'macros'), 'ab');
  });
});

describe('a fault that a macro, a function or an unusual layout hides', () => {
  for (const [code, before, rules] of [
    ['endless-loop', '#define BACK yyless(0)', 'a BACK;'],
    ['endless-loop', 'static void back(void) { unput(97); }', 'a back();'],
    ['stack-underflow', 'static void leave(void) { yy_pop_state(); }', 'a leave();'],
    ['eof-comparison', '#define END (-1)', 'a { while (input() != END); }'],
    ['eof-comparison', 'enum { END = -1 };', 'a { while (input() != END); }'],
    ['eof-comparison', '', 'a { while (-1 != input()); }'],
    ['stale-text', '#define BACK unput(10)', 'a { BACK; puts(yytext); }'],
    ['byte-token', '#define FIRST (*yytext)', '. return FIRST;'],
    ['missing-return', '#define KEEP yylval = 1', 'a KEEP;\nb return 2;'],
    ['missing-return', 'enum { ID = 258 };', 'a { f(); // return\n  ID; }\nb return 2;'],
    ['unknown-condition-in-action', '#define GO(c) BEGIN(c)', 'a GO(INITAL);'],
    ['unknown-condition-in-action', 'int n;', 'a BEGIN(n ? INITIAL : INITAL);'],
  ])
    it(`is found: ${code} in ${rules.split('\n')[0]}`, () =>
      assert.ok(codesIn(`%option stack\n%{\n${before}\n%}\n%%\n${rules}\n`).includes(code)));

  it('does not make a condition look unused that is entered by number', () => {
    const spec = (action) => `%x S\n%{\n#define GO(c) BEGIN(c)\n%}\n%%\na ${action};\n<S>b ;\n`;
    const actions = ['BEGIN(INITIAL)', 'BEGIN(INITIAL + 1)', 'GO(1)', 'BEGIN 1'];
    assert.deepEqual(
      actions.map((action) => codesIn(spec(action)).includes('unused-condition')),
      [true, false, false, false],
    );
  });
});

describe('a list of names that is too long for a regular expression', () => {
  const long = 'N'.repeat(40_000);

  it('hides no fault', () => {
    const spec = `%{\nenum { ${long} = -1 };\n#define M${long} yyless(0)\n%}\n%%\na { while (input() != ${long}); }\nb M${long};\n`;
    assert.deepEqual(
      codesIn(spec).filter((code) => /eof-comparison|endless-loop/.test(code)),
      ['eof-comparison', 'endless-loop'],
    );
  });
});

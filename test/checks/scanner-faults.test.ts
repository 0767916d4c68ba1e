import assert from 'node:assert/strict';
import { analyze, fixesOf } from '../support/analyze';

const HEAD = '%option stack\n%x S T\n%%\n';

/** Each finding of one code as its replay, followed by the line that each of its fixes changes. */
function found(code, rules) {
  const bench = analyze(HEAD + rules);
  const changed = ({ text }) => text.split('\n').filter((line) => !(HEAD + rules).split('\n').includes(line));
  return bench.diagnostics
    .filter((each) => each.code === code)
    .map((finding) => [finding.replay?.(), ...fixesOf(bench, finding).flatMap(changed)]);
}

const CASES = {
  'endless-loop': [
    ['a yyless(0);\n', [['a']]],
    ['x BEGIN(S);\n<S>[a-m] { yyless(0); BEGIN(T); }\n<T>[k-z] { unput(*yytext); BEGIN(S); }\n', [['xk']]],
    ["a unput('b');\nb unput('a');\n", [['a']]],
    ['a { yyless(0); BEGIN(S); }\n<S>. BEGIN(0);\n', []],
    ['<S>a yyless(0);\n', []],
    ['a { yyless(0); give_up(); }\n', []],
    ['a { static int n; if (n++ < 3) yyless(0); }\n', []],
  ],
  'endless-eof': [
    ['x BEGIN(S);\n<S><<EOF>> puts("open");\n', [['x', '<S><<EOF>> { puts("open"); yyterminate(); }']]],
    ['x BEGIN(S);\n<S><<EOF>> { return BAD; }\n', [['x', '<S><<EOF>> { BEGIN(INITIAL); return BAD; }']]],
    ['<<EOF>> return LAST;\n', []],
    ['x BEGIN(S);\n<S><<EOF>> fail("open");\n', []],
    ['x BEGIN(S);\n<S><<EOF>> BEGIN(INITIAL);\n', []],
  ],
  'stack-underflow': [
    ['"(" yy_push_state(INITIAL);\n")" yy_pop_state();\n', [[')']]],
    ['a yy_push_state(S);\nb BEGIN(S);\n<S>c BEGIN(yy_top_state());\n', [['bc']]],
    ['a yy_push_state(S);\n<S>c yy_pop_state();\n', []],
    ['  static int n;\n"(" { n++; yy_push_state(INITIAL); }\n")" { if (n) { n--; yy_pop_state(); } }\n', []],
    ['")" yy_pop_state();\n%%\nvoid enter(void) { yy_push_state(INITIAL); }\n', []],
  ],
  'trapped-condition': [
    ['"/*" BEGIN(S);\n<S>"*/" ;\n<S>.|\\n ;\n', [['/**/ ', '<S>"*/" BEGIN(INITIAL);']]],
    ['\\" yy_push_state(S);\n<S>\\" return TEXT;\n', [['"" ', '<S>\\" { yy_pop_state(); return TEXT; }']]],
    ['"/*" BEGIN(S);\n<S>\\n lines++;\n<S>. ;\n', []],
    ['\\" BEGIN(S);\n<S>\\" return TEXT;\n%%\nvoid leave(void) { BEGIN(INITIAL); }\n', []],
  ],
  'lost-line-start': [
    ['^a { yyless(0); BEGIN(S); }\n<S>^ab return A;\n', [['ab', '^a { yy_set_bol(1); yyless(0); BEGIN(S); }']]],
    ['^a { yyless(0); BEGIN(S); }\n<S>ab return A;\n^b ;\n', []],
  ],
  'unused-condition': [
    ['<S>a BEGIN(T);\n<T>a BEGIN(S);\n', [[undefined], [undefined]]],
    ['a BEGIN(S);\n<S>a BEGIN(T);\n<T>a ;\n', []],
  ],
};

for (const [code, cases] of Object.entries(CASES)) {
  describe(code, () => {
    for (const [rules, expected] of cases)
      it(`${expected.length > 0 ? 'finds' : 'passes'} ${JSON.stringify(rules)}`, () =>
        assert.deepEqual(found(code, rules), expected));
  });
}

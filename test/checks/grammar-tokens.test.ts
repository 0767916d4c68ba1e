import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/dialects/flex/bison';
import { FLEX } from '../../server/src/dialects/flex/flex';
import { findGrammar, grammarCache } from '../../server/src/host/grammars';
import { Source } from '../../server/src/text/source';
import { analyze, fixesOf } from '../support/analyze';
import { host } from '../support/host';
import { folderWith } from '../support/tools';

const grammarOf = (text) => readGrammar(Source.fromText(text), 'g.y', '/g.y');

describe('a bison grammar', () => {
  it('tells the tokens that its rules use from those in comments, code, types and %prec', () => {
    const { tokens, used, numbers, prefix, wordsInCode } = grammarOf(String.raw`
      %{ /* %} */ int depth = 5 %2; #define OPEN {
      %}
      %define api.token.prefix { T_ }
      // %token GONE
      %token <std::map<int, std::vector<Item>>> A 0x12c "a" B _("b") '+' C D
      %token END 0 E F G
      %left "a" LOW
      %destructor { free($$); } <*> C
      %%
      s: "a"[D] '{' "b" %prec LOW { f("}", C); /* } */ } /* D */
       | %empty | s %prec "a" E ;
      %token H;
      t.u-v: H %merge <F> END
      %%
      int g() { return G; }`);
    assert.deepEqual([...tokens.keys()], ['A', 'B', 'C', 'D', 'END', 'E', 'F', 'G', 'LOW', 'H']);
    assert.deepEqual([...used.keys()], ['A', 'B', 'E', 'H', 'END']);
    assert.deepEqual([prefix, Object.fromEntries(numbers)], ['T_', { A: 300, END: 0 }]);
    assert.deepEqual(
      [...tokens.keys()].filter((name) => wordsInCode.has(name)),
      ['C', 'G'],
    );
  });

  it('is read however early it is cut off', () => {
    const text = '%{ x %}\n%define api.token.prefix {T}\n%token <a<b>> A "a"\n%%\ns: A[x] { y } %prec A;\n%%';
    for (let end = 0; end <= text.length; end++)
      assert.equal(grammarOf(text.slice(0, end)).tokens.has('A'), end > text.indexOf('A'), text.slice(0, end));
  });

  it('is found by the header that the spec includes', () => {
    const folder = folderWith({ 'one.y': '', 'two.y': '' });
    const found = (text) => findGrammar(FLEX, `${folder}/spec.l`, text, grammarCache(host, FLEX))?.name;
    assert.equal(found('OP [/*]\n%{\n// #include "one.tab.h"\n # include /* ours */ "gen/two.tab.h"\r\n%}'), 'two.y');
    assert.equal(found('#include <gen/one.hh>'), 'one.y');
    assert.equal(found('#include\n#include <one'), undefined);
  });
});

const RULES = '%%\na return ALPHA;\nb return BETA;\nc return GAMMA;\n';
const GRAMMAR = '%token ALPHA BETA GAMMA CATCH "catch"\n%%\ns: ALPHA BETA GAMMA\n | "catch";\n';
const found = (code, spec, grammar = GRAMMAR) =>
  analyze(spec, { grammar: grammarOf(grammar) }).diagnostics.filter((each) => each.code === code);

describe('token-never-returned', () => {
  const messages = (spec, grammar?) => found('token-never-returned', spec, grammar).map(({ message }) => message);

  it('names the token and the line that needs it', () => {
    for (const spec of [
      `${RULES} /* return CATCH; */\n. return *yytext;\n<<EOF>> yyterminate();\n`,
      `${RULES}"+" return '+';\n. { complain(yytext); }\n`,
      RULES.replace(/return (\w+)/g, 'return yy::parser::make_$1(loc)'),
      RULES.replace(/return (\w+)/g, 'return token::$1'),
    ])
      assert.match(messages(spec).join(), /^No rule returns CATCH, .* line 4 of g\.y/, spec);
  });

  it("stands on the grammar's header, or else on the first %%", () => {
    const marked = (spec) => found('token-never-returned', spec).map(({ span }) => spec.slice(span.start, span.end));
    assert.deepEqual(marked(`%{\n#include "ast.h"\n#include "gen/g.tab.h"\n%}\n${RULES}`), ['"gen/g.tab.h"']);
    assert.deepEqual(marked(RULES), ['%%']);
  });

  for (const [why, spec, grammar] of [
    ['a rule returns it', `${RULES}d return CATCH;\n`],
    ['a macro pastes its name', `%{\n#define K(x) return CAT##x\n%}\n${RULES}d K(CH);\n`],
    ['a function out of sight chooses the token', `${RULES}d return lookup(yytext);\n`],
    ['such a function has a name in capitals', `${RULES}d return LOOKUP(yytext);\n`],
    ['a macro out of sight may return it', `${RULES}d { HANDLE(yytext); }\n`],
    ['a variable holds the token', `%{\nextern int first;\n%}\n${RULES}d return first;\n`],
    ['a number may be the token', `${RULES}d return 261;\n`],
    ['other code wraps the scanner', `%{\n#define YY_DECL int raw_token(void)\n%}\n${RULES}`],
    ["the grammar's code supplies it", RULES, `${GRAMMAR}%%\nint yylex() { return CATCH; }\n`],
    ['the parser gets its tokens through a filter', RULES, `%{\n#define yylex driver->filtered\n%}\n${GRAMMAR}`],
    ['it is the end of input', RULES, GRAMMAR.replace('CATCH', 'CATCH 0')],
    ['it only lends its precedence', RULES, GRAMMAR.replace('"catch";', 'ALPHA %prec CATCH;')],
    ['it is meant not to come', RULES, GRAMMAR.replace('CATCH', 'NEVER')],
    ['many are missing', '%%\na return ALPHA;\nb return BETA;\n'],
    ['it is misspelt, which has its own finding', `${RULES}d return CATCHH;\n`],
  ])
    it(`is quiet when ${why}`, () => assert.deepEqual(messages(spec, grammar), []));
});

describe('undeclared-token', () => {
  const levels = (rules, grammar?) => found('undeclared-token', RULES + rules, grammar).map(({ severity }) => severity);

  it('is more than a hint only for a plain slip', () => {
    assert.deepEqual(levels('d return CATCHH;\n'), ['warning']);
    assert.deepEqual(levels('d return CATCHH;\ne return CATCH;\n'), ['information']);
    assert.deepEqual(levels('d return ELSEWHERE;\ne return BETA2;\n'), ['hint', 'hint']);
  });

  it("is quiet about a name from the grammar's code", () =>
    assert.deepEqual(levels('d return CATCH2;\n', `%code requires { enum { CATCH2 }; }\n${GRAMMAR}`), []));

  it('corrects the slip', () => {
    const bench = analyze(`${RULES}d return CATCHH;\n`, { grammar: grammarOf(GRAMMAR) });
    const finding = bench.diagnostics.find(({ code }) => code === 'undeclared-token');
    assert.equal(fixesOf(bench, finding)[0].text, `${RULES}d return CATCH;\n`);
  });
});

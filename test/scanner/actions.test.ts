import assert from 'node:assert/strict';
import { scanText } from '../support/analyze';

/** The names of the tokens: skipped text is `_`, and `?` marks a guess. */
const names = (spec, input, options = {}) =>
  scanText(spec, input, options)
    .tokens.map(({ name, kind, uncertain }) => (kind === 'skipped' ? '_' : name) + (uncertain ? '?' : ''))
    .join(' ');

describe('token names', () => {
  const MACROS = '%{\n#define TOK(x) { note(); return T_##x; }\n#define KEY(x) return x\n#define NUM 258\n%}\n';
  for (const [action, name] of [
    ['return X;', 'X'],
    ['return(X);', 'X'],
    ['{ yylval = atoi(yytext); return NUM; }', 'NUM'],
    ['return yy::parser::token::X;', 'X'],
    ['return (int) X;', 'X'],
    ['return static_cast<int>(Kind::Plus);', 'Plus'],
    ["return '\\n';", "'\\n'"],
    ['return yytext[0];', "'+'"],
    ['return *yytext;', "'+'"],
    ['{ BEGIN 0; return *yytext; }', "'+'"],
    ['return yy::parser::make_PLUS(loc);', 'PLUS'],
    ['return TOKEN(X);', 'X?'],
    ['TOK(X);', 'T_X'],
    ['KEY(X);', 'X'],
    ['return token(X, yytext);', 'X?'],
    ['return 7;', '7'],
    ['{ int t = X; return t; }', 'X'],
    ['%{ return X; %}', 'X'],
    ['{ try { f(); } catch (...) { return BAD; } return X; }', 'X'],
    ['{ auto f = [&]() { return 1; }; return X; }', 'X'],
    ['RETURN_TOKEN(X);', 'X?'],
    ['return lookup(yytext);', '+?'],
    ['return classify(yytext, ID);', 'ID?'],
    ['return state->kind;', '+?'],
  ]) {
    it(`${action} is ${name}`, () => assert.equal(names(`${MACROS}%%\n"+" ${action}\n`, '+'), name));
  }

  it('names what a filter prints or counts by its definition or pattern', () => {
    const spec = 'WORD [a-z]+\n%%\n{WORD} printf("w");\n[0-9]+ numbers++;\n"->" |\n"=>" ECHO;\n\\n lines++;\n"#".* ;\n';
    assert.equal(names(spec, 'ab1->\n!#x'), 'WORD [0-9]+ -> _ <unmatched> _');
  });

  it('calls text skipped when a scanner that returns tokens does not return it', () => {
    assert.equal(names('%%\na return A;\n"#".* { comments++; }\n', 'a#b'), 'A _');
  });
});

describe('following actions', () => {
  it('follows a helper function and its argument', () => {
    const spec =
      '%x S\n%%\na { go(S); return A; }\n<S>a return B;\n%%\nstatic void go(int where) { trace("go"); BEGIN(where); }\n';
    assert.equal(names(spec, 'aa'), 'A B');
  });

  it('ignores them on request', () =>
    assert.equal(names('%x S\n%%\na { BEGIN S; yyless(0); }\n', 'aa', { actions: false }), 'a a'));

  it('runs the code before the first rule on every call', () => {
    assert.equal(names('%x S\n%%\n  BEGIN(S);\n<S>a { BEGIN 0; return A; }\n', 'aa'), 'A A');
  });

  it('joins yymore pieces, and lists the rules that rejected', () => {
    const { tokens } = scanText('%%\na yymore();\nbb REJECT;\nb return B;\n', 'aabb');
    assert.deepEqual(
      tokens.map(({ offset, text, rejected }) => [offset, text, rejected?.map(({ number }) => number)]),
      [
        [0, 'aab', [2]],
        [3, 'b', undefined],
      ],
    );
  });

  it('follows a loop that reads input', () => {
    assert.equal(
      names('%%\n"#" { int c; while ((c = input()) != \'\\n\' && c != 0) ; }\na return A;\n', '#aaa\na'),
      '_ A',
    );
  });

  it('gives an <<EOF>> token once', () => assert.equal(names('%%\na return A;\n<<EOF>> return END;\n', 'a'), 'A END'));

  it('runs the <<EOF>> rule of the condition that another one enters', () => {
    assert.equal(names('%x S\n%%\n<S><<EOF>> return B;\n<<EOF>> { BEGIN S; return A; }\n', ''), 'A B');
  });

  it('says why it stops', () => {
    const stops = ['return 0;', 'yyterminate();', 'yy_pop_state();', 'yyless(0);', "{ unput('a'); unput('a'); }"].map(
      (action) => scanText(`%%\na ${action}\n`, 'aa').stop.reason,
    );
    assert.deepEqual(stops, ['terminated', 'terminated', 'fault', 'empty-token', 'fault']);
  });

  it('is not misled by words in comments and strings', () =>
    assert.equal(names('%x S\n%%\na { /* BEGIN(S); */ f("return B;"); return A; } // REJECT\n', 'aa'), 'A A'));
});

describe('guesses', () => {
  it('takes the likelier branch and says why it is unsure', () => {
    const { tokens, firstGuess } = scanText('%x S\n%%\na { if (is_type(yytext)) BEGIN(S); return A; }\n', 'aa');
    assert.deepEqual([tokens[1].condition.name, firstGuess], ['INITIAL', 0]);
    assert.equal(tokens[0].uncertain, '"is_type(yytext)" is known only at run time; it is taken as false');
  });

  it('avoids the branch that reports an error', () =>
    assert.equal(names('%%\na { if (fits(yytext)) return A; else { yyerror("no"); return BAD; } }\n', 'a'), 'A?'));
  it('is sure when the branch changes no token', () =>
    assert.equal(
      names('%%\na { if (debug) log(yytext); for (i = 0; i < n; i++) { if (x) break; } return A; }\n', 'a'),
      'A',
    ));
  it('doubts a variable that a skipped branch might have set', () =>
    assert.equal(names('%%\na { int t = A; if (f()) t = B; return t; }\n', 'a'), 'A?'));

  it('counts nested comments', () => {
    const spec =
      '%x C\n%%\n"(" { depth = 1; BEGIN(C); }\n<C>"(" depth++;\n<C>")" { if (--depth == 0) BEGIN(INITIAL); }\n<C>. ;\na return A;\n';
    assert.equal(names(spec, '(()a)a'), '_ _ _ _ _ A');
  });

  it('returns to a saved condition', () => {
    const spec =
      '%x S C\n%%\n<*>"(" { yyextra->last = YY_START; BEGIN(C); }\n<C>")" BEGIN(yyextra->last);\n<S>a return A;\n';
    assert.equal(names(spec, '()a', { startCondition: 'S' }), '_ _ A');
  });

  it('starts from the declared value of a flag', () =>
    assert.equal(names('%{\nstatic int other, keep = 1;\n%}\n%%\na if (keep) return A;\n', 'a'), 'A'));
  it('follows a switch on the text', () =>
    assert.equal(
      names("%%\n[abc] switch (*yytext) { case 'a': return A; case 'b': break; default: return C; }\n", 'abc'),
      'A _ C',
    ));

  it('doubts what the build decides', () => {
    assert.equal(
      names('%%\na {\n#ifdef OLD\n return B;\n#endif\n#if 0\n return C;\n#endif\n return A; }\n', 'a'),
      'A?',
    );
    assert.equal(
      names('%{\n#ifdef DEBUG\n#define R(x) puts(#x)\n#else\n#define R(x) return x\n#endif\n%}\n%%\na R(A);\n', 'a'),
      'A?',
    );
  });

  it('gives up on endless or bottomless code', () => {
    const doubling = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i} M${i}\n`).join('');
    for (const [code, action] of [
      ['', 'for (;;) BEGIN 0;'],
      ['void f() { BEGIN 0; f(); f(); }\n', 'f();'],
      ['', `return ${'('.repeat(5000)}A;`],
      [`#define M0 BEGIN 0;\n${doubling}`, 'M40'],
    ]) {
      assert.match(names(`%{\n${code}%}\n%%\na ${action}\n`, 'a'), /\?$/);
    }
  });
});

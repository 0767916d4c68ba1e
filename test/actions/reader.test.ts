import assert from 'node:assert/strict';
import { conditionSwitches } from '../../server/src/features/diagram/switches';
import { finish } from '../../server/src/text/task';
import { analyze, expectFindings, scanText } from '../support/analyze';

/** Settings under which these are the headers. */
function including(files) {
  const headers = new Map(Object.entries(files).map(([path, text]) => [path, { path, text }]));
  return { readHeader: (written) => headers.get(written) };
}

/** The names of the tokens: skipped text is `_`, `?` marks a doubt, and `|` stands before the first guess. */
function preview(code, rules, input, { after = '', ...settings } = {}) {
  const { tokens, firstGuess } = scanText(
    analyze(`%x S\n%{\n${code}\n%}\n%%\n${rules}\n%%\n${after}\n`, settings),
    input,
  );
  return tokens
    .map(
      ({ name, kind, uncertain }, i) =>
        `${i === firstGuess ? '|' : ''}${kind === 'skipped' ? '_' : name}${uncertain ? '?' : ''}`,
    )
    .join(' ');
}

const assumed = (spec, input) => scanText(spec, input).assumptions.map(({ line, message }) => `${line}: ${message}`);

describe('the preprocessor', () => {
  for (const [code, action, name] of [
    ['#define V 2\n#if V * 2 == 4 && !defined(V2) || 1\n#define R A\n#else\n#define R B\n#endif', 'return R;', 'A'],
    ['#define R A\n#undef R\n#define R B', 'return R;', 'B'],
    ['#define CAT(a, b) a##b\n#define T(x) CAT(T_, x)\n#define N ID', 'return T(N);', 'T_ID'],
    ['#define SINCE(v) ((v) <= 3)\n#if SINCE(2)\n#define R A\n#endif', 'return R;', 'A'],
    ['#define FIRST(x, ...) x', 'return FIRST(A, B, C);', 'A'],
    ['#define BASE 256\n#define A (BASE + 1)', 'return A;', 'A'],
    ['#define A A', 'return A;', 'A'],
    ['#ifndef LIMIT\n#define LIMIT 4\n#endif', 'return yyleng < LIMIT ? A : B;', 'A'],
    ['#ifdef BIG\n#define LIMIT 0\n#else\n#define LIMIT 4\n#endif', 'return yyleng < LIMIT ? A : B;', 'A?'],
    ['#ifdef DEBUG\n#define LOG(x) puts(x)\n#else\n#define LOG(x)\n#endif', 'LOG("a"); return A;', 'A'],
    [
      'static int a, b;\n#ifdef X\n#define NOTE a = 1\n#else\n#define NOTE\n#endif',
      'a = b = 0; NOTE; return b ? A : B;',
      'B',
    ],
    [
      'static int a, b;\n#ifdef X\n#define NOTE a = 1\n#else\n#define NOTE\n#endif',
      'a = b = 0; NOTE; return a ? A : B;',
      'B?',
    ],
    ['const char *s = u8R"-(" /*)-";\n#define R A', 'return R;', 'A'],
    ['#define YY_BREAK return B;', ';', 'B'],
    ['#define YY_USER_ACTION if (yyleng == 1) return B;', 'return A;', 'B'],
    ['#define yyterminate() return END', 'yyterminate();', 'END'],
  ])
    it(`makes ${name} of ${action} after ${JSON.stringify(code)}`, () =>
      assert.equal(preview(code, `a ${action}`, 'a'), name));

  it('runs YY_USER_INIT once, and a redefined ECHO for unmatched input', () => {
    assert.equal(
      preview('#define YY_USER_INIT BEGIN(S)\n#define ECHO return BAD', '<S>a { BEGIN 0; return A; }', 'aa'),
      'A BAD',
    );
  });

  it('reads headers, and theirs', () => {
    const headers = including({
      'a.h': '#include "b.h"\n#include "a.h"\n#define BACK() unput(LAST)',
      'b.h': '#define LAST yytext[yyleng - 1]',
    });
    assert.equal(
      preview('#include "a.h"\n#include "gone.h"', 'ab { BACK(); return A; }\nb return B;', 'ab', headers),
      'A B',
    );
  });

  it('takes pinned macros and variables as facts', () => {
    const spec = [
      'extern int strict;',
      'a {\n#ifdef OLD\nreturn OLD_A;\n#endif\nreturn strict && yyextra->mode == 2 ? A : B; }',
      'a',
    ];
    assert.equal(preview(...spec), 'B?');
    assert.equal(preview(...spec, { defines: { OLD: null, strict: true, 'yyextra->mode': 2 } }), 'A');
  });
});

describe('variables', () => {
  for (const [title, code, rules, input, names] of [
    ['a counter', 'static int n;', 'a return ++n == 2 ? B : A;', 'aaa', 'A B A'],
    [
      'a stack of conditions',
      'static int saved[9], top;',
      'a { saved[top++] = YY_START; BEGIN(S); }\n<S>b BEGIN(saved[--top]);\nb return B;',
      'abb',
      '_ _ B',
    ],
    [
      'saved text',
      'static char end[9];',
      '[a-z] { if (!strcmp(end, yytext)) return SAME; strcpy(end, yytext); return NEW; }',
      'aab',
      'NEW SAME NEW',
    ],
    [
      'a std::string',
      'static std::string last;',
      '[a-z] { if (last == yytext) return SAME; last = yytext; return NEW; }',
      'aab',
      'NEW SAME NEW',
    ],
    [
      'fields of its own record',
      'struct data { int depth; };',
      'a { yyextra->depth = 1; return A; }\nb return yyextra->depth ? B : C;',
      'ab',
      'A B',
    ],
    [
      'fields that the parser can reach',
      '',
      'a { yyextra->depth = 1; return A; }\nb return yyextra->depth ? B : C;',
      'ab',
      'A B?',
    ],
    ['a flag that nothing here sets', 'int strict;', 'a return strict ? A : B;', 'a', 'B?'],
    [
      'a pointer into an earlier text',
      'static char *last;',
      "a { last = yytext; return A; }\nb return *last == 'a' ? B : C;",
      'ab',
      'A B?',
    ],
    [
      'a write through an alias',
      'static char buffer[4];',
      "a { char *p = buffer; *p = 'x'; return buffer[0] ? A : B; }",
      'a',
      'A',
    ],
    ['an address that is kept', 'static int n, *p = &n;', 'a { n = 0; *p = 1; return n ? A : B; }', 'a', 'B?'],
    [
      'what a guess may have skipped',
      'static int n;',
      'a { if (f()) return A; n = 1; return A; }\nb return n ? B : C;',
      'ab',
      'A B?',
    ],
    [
      'a keyword table',
      'static struct word { const char *text; int kind; } words[] = { { "if", IF }, { "do", DO } };\nstatic int kind(const char *s) { for (size_t i = 0; i < sizeof words / sizeof *words; i++) if (!strcasecmp(s, words[i].text)) return words[i].kind; return ID; }',
      '[A-Za-z]+ return kind(yytext);\n" " ;',
      'DO x',
      'DO _ ID',
    ],
  ])
    it(`follows ${title}`, () => assert.equal(preview(code, rules, input), names));

  it('guesses one unknown the same way throughout', () => {
    assert.equal(preview('', 'a return !f() ? A : B;\nb return f() != 0 ? B : A;', 'ab'), 'A? A?');
  });

  it('guesses that a lookup in another file gives what was filed there', () => {
    const rules = `"#"[a-z] define("x", yytext + 1);\nx { const char *text = lookup(yytext); unput(text[0]); }\nb return B;`;
    assert.equal(preview('', rules, '#bx'), '_ |_? B');
  });
});

describe('callers', () => {
  const RULES = 'a return A;\n<S>a return B;';
  it('begins where the driver does', () =>
    assert.equal(preview('', RULES, 'a', { after: 'int main() { BEGIN(S); while (yylex()); }' }), 'B'));
  it('guesses where the driver has a choice', () =>
    assert.match(
      preview('', RULES, 'a', { after: 'int main(int n) { if (n > 1) BEGIN(S); while (yylex()); }' }),
      /^\|/,
    ));
  it('guesses from where a function that only the parser calls could have switched', () => {
    const after = 'void leave(void) { BEGIN(INITIAL); }';
    assert.equal(preview('', `b { BEGIN(S); return C; }\n${RULES}`, 'aabaa', { after }), 'A A C |B B');
  });
});

describe('assumptions', () => {
  it('states each once, in place of a mark', () => {
    const spec =
      '%%\n[0-9] { long n = strtol(yytext, 0, 10);\n if (errno == ERANGE) return BAD;\n if (!strdup(yytext)) yyterminate(); return N; }\n';
    assert.deepEqual(assumed(spec, '12'), ['3: Library calls succeed, so errno stays 0.', '4: Allocations succeed.']);
    assert.ok(scanText(spec, '12').tokens.every(({ name, uncertain }) => name === 'N' && !uncertain));
  });

  it('takes a buffer of unknown size not to be full, but counts one that it knows', () => {
    const rules = '%%\na { if (++used > MAX) { yyerror("too long"); return BAD; } return A; }\n';
    assert.match(assumed(rules, 'aa').join(), /"\+\+used > MAX" guards against a failure/);
    assert.equal(preview('#define MAX 1\nstatic int used;', rules.slice(3), 'aa'), 'A BAD');
  });

  it('marks an action that is nothing but a macro from elsewhere', () =>
    assert.equal(preview('', 'a WORD;\nb { TRACE(); return B; }', 'ab'), '_? B'));

  it('names the header that it could not read', () => {
    assert.match(assumed('%{\n#include "gone.h"\n%}\n%%\na { note(); return A; }\n', 'a').join(), /^2: .*gone\.h/);
  });
});

describe('one reader', () => {
  it('draws the switch that a macro names', () => {
    const { spec } = analyze('%x S\n%{\n#define NEXT S\n%}\n%%\na BEGIN NEXT;\n');
    assert.deepEqual(
      finish(conditionSwitches(spec)).map(({ to }) => to?.name),
      ['S'],
    );
  });

  it('finds a misspelt condition behind a comment or a macro', () => {
    expectFindings(`
      %x STR
      %{
      #define GO(where) BEGIN(where)
      %}
      %%
      a  BEGIN /* x */ (STRR);
                        ^^^^ warning unknown-condition-in-action: Did you mean STR?
      b  GO(STRR);
            ^^^^ warning unknown-condition-in-action
    `);
  });
});

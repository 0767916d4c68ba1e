import assert from 'node:assert/strict';
import { analyze, fixesOf } from '../support/analyze';

function findings(code, text) {
  const bench = analyze(text);
  return bench.diagnostics
    .filter((each) => each.code === code)
    .map((finding) => ({
      marked: bench.source.slice(finding.span),
      replay: finding.replay?.(),
      fixed: fixesOf(bench, finding).map((fix) => fix.text),
    }));
}

/** `fix` is a part of the spec and what the fix makes of it. */
function finds(code, text, marked, { replay, fix }: { replay?: string; fix?: [string, string] } = {}) {
  it(`marks ${marked} in ${JSON.stringify(text)}`, () => {
    assert.deepEqual(findings(code, text), [{ marked, replay, fixed: fix ? [text.replace(...fix)] : [] }]);
  });
}

function passes(code, ...texts) {
  for (const text of texts) it(`passes ${JSON.stringify(text)}`, () => assert.deepEqual(findings(code, text), []));
}

describe('eof-comparison', () => {
  const code = 'eof-comparison';
  finds(code, "%%\n# { int c; while ((c = input()) != '\\n' && c != EOF) ; }\n", 'EOF', {
    replay: '#',
    fix: ['!= EOF', '> 0'],
  });
  finds(code, '%%\n# { for (;;) { char c = input(); if (c == EOF) break; } }\n', 'EOF', {
    replay: '#',
    fix: ['EOF', '0'],
  });
  finds(code, '%%\n%%\nint f() { switch (input()) { case EOF: return 1; } }\n', 'EOF', {
    fix: ['case EOF', 'case 0: case EOF'],
  });
  finds(code, '%%\n. { if (*yytext == EOF) return 0; }\n', 'EOF');
  passes(
    code,
    '%%\n# { int c; while ((c = input()) && c != EOF) ; }\n',
    '%%\n# { int c; while ((c = input()) != EOF && isalpha(c)) ; }\n',
    '%%\n# { int c; while ((c = getchar()) != EOF) input(); }\n',
    '%{\n#define input() getchar()\n%}\n%%\n# { while (input() != EOF) ; }\n',
  );
});

describe('missing-return', () => {
  const code = 'missing-return';
  finds(code, '%%\na return A;\nb { yylval = 1; }\n', 'yylval', { replay: 'b' });
  finds(code, '%{\nenum { A = 1, B };\n%}\n%%\na return A;\nb { B; }\n', 'B', {
    replay: 'b',
    fix: ['{ B;', '{ return B;'],
  });
  passes(
    code,
    '%%\na return A;\nb { yylval = 1; emit(B); }\n',
    '%%\na return A;\nb SKIP;\n',
    '%%\na { yylval.n *= yylval.sign; return A; }\nb { yylval.sign = -1; }\n',
    '%%\na return A;\n\\n { yylval.line = yylineno; }\n',
    '%{\n#define YY_BREAK return A;\n%}\n%%\nb { yylval = 1; }\n',
  );
});

describe('stale-text', () => {
  const code = 'stale-text';
  finds(code, "%%\nx: { unput(':'); puts(yytext); }\n", 'yytext', { replay: 'x: a' });
  finds(code, "%%\nxy { if (input() == 'a') yyless(1); }\n", 'yyless');
  passes(
    code,
    "%array\n%%\nx: { unput(':'); puts(yytext); }\n",
    "%%\nx: { if (a) { unput(':'); return 1; } puts(yytext); }\n",
    "%%\nx: { unput(':'); yytext[1] = 0; puts(yytext); }\n",
    '%%\nxy { unput(yytext[1]); copy(yytext, 1); }\n',
    '%%\nxy { unput(input()); yyless(1); }\n',
  );
});

describe('byte-token', () => {
  const code = 'byte-token';
  finds(code, '%%\n. return *yytext;\n', '.', {
    replay: '\xc3\xa9',
    fix: ['*yytext', 'yytext[0] ? (unsigned char) yytext[0] : 255'],
  });
  finds(code, '%%\n[^\\0] return yytext[0];\n', '[^\\0]', {
    replay: '\xc3\xa9',
    fix: ['yytext', '(unsigned char) yytext'],
  });
  passes(code, '%%\n[^\\0] return (unsigned char) *yytext;\n', '%%\n[-+] return *yytext;\n');
});

describe('unavailable-name', () => {
  const code = 'unavailable-name';
  finds(code, '%%\na yy_push_state(0);\n', 'yy_push_state', { fix: ['%%', '%option stack\n%%'] });
  finds(code, '%option 8bit nounput\n%%\na unput(1);\n', 'unput', { fix: [' nounput', ''] });
  finds(code, '%{\n#define M yymore()\n%}\n%%\na M;\n', 'M', { fix: ['%%', '%option yymore\n%%'] });
  finds(code, '%option c++\n%%\na input();\n', 'input', { fix: ['input', 'yyinput'] });
  finds(code, '%{\nint back = INITIAL;\n%}\n%%\n', 'INITIAL', { fix: ['INITIAL', '0'] });
  finds(code, '%x S\n%{\nvoid f(void) { BEGIN(S); }\n%}\n%%\n', 'S');
  passes(
    code,
    '%option c++\n%%\na yy_push_state(0);\n',
    '%option noinput\n%%\na input();\n%%\nint input(void) { return 0; }\n',
    '%option noinput\n%%\na reader.input();\n',
    '%option nounput\n%%\na {\n#ifdef X\n unput(1);\n#endif\n}\n',
    '%x s\n%{\nint f(int s) { return s; }\n%}\n%%\n',
  );
});

describe('a line counter kept by hand', () => {
  const code = 'uncounted-lines';
  const start = '%%\na return 1;\n\\n line++;\n';
  finds(code, `${start}#.*\\n ;\n`, '#.*\\n', {
    replay: '#\n',
    fix: ['\\n ;', "\\n for (int i = 0; i < yyleng; i++) if (yytext[i] == '\\n') line++;"],
  });
  finds(code, `${start}#.* { line++; }\n`, 'line', { replay: '#\n', fix: ['{ line++; }', '{ }'] });
  finds(code, '%option yylineno\n%%\n\\n { yylineno++; return 1; }\n', 'yylineno', {
    replay: '\n',
    fix: ['yylineno++; ', ''],
  });
  passes(
    code,
    `${start}#.*\\n line++;\n`,
    `${start}#.*\\n count(yytext);\n`,
    `${start}#.*\\n yyless(yyleng - 1);\n`,
    '%%\n\\n lines++;\n#.*\\n ;\n',
  );
});

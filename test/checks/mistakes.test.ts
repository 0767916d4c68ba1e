import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { analyze, expectFindings } from '../support/analyze';
import { runFlex } from '../support/flex';
import { specs } from '../support/random-specs';
import { describeWith, ROOT, runs } from '../support/tools';

const r = String.raw;

describe('the mistakes that people make (model-labelled)', () => {
  const folder = join(ROOT, 'test/fixtures/mistakes');
  for (const row of readFileSync(join(folder, 'expected.tsv'), 'utf8').trim().split('\n').slice(1)) {
    const [file, line, expected] = row.split('\t');
    it(`${file} gets ${expected}`, () => {
      const { diagnostics, source } = analyze(readFileSync(join(folder, file), 'utf8'));
      if (expected === 'quiet')
        assert.deepEqual(
          diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning'),
          [],
        );
      else
        assert.ok(
          diagnostics.some(
            ({ code, severity, span }) =>
              [code, severity].includes(expected) && source.lineOf(span.start) + 1 === Number(line),
          ),
        );
    });
  }
});

/** Each entry is a pattern, rules, or a whole spec. */
function spellings(code, flagged, quiet) {
  const specOf = (text) =>
    text.includes('%%') ? text : `D [0-9]\nWORD [a-z]+\n%x S\n%%\n${text.includes('\n') ? text : `${text}  f();\n`}`;
  const isFlagged = (text) => analyze(specOf(text)).diagnostics.some((each) => each.code === code);
  describe(code, () => {
    it('catches each spelling', () =>
      assert.deepEqual(
        flagged.filter((text) => !isFlagged(text)),
        [],
      ));
    it('leaves sound code alone', () => assert.deepEqual(quiet.filter(isFlagged), []));
  });
}

spellings(
  'suspicious-class',
  [
    '[a-z,A-Z]',
    '[a-z, A-Z]',
    '[+|-]',
    r`[ |\t]`,
    '[if|else]',
    '[^a|b]',
    '[^{D}]',
    '[WORD]',
    '[^:alpha:]',
    '[[a-z][0-9]]',
    '[a-zA-z]',
    '[*-/]',
    '[+-=]',
    '[0-9.-_]',
    "['a'-'z']",
    '["+""-"]',
    '[1-100]',
    '[10-20]',
  ],
  [
    '[,;]',
    '[.,;]',
    '[&|^]',
    '[-+*/]',
    '[!-~]',
    '[ -~]',
    '[!-/:-@]',
    r`[\x21-\x5b]`,
    '[{}]',
    '[{N}]',
    '[[:digit:]]',
    '[][]',
    '[[(]',
    r`["']`,
    '[/|*+?]',
    '[0-9]',
    '[^a,b]',
    '[a-c1-3]',
  ],
);
spellings(
  'suspicious-escape',
  [r`\w+`, r`[\s,]`, r`"\d"`, r`\S`, r`\x{3b1}`, r`\p{L}`, r`\bif\b`, 'N \\d+\n%%\n{N} ;\n'],
  [r`\\d`, r`\n\t`, r`"\\section"`, r`.\b`, r`\x41`],
);
spellings(
  'multibyte-character',
  ['é+', 'a😀?', '[^é]', '[а-я]', 'é{2}', 'L [äö]\n%%\n{L} ;\n'],
  ['"é"+', '(é)+', 'é', r`[\x80-\xff]+`, 'éa+'],
);
spellings('lazy-quantifier', ['a.+?b', '(ab)*?c'], ['"*?"', r`\*?`, '[*+]?', '(a*)?b']);
spellings(
  'literal-anchor',
  ['a|^b', 'a$|b', '(^a)', r`x(\n|$)`, '(^|" ")x', '(a$)'],
  ['^a$', 'a^b', '[(^]', '"(^"', r`(\^a)`, '($[a-z]+)', '&|^', '(@|$)x', '(^=|&=)'],
);
spellings(
  'runaway-delimiter',
  [
    r`\".*\"`,
    "'.+'",
    '"/*".*"*/"',
    '"/*"([^*]|"*"[^/])*"*/"',
    r`"<!--"(.|\n)*"-->"`,
    '"{".*"}"',
    r`L?\"(\\.|[^"])*\"`,
    r`\"\"\"(.|\n)*\"\"\"`,
  ],
  [
    r`\"([^"\\]|\\.)*\"`,
    "'([^']|'')*'",
    r`\"[^"]*\"`,
    '"/*"([^*]|"*"+[^*/])*"*"+"/"',
    '"//".*',
    '"(".*")"',
    '.*"*/"',
    `('[^']*')+`,
    '"/*".*"*/"  yyless(2);\n',
  ],
);
spellings(
  'empty-token-loop',
  ['a*/b', r`^[ \t]*/x`, '(a|"")$', 'a?/b  printf("x");\n'],
  [
    'a+/b',
    'a*/b  BEGIN(S);\n',
    'a*/b  return A;\n',
    'b ;\na*/b ;\n',
    'a*/b  FROM_HEADER;\n',
    '%%\na*/b go();\n%%\nvoid go() { yy_push_state(1); }\n',
  ],
);
spellings(
  'unreachable-alternative',
  ['if ;\nelse|if ;\n', '[a-z] ;\n(a|1)"" ;\n', 'ab ;\na(b|c) ;\n', 'x ;\n{WORD}y|x ;\n'],
  [
    'if ;\n{WORD}|x ;\n',
    'a+ ;\n(a|b)+ ;\n',
    '\\n ;\n.|\\n ;\n',
    'a REJECT;\na|b ;\n',
    '^a ;\na|b ;\n',
    'a ;\n<INITIAL,S>a|b ;\n',
    'a ;\na+|b ;\n',
  ],
);
spellings(
  'detached-action',
  [
    'a\n  return A;\n',
    'a\nprintf("%d", n);\n',
    'a  /* why */\n\n  { f(); }\n',
    'a\n  BEGIN(S);\n',
    '<S>{\n  a\n    n++;\n}\n',
    '<<EOF>>\n{\n  yyterminate();\n}\n',
  ],
  [
    'a\nb  f();\n',
    'a\n  b  return B;\n',
    'a\nreturn  return RETURN;\n',
    'a\nf(x|y)  g();\n',
    'a\n<S>{\n  b ;\n}\n',
    'a\n"(x);"  ;\n',
    'a\nif  { f(); }\n',
  ],
);
spellings(
  'blank-in-pattern',
  [
    'a |b  f();\nc ;\n',
    'end if  return X;\n',
    '{WORD} {D}  f();\n',
    '[a-z] [0-9]+  f();\n',
    '"a" "b"  f();\n',
    '{D} +  { f(); }\n',
    '<S> a  f();\nb ;\n',
    '<S> {\n  a ;\n}\nb ;\n',
    '\t"if"  return IF;\n',
    '  {WORD}  f();\n',
    '  if  return IF;\n',
    '  <S>a  ;\n',
  ],
  [
    'a | /* same */\nb ;\n',
    'a  *p++ = 1;\n',
    'a  (void) f();\n',
    'a  {n++;}\n',
    'a  {ECHO}\n',
    'a  COUNT return A;\n',
    'a  do { f(); } while (0);\n',
    '  int n;\na ;\n',
    '  /*\n  [a-z]+  f();\n  */\na ;\n',
    '  f(1,\n  "x" y);\na ;\n',
    '<S> /* next */\na ;\n',
  ],
);
spellings(
  'bare-definition-name',
  ['WORD+', '(WORD|1)', 'L [a-z]\nID L(L|1)*\n%%\n{ID} ;\n'],
  ['"WORD"', 'WORDS', '{WORD}WORD', 'if "if"\n%%\nif ;\n'],
);
spellings(
  'unknown-condition-in-action',
  ['a BEGIN INITAL;\n', '%x STRING\n%%\na yy_push_state(string);\n'],
  [
    'a BEGIN(S);\n',
    'a BEGIN(elsewhere);\n',
    'a /* BEGIN(INITAL) */;\n',
    '%x STATE\n%%\na BEGIN(state);\n%%\nint state;\n',
  ],
);
spellings(
  'unused-condition',
  [
    '%x S\n%%\n<S>a if (YY_START == S) f();\n',
    '%x S\n%%\na /* BEGIN(S); */\n',
    '%x S T\n%%\na { old = YY_START; BEGIN(T); BEGIN(old); }\n',
  ],
  [
    '%x S\n%%\na BEGIN S;\n',
    '%x S\n%%\na go(S);\n',
    '%x S\n%%\na BEGIN(1);\n',
    '%x S\n%%\n%%\nvoid set(int n) { BEGIN(n); }\n',
  ],
);
spellings(
  'unused-definition',
  ['A a\nB {A}\n%%\n', 'A a\n%%\n"{A}" ;\n'],
  ['A a\nB {A}\n%%\n{B} ;\n', 'A a\n%%\n({A} ;\n'],
);
spellings('missing-eof-rule', ['<S>a ;\n'], ['<S>a ;\n<<EOF>> ;\n', '%s S\n%%\n<S>a ;\n']);
spellings(
  'uncounted-lines',
  [
    '%%\n%%\nvoid yyerror() { f(yylineno); }\n',
    '%option yylineno\n%%\n. ;\n',
    '%%\n"x\\n" yylineno++;\n. f(yylineno);\n',
  ],
  [
    '%option yylineno\n%%\n.|\\n f(yylineno);\n',
    '%%\n\\n ++yylineno;\n. f(yylineno);\n',
    '%{\nextern int yylineno;\n%}\n%%\n',
    '%%\na f("yylineno");\n',
  ],
);
spellings(
  'missing-yywrap',
  ['%%\n%%\nmain()\n{ yylex(); }\n', '%{\nint main(int c, char **v) { return 0; }\n%}\n%%\n'],
  [
    '%option noyywrap\n%%\n%%\nint main() {}\n',
    '%%\n%%\nint yywrap() { return 1; }\nint main() {}\n',
    '%%\nmain return MAIN;\n',
  ],
);
spellings(
  'backing-up',
  ['%option backup\n%%\nabc ;\n', '%option backup\n%%\na*b ;\n'],
  ['%%\nabc ;\n', '%option backup\n%%\nabc ;\n[a-z]+ ;\nxy ;\n'],
);
spellings(
  'not-a-flex-file',
  [
    ';;; lib.l\n(defun f (x) x)\n ; %%',
    '; ModuleID = "a"\ndefine i32 @main() {\n  ret i32 0 ; %%\n}\n',
    'import java.util.*;\n%%\n%class Lexer\n%unicode\n%%\n"a" { return 1; }\n',
    '.TH LS l\n.SH NAME %%\n',
  ],
  ['%%\n(a ;\n', '[a-z]+ ; /* no %% */\n', '%%\n%type  return TYPE;\n'],
);

describe('trailing context', () => {
  it('shows an input that is cut wrongly', () => {
    expectFindings(`
      %%
      ab+/b+c  ;
      ^^^^^^^ warning dangerous-trailing-context: from "abbc" it takes "abb"
    `);
  });

  it('says so when flex warns and no input goes wrong', () =>
    expectFindings('%%\nb |\na$ ;\n^^ warning dangerous-trailing-context: No input was found\n'));
});

describeWith(['flex'], 'dangerous trailing context', () => {
  it('is reported where flex reports it', () => {
    fc.assert(
      fc.property(specs({ maxRules: 4 }), (text) => {
        const { diagnostics, source } = analyze(text);
        const theirs = new Set(
          [...runFlex(text).log.matchAll(/:(\d+): warning, dangerous/g)].map((match) => Number(match[1])),
        );
        assert.deepEqual(
          new Set(
            diagnostics
              .filter(({ code }) => code === 'dangerous-trailing-context')
              .map(({ span }) => source.lineOf(span.start) + 1),
          ),
          theirs,
        );
      }),
      runs(200),
    );
  });
});

import assert from 'node:assert/strict';
import { suppression } from '../../server/src/checks/suppressions';
import { editBetween, fixAll } from '../../server/src/features/fix-all';
import { finish } from '../../server/src/text/task';
import { analyze, dedent, edited, fixesOf, scanText } from '../support/analyze';
import { assertFlexAccepts } from '../support/flex';
import { describeWith } from '../support/tools';

const r = String.raw;
const rule = (pattern) => `%%\n${pattern}  f();\n`;

/** The code, the start of the fix's title, the text before, and the text after. */
const FIXES = [
  [
    'unreachable-rule',
    'Move this rule above',
    `
    %%
      /* names */
    [a-z]+  return ID;
      /* a keyword,
         and its note */
    "if"    {
              return IF;
            }
    `,
    `
    %%
      /* a keyword,
         and its note */
    "if"    {
              return IF;
            }
      /* names */
    [a-z]+  return ID;
    `,
  ],
  [
    'unreachable-rule',
    'Move this rule above',
    '%%\n1 |\n[a-z]+ return A;\nif |\n2 return B;\n',
    '%%\nif return B;\n1 |\n[a-z]+ return A;\n2 return B;\n',
  ],
  [
    'unreachable-rule',
    'Move this rule above',
    '%%\n[a-z]+ return A;\n2  |\nif return B;\n',
    '%%\nif return B;\n[a-z]+ return A;\n2  return B;\n',
  ],
  [
    'unreachable-rule',
    'Move this rule above',
    '%s S\n%%\n[a-z]+ return A;\n<S>{\n  if return B;\n}\n',
    '%s S\n%%\n<S>if return B;\n[a-z]+ return A;\n<S>{\n}\n',
  ],
  [
    'unreachable-rule',
    'Move this rule above',
    '%x S T\n%%\n<S,T>{\n  [a-z]+ return A;\n}\n<S>if return B;\n',
    '%x S T\n%%\n<S>if return B;\n<S,T>{\n  [a-z]+ return A;\n}\n',
  ],
  [
    'unreachable-rule',
    'Move this rule above',
    '%x S\n%%\n<S>{\n\t[a-z]+ return A;\n}\n<S>if return B;\n',
    '%x S\n%%\n<S>{\n\tif return B;\n\t[a-z]+ return A;\n}\n',
  ],
  [
    'unreachable-rule',
    'Move . on',
    '%%\n. return BAD;\na return A;\nb return B;\n',
    '%%\na return A;\nb return B;\n. return BAD;\n',
  ],
  ['unreachable-rule', 'Delete this duplicate', '%%\na return A;\n"a" { return A; }\n', '%%\na return A;\n'],
  ['unreachable-rule', 'Delete this rule', '%%\na return A;\nb |\na return B;\n', '%%\na return A;\nb return B;\n'],
  [
    'accept-conflict',
    'Move . on',
    '%%\n. return BAD;\n  [0-9]+ return N;\n',
    '%%\n[0-9]+ return N;\n  . return BAD;\n',
  ],
  [
    'accept-conflict',
    'Move this rule above',
    '%%\n[ab]+ return A;\n[bc]+ return B;\n',
    '%%\n[bc]+ return B;\n[ab]+ return A;\n',
  ],
  ['unreachable-alternative', 'Remove', '%%\na ;\nb|a|c ;\n', '%%\na ;\nb|c ;\n'],
  ['nullable-pattern', 'Require', rule('[0-9]*'), rule('[0-9]+')],
  ['nullable-pattern', 'Require', rule('a?(b|"")c{0,2}'), rule('a(b|"")c{0,2}|(b)c{0,2}|c{1,2}')],
  ['empty-token-loop', 'Require', rule('" "*$'), rule('" "+$')],
  ['default-rule', 'Add a rule', '%%\n.     return A;\n\n%%\n', '%%\n.     return A;\n\\n    ;\n\n%%\n'],
  [
    'default-rule',
    'Add a rule for unmatched input in S',
    '%x S\n%%\n.|\\n  ;\n',
    '%x S\n%%\n.|\\n  ;\n<S>.|\\n  ECHO;\n',
  ],
  [
    'missing-eof-rule',
    'Add',
    '%x S\n%%\n<S>{\n  a ;\n}\n',
    '%x S\n%%\n<S>{\n  a ;\n  <<EOF>>  { fprintf(stderr, "end of input in S\\n"); yyterminate(); }\n}\n',
  ],
  ['unused-definition', 'Remove', 'A a\nB b\n%%\n{B} ;\n', 'B b\n%%\n{B} ;\n'],
  ['unused-condition', 'Remove', '%x A B C\n%%\na { BEGIN A; BEGIN C; }\n', '%x A C\n%%\na { BEGIN A; BEGIN C; }\n'],
  ['unused-condition', 'Remove', '%x A\n%%\n', '%%\n'],
  ['detached-action', 'Join', '%%\na\n{\n  f(1, 2);\n}\n', '%%\na  {\n  f(1, 2);\n}\n'],
  ['blank-in-pattern', 'Remove the blanks', '%%\nyes | no | "may be"  f();\nx ;\n', '%%\nyes|no|"may be"  f();\nx ;\n'],
  ['blank-in-pattern', 'Match the blank', '%%\nend if  return X;\n', '%%\nend" "if  return X;\n'],
  ['blank-in-pattern', 'Remove the indentation', '%%\n  [0-9]+  f();\n', rule('[0-9]+')],
  ['blank-in-pattern', 'Remove the blank', '%x S\n%%\n<S> {\n  a ;\n}\nb ;\n', '%x S\n%%\n<S>{\n  a ;\n}\nb ;\n'],
  ['bare-definition-name', 'Change', `W [a-z]\n${rule('W+')}`, `W [a-z]\n${rule('{W}+')}`],
  ...[
    ['[+,*,/]', '[+*/]'],
    ['[+|-]', r`[+\-]`],
    ['[if|do]', '(if|do)'],
    ['[:digit:]', '[[:digit:]]'],
    ['[+-/]', r`[+\-/]`],
    ['[A-z_]', '[A-Za-z_]'],
    ['[[:upper:][0-7]]', '[[:upper:]0-7]'],
    ["['a'-'z']", '[a-z]'],
  ].map(([before, after]) => ['suspicious-class', 'Change', rule(before), rule(after)]),
  ['suspicious-class', 'Change', `D [0-9]\n${rule('[{D}_]')}`, `D [0-9]\n${rule('[0-9_]')}`],
  ['suspicious-class', 'Change', `D a|b\n${rule('[{D}_]')}`, `D a|b\n${rule('({D}|[_])')}`],
  ...[
    [r`\d+`, '[0-9]+'],
    [r`[\s,]`, '[[:space:],]'],
    ['\\u03b1+', r`"\xce\xb1"+`],
  ].map(([before, after]) => ['suspicious-escape', 'Change', rule(before), rule(after)]),
  ...[
    ['[éü]', '(é|ü)'],
    ['[a-zé]+', '([a-z]|é)+'],
    ['é+', '(é)+'],
    ['[а-я]', r`(\xd0[\xb0-\xbf]|\xd1[\x80-\x8f])`],
  ].map(([before, after]) => ['multibyte-character', 'Change', rule(before), rule(after)]),
  ['lazy-quantifier', 'Change to [', rule('"<".*?">"'), rule(r`"<"[^\n>]*">"`)],
  ['lazy-quantifier', 'Change to *', rule('ab+?'), rule('ab*')],
  ['literal-anchor', 'Move', rule('(^a)b'), rule('^(a)b')],
  ['literal-anchor', 'Escape', rule('a$|b'), rule(r`a\$|b`)],
  ['runaway-delimiter', 'Change', rule(r`"/*"(.|\n)*"*/"`), rule('"/*"([^*]|"*"+[^*/])*"*"*"*/"')],
  ['runaway-delimiter', 'Change', rule(r`\"([^"\n]|\\.)*\"`), rule(r`\"([^"\\\n]|\\.)*\"`)],
  ['unknown-condition-in-action', 'Change', '%x STRING\n%%\na BEGIN(STRNG);\n', '%x STRING\n%%\na BEGIN(STRING);\n'],
  ['uncounted-lines', 'Add %option', '%%\n.|\\n f(yylineno);\n', '%option yylineno\n%%\n.|\\n f(yylineno);\n'],
  ['uncounted-lines', 'Add a rule', '%option yylineno\n%%\n.   ;\n', '%option yylineno\n%%\n.   ;\n\\n  ECHO;\n'],
  [
    'missing-yywrap',
    'Add',
    '%option 8bit\n%%\n%%\nint main() {}\n',
    '%option 8bit\n%option noyywrap\n%%\n%%\nint main() {}\n',
  ],
  ['test-failed', 'Record', '%%\n  /* @test "a" => B */\na return A;\n', '%%\n  /* @test "a" => A */\na return A;\n'],

  ['undefined-definition', 'Change', `DIGIT [0-9]\n${rule('{DIGT}')}`, `DIGIT [0-9]\n${rule('{DIGIT}')}`],
  ['undefined-definition', 'Define', rule('{DIGIT}'), `DIGIT  [0-9]\n${rule('{DIGIT}')}`],
  ['undefined-definition', 'Remove the indentation', `  D [0-9]\n${rule('{D}')}`, `D [0-9]\n${rule('{D}')}`],
  ['undeclared-condition', 'Change', `%x STRING\n${rule('<STRNG>a')}`, `%x STRING\n${rule('<STRING>a')}`],
  ['undeclared-condition', 'Declare', rule('<S>a'), `%x S\n${rule('<S>a')}`],
  ['misplaced-comment', 'Indent', '%%\n/* one\n two\nthree */\na ;\n', '%%\n  /* one\n two\n  three */\na ;\n'],
  ['misplaced-comment', 'Convert', '%%\na ;\n// b[[ */\n', '%%\na ;\n  /* b[ [ * / */\n'],
  ['misplaced-comment', 'Convert', '// note\n%%\n', '/* note */\n%%\n'],
  ['misplaced-comment', 'Move', `D [0-9] // digit\n${rule('{D}')}`, `D [0-9]\n/* digit */\n${rule('{D}')}`],
  ['misplaced-comment', 'Move', '%option main /* why */\n%%\n', '%option main\n/* why */\n%%\n'],
  ['unclosed-quote', 'Convert', "%%\na f(); // can't\n", "%%\na f(); /* can't */\n"],
  ['m4-brackets', 'Separate', '%%\na ;\n  /* [[ */\n', '%%\na ;\n  /* [ [ */\n'],
  ['missing-final-newline', 'Add', '%%\na ;', '%%\na ;\n'],
  ['missing-rules-section', 'Add', 'A a\n', 'A a\n%%\n'],
  ['missing-rules-section', 'Remove', ' %%\n', '%%\n'],
  ['byte-order-mark', 'Remove', '\ufeff%%\n', '%%\n'],
  ['blank-in-definition', 'Remove', `B a | " "\n${rule('{B}')}`, `B a|" "\n${rule('{B}')}`],
  ['duplicate-condition', 'Remove', '%x A A\n%%\n', '%x A\n%%\n'],
  ['duplicate-definition', 'Remove', 'A a\nA a\n%%\n', 'A a\n%%\n'],
  [
    'duplicate-eof-rule',
    'Move',
    '%x S\n%%\n<<EOF>> f();\n<S><<EOF>> g();\n',
    '%x S\n%%\n<S><<EOF>> g();\n<<EOF>> f();\n',
  ],
  ['duplicate-eof-rule', 'Delete', '%%\n<*><<EOF>> f();\n<*><<EOF>> g();\n', '%%\n<*><<EOF>> f();\n'],
  ['eight-bit-byte', 'Add', `%option full\n${rule('é')}`, `%option full\n%option 8bit\n${rule('é')}`],
  ['empty-alternative', 'Change', rule('||'), rule('"||"')],
  ['missing-operand', 'Change', rule('++'), rule('"++"')],
  ['missing-operand', 'Escape', rule('*a'), rule(r`\*a`)],
  ['misplaced-context', 'Escape', rule('(a/b)'), rule(r`(a\/b)`)],
  ['unbalanced-parenthesis', 'Change', rule('('), rule('"("')],
  ['invalid-class', 'Escape', rule('[a-z-_]'), rule(r`[a-z\-_]`)],
  ['reversed-range', 'Escape', rule('[+-*]'), rule(r`[+\-*]`)],
  ['reversed-range', 'Change', rule('[z-a]'), rule('[a-z]')],
  ['invalid-repeat', 'Change', rule('a{,3}b'), rule('a{0,3}b')],
  ['invalid-condition-list', 'Change', rule('<='), rule('"<="')],
  ['invalid-condition-list', 'Change', `%x A B\n${rule('<A, B>a')}`, `%x A B\n${rule('<A,B>a')}`],
  ['invalid-condition-list', 'Separate', '%x A, B\n%%\n', '%x A B\n%%\n'],
  ['option-value', 'Put', '%option prefix=p\n%%\n', '%option prefix="p"\n%%\n'],
  ['unknown-option', 'Change', '%option noyywarp\n%%\n', '%option noyywrap\n%%\n'],
  ['unknown-option', 'Remove', '%option main, stack\n%%\n', '%option main stack\n%%\n'],
  ['stray-text', 'Put', '#include <a.h>\n#include <b.h>\n%%\n', '%{\n#include <a.h>\n#include <b.h>\n%}\n%%\n'],
  ['stray-text', 'Begin', '/* c */ %option main\n%%\n', '/* c */\n%option main\n%%\n'],
  ['unclosed-block', 'Move', '%{\nint n;\n  %}\n%%\n', '%{\nint n;\n%}\n%%\n'],
  ['unclosed-brace', 'Add', '%%\na { f();\nb { g(); }\n', '%%\na { f(); }\nb { g(); }\n'],
  ['unclosed-brace', 'Add', '%x S\n%%\n<S>{\n  a { f();\n  b ;\n}\n', '%x S\n%%\n<S>{\n  a { f(); }\n  b ;\n}\n'],
  ['unclosed-scope', 'Close', '%x S\n%%\n<S>{\n  a ;\nb ;\n', '%x S\n%%\n<S>{\n  a ;\n}\nb ;\n'],
  ['unclosed-scope', 'Change', rule('{'), rule('"{"')],
];

function applied(code, title, before) {
  const bench = analyze(before);
  const offered = bench.diagnostics.filter((each) => each.code === code).flatMap((finding) => fixesOf(bench, finding));
  return (
    offered.find((fix) => fix.title.startsWith(title))?.text ?? `not offered among: ${offered.map((fix) => fix.title)}`
  );
}

describe('quick fixes', () => {
  for (const [code, title, before, after] of FIXES)
    it(`${code}: ${title}`, () => assert.equal(applied(code, title, before), dedent(after)));

  it('keep CRLF line ends', () => {
    const crlf = (text) => dedent(text).replaceAll('\n', '\r\n');
    for (const [code, title, before, after] of FIXES)
      assert.equal(applied(code, title, crlf(before)), crlf(after), code);
  });

  it('are withheld when they would kill another rule', () => {
    assert.match(
      applied('unreachable-rule', 'Move', '%%\na return A;\n[a] return B;\n'),
      /^not offered among: Delete this rule$/,
    );
    assert.match(applied('suspicious-escape', 'Change', '%%\n\\d+ ;\n0 ;\n'), /^not offered/);
  });
});

describeWith(['flex'], 'the result of each quick fix', () => {
  it('is accepted by flex', () =>
    FIXES.forEach(([code, title, before]) => assertFlexAccepts(applied(code, title, before))));
});

describe('fixing all', () => {
  it('applies what keeps the behaviour, and nothing else', () => {
    const bench = analyze(
      '// note\nUNUSED x\nMEANT y\n%%\n[0-9]* return N;\n[a-z]+ return ID;\nif return IF;\n7 return N;\nMEANT ;',
    );
    const { source, count } = finish(fixAll(bench));
    assert.deepEqual(
      [source.bytes, count],
      ['/* note */\nMEANT y\n%%\n[0-9]+ return N;\n[a-z]+ return ID;\nif return IF;\nMEANT ;\n', 5],
    );
    assert.equal(edited(bench, [editBetween(bench.source, source)]), source.bytes);
  });
});

describe('lexlens-ignore', () => {
  const codes = (text) =>
    analyze(text)
      .diagnostics.map(({ code }) => code)
      .filter((code) => code !== 'default-rule');

  it('silences the named codes on the next rule or definition only', () => {
    const text =
      '/* lexlens-ignore unused-definition */\nA a\nB b\n%%\na ;\n  /* lexlens-ignore lazy-quantifier, unreachable-rule -- kept for old times */\n  /* why */\n\na ;\n\na ;\n';
    assert.deepEqual(codes(text), ['unused-definition', 'unreachable-rule']);
  });

  it('does not silence other codes, or errors', () => {
    assert.deepEqual(
      codes('%%\n  /* lexlens-ignore unreachable-rule */\na* ;\n  /* lexlens-ignore undefined-definition */\n{X} ;\n'),
      ['nullable-pattern', 'undefined-definition'],
    );
  });

  it('is written where flex accepts it', () => {
    const bench = analyze('%x S\n%%\n<S>a* ;\n');
    const texts = bench.diagnostics
      .flatMap((finding) => fixesOf(bench, { ...finding, fixes: () => [suppression(bench.spec, finding)] }))
      .map(({ text }) => text);
    assert.equal(texts.length, bench.diagnostics.length);
    assert.ok(
      texts.includes('%x S\n%%\n  /* lexlens-ignore nullable-pattern */\n<S>a* ;\n') &&
        texts.includes('/* lexlens-ignore missing-eof-rule */\n%x S\n%%\n<S>a* ;\n'),
    );
  });
});

describe('a range of letters, rewritten as bytes', () => {
  it('matches the code points in it and no others', () => {
    for (const [low, high] of [
      [0xa1, 0x10ffff],
      [0x7c1, 0x1041],
      [0xd7fe, 0xe001],
      [0x4e00, 0x9fa5],
    ]) {
      const bench = analyze(`%%\n[${String.fromCodePoint(low)}-${String.fromCodePoint(high)}] ;\n`);
      const [{ text }] = fixesOf(
        bench,
        bench.diagnostics.find(({ code }) => code === 'multibyte-character'),
      );
      const fixed = analyze(text);
      const edges = [low, high, 0x7ff, 0xfff, 0xd7fe, 0xe001, 0xffff, 0x3ffff].flatMap((code) => [
        code - 1,
        code,
        code + 1,
      ]);
      for (const code of edges.filter((each) => each <= 0x10ffff)) {
        const [first] = scanText(fixed, String.fromCodePoint(code)).tokens;
        assert.equal(first.rule !== undefined, low <= code && code <= high, code.toString(16));
      }
    }
  });
});

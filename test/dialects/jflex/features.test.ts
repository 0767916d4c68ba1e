import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCup } from '../../../server/src/dialects/jflex/cup';
import { JFLEX } from '../../../server/src/dialects/jflex/jflex';
import { hoverAt } from '../../../server/src/features/hover/hover';
import { MARKDOWN } from '../../../server/src/features/markup';
import { rename } from '../../../server/src/features/rename';
import { Source } from '../../../server/src/text/source';
import { analyze, analyzeAt, edited, fixesOf, scanText } from '../../support/analyze';
import { ROOT } from '../../support/tools';

const dialect = JFLEX;
const spec = (rules, declarations = '') => `%%\n%xstate S\n${declarations}\n%%\n${rules}\n`;
const ALL = '<YYINITIAL, S> [^] { }';

/** The lines that the fixes of each finding with this code bring in. */
function found(code, text, settings = {}) {
  const bench = analyze(text, { dialect, ...settings });
  const added = (fix) => fix.text.split('\n').filter((line) => !text.split('\n').includes(line));
  return bench.diagnostics
    .filter((each) => each.code === code)
    .map((finding) => fixesOf(bench, finding).flatMap(added));
}

const names = (text, input) =>
  scanText(analyze(text, { dialect }), input)
    .tokens.map(({ name, kind, uncertain }) => (kind === 'skipped' ? '_' : name) + (uncertain ? '?' : ''))
    .join(' ');

describe('JFlex actions', () => {
  it('names a token by the constant that is returned, 0 included', () => {
    const members = '%{\nstatic final int ZERO = 0;\nSymbol symbol(int type) { return new Symbol(type, yyline); }\n%}';
    const rules =
      'a { return symbol(sym.A); }\nb { return new Symbol(sym.B, yytext()); }\nc { return ZERO; }\nd { return Types.D; }';
    assert.equal(names(spec(rules, members), 'abcd'), 'A B ZERO D');
  });

  it('follows yybegin and yypushback, which counts UTF-16 units', () => {
    assert.equal(names(spec('a [^] { yypushback(2); yybegin(S); return A; }\n<S> [^] { return B; }'), 'a😀'), 'A B');
  });

  it('marks what other classes decide', () =>
    assert.equal(names(spec('a { return table.kindOf(yytext(), ID); }'), 'a'), 'ID?'));
});

describe('shared checks in a JFlex spec', () => {
  it('finds nothing in the example, whose tests pass', () => {
    assert.deepEqual(
      analyze(readFileSync(join(ROOT, 'examples/calc.jflex'), 'utf8'), { dialect }).diagnostics.map(
        ({ message }) => message,
      ),
      [],
    );
  });

  for (const [code, rules, fixes] of [
    [
      'default-rule',
      'a { yybegin(S); }\n<S> [^] { }',
      [[`<YYINITIAL>[^]  { System.err.println("unexpected character '" + yytext() + "'"); }`]],
    ],
    ['empty-token-loop', `[0-9]* { }\n<S> [^] { }`, [['[0-9]+ { }']]],
    ['empty-token-loop', `[0-9]* { }\n${ALL}`, []],
    ['empty-token-loop', `[0-9]* { yybegin(S); }\n<S> [^] { }`, []],
    ['endless-loop', `a { yypushback(yylength()); }\n${ALL}`, [[]]],
    ['endless-loop', `"" { yybegin(S); }\n<S> a { }\n<S> "" { yybegin(YYINITIAL); }`, [[]]],
    [
      'endless-eof',
      `a { yybegin(S); }\n<S> <<EOF>> { System.err.println("open"); }\n${ALL}`,
      [['<S> <<EOF>> { System.err.println("open"); return null; }']],
    ],
    [
      'trapped-condition',
      `\\" { yybegin(S); }\n<S> \\" { return TEXT; }\n${ALL}`,
      [['<S> \\" { yybegin(YYINITIAL); return TEXT; }']],
    ],
    [
      'missing-return',
      `a { return new Symbol(sym.A); }\nb { new Symbol(sym.B); }\n${ALL}`,
      [['b { return new Symbol(sym.B); }']],
    ],
    ['unknown-condition-in-action', `a { yybegin(YYINITAL); }\n${ALL}`, [['a { yybegin(YYINITIAL); }']]],
  ])
    it(`${fixes.length > 0 ? 'finds' : 'has no'} ${code} in ${JSON.stringify(rules)}`, () =>
      assert.deepEqual(found(code, spec(rules)), fixes));

  it('rates unmatched line ends by how common they are', () => {
    const level = (rules) =>
      analyze(`%%\n%%\n${rules} { }\n`, { dialect }).diagnostics.find(({ code }) => code === 'default-rule').severity;
    assert.deepEqual(['a', '.', '. | \\n', '. | \\r | \\n'].map(level), ['warning', 'warning', 'information', 'hint']);
  });

  it('does not warn of a gap that no input leads to', () => {
    const level = (action) =>
      analyze(`%%\n%xstate S\n%%\n"-" { ${action} }\n[^] { }\n<S> "-"+ { yybegin(YYINITIAL); }\n`, {
        dialect,
      }).diagnostics.find(({ code }) => code === 'default-rule').severity;
    assert.deepEqual(['yybegin(S);', 'yypushback(1); yybegin(S);'].map(level), ['warning', 'hint']);
  });

  it('compares the tokens with those of a CUP grammar', () => {
    const cup =
      'parser code {: int terminal; :};\nterminal PLUS, MINUS;\nterminal List<String> WORDS;\nnon terminal sum;\nsum ::= WORDS:w PLUS {: f(); :} | MINUS;\n';
    const grammar = readCup(Source.fromText(cup), 'sum.cup', '/sum.cup');
    assert.deepEqual([...grammar.tokens.keys()], ['PLUS', 'MINUS', 'WORDS']);
    const rules = (plus) =>
      spec(
        `"+" { return new Symbol(sym.${plus}); }\n"-" { return new Symbol(sym.MINUS); }\nw { return new Symbol(sym.WORDS); }`,
      );
    assert.deepEqual(found('undeclared-token', rules('PLUSS'), { grammar }), [
      ['"+" { return new Symbol(sym.PLUS); }'],
    ]);
    assert.equal(found('token-never-returned', rules('MINUS'), { grammar }).length, 1);
    assert.equal(found('token-never-returned', rules('PLUS'), { grammar }).length, 0);
  });
});

describe('editing a JFlex spec', () => {
  const labels = (text) => {
    const { spec: read, offset } = analyzeAt(text, { dialect });
    return JFLEX.completionsAt(read, offset)?.items.map(({ label }) => label);
  };
  const hover = (text) => {
    const { spec: read, offset, analysis } = analyzeAt(text, { dialect });
    return hoverAt(read, offset, analysis, MARKDOWN)?.text;
  };

  it('completes macros, states, directives and methods', () => {
    assert.deepEqual(labels(spec('{D‸', 'Digit = [0-9]')), ['Digit']);
    assert.deepEqual(labels(spec('<‸')), ['YYINITIAL', 'S']);
    assert.deepEqual(labels(spec('a { yybegin(‸); }')), ['YYINITIAL', 'S']);
    assert.ok(labels(spec('a { }', '%cl‸'))?.includes('%class'), '%class');
    assert.ok(labels(spec('a { yy‸ }'))?.includes('yypushback'), 'yypushback');
    assert.equal(labels(spec('a { /* yy‸ */ }')), undefined);
  });

  it('explains directives, operators and methods, and gives sets in characters', () => {
    assert.match(hover(spec('a { }', '%c‸up')), /CUP/);
    assert.match(hover(spec('a ‸~b { }')), /up to and including/);
    assert.match(hover(spec('a { yypush‸back(1); }')), /back to the input/);
    assert.match(hover(spec('‸[α-ω]+ { }')), /first\W+\[α-ω\]/);
  });

  it('renames a state in prefixes and in code, but to no keyword', () => {
    const bench = analyzeAt(spec('a { yybegin(S); }\n<‸S> a { }'), { dialect });
    assert.equal(
      edited(bench, rename(bench.spec, bench.offset, 'TEXT')),
      spec('a { yybegin(TEXT); }\n<TEXT> a { }').replace('xstate S', 'xstate TEXT'),
    );
    assert.throws(() => rename(bench.spec, bench.offset, 'class'), /Java constant/);
  });
});

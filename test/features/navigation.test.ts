import assert from 'node:assert/strict';
import fc from 'fast-check';
import { coloursOf } from '../../server/src/features/colours';
import { foldsOf } from '../../server/src/features/folding';
import { outlineOf } from '../../server/src/features/outline';
import { rename } from '../../server/src/features/rename';
import { selectionsAt } from '../../server/src/features/selection';
import { analyze, analyzeAt, dedent, edited } from '../support/analyze';
import { tablesOf } from '../support/flex';
import { specs } from '../support/random-specs';
import { describeWith, runs } from '../support/tools';

const renamed = (text, name) => {
  const bench = analyzeAt(text);
  return edited(bench, rename(bench.spec, bench.offset, name));
};

describe('rename', () => {
  it('changes a definition where flex expands it, and nowhere else', () => {
    const text = (name) => `${name} [0-9]\nN {${name}}+\n%%\n{${name}}"{D}"[{D}]  { f(D); /* {D} */ }\n`;
    assert.equal(renamed(text('D').replace('N {', 'N {‸'), 'two-words'), text('two-words'));
  });

  it('changes a condition in prefixes, code and tests, but not in strings, comments, classes or tokens', () => {
    const text = (name) =>
      dedent(`
      %{
      enum { STR };
      #define OPEN \\
        BEGIN ${name}
      %}
      %x ${name} STRING
      %%
        /* @test <${name}> "STR" */
      <INITIAL,${name}>[STR]  { yy_push_state(${name}); puts("STR"); /* STR */ return STR; }
      <${name}>{
        a  { if (YY_START == ${name}) BEGIN(STRING); old = ${name}; p->STR; }
      }
      %%
      int inside(int s) { switch (s) { case ${name}: return ${name}; } }
    `);
    assert.equal(renamed(text('STR').replace('state(S', 'state(S‸'), 'TEXT'), text('TEXT'));
  });

  it('works in a half-typed file', () => {
    assert.equal(
      renamed('%x ‸S\nD a\n%%\n<S>({D} { BEGIN(S\n<S,>b\n', 'T'),
      '%x T\nD a\n%%\n<T>({D} { BEGIN(T\n<T,>b\n',
    );
    assert.equal(renamed('‸D a\n%%\n({D}|  ;\n{D}"x', 'E'), 'E a\n%%\n({E}|  ;\n{E}"x');
  });

  it('refuses clashes and invalid names', () => {
    const spec = '%x S T\nD a\nE b\n%%\n{D}{NEW} { return NUM; }\n';
    const at = (name) => spec.replace(name, `‸${name}`);
    for (const [symbol, name, reason] of [
      ['D a', 'E', /exists/],
      ['D a', 'NEW', /exists/],
      ['D a', '1x', /no valid name/],
      ['S T', 'T', /exists/],
      ['S T', 'INITIAL', /exists/],
      ['S T', 'a-b', /C macro/],
      ['S T', 'int', /C macro/],
      ['S T', 'NUM', /already uses/],
      ['return', 'x', /Only definitions/],
    ]) {
      assert.throws(() => renamed(at(symbol), name), reason);
    }
    assert.throws(() => renamed('%%\n<‸INITIAL>a ;\n', 'X'), /built into flex/);
  });
});

describeWith(['flex'], 'renaming everything', () => {
  it("leaves flex's tables unchanged", () => {
    fc.assert(
      fc.property(specs(), (text) => {
        const after = [
          ['%s ', 'Soft'],
          ['%x ', 'Hard'],
          ['%x Hard\n', 'a-part'],
        ].reduce((spec, [before, name]) => renamed(spec.replace(before, `${before}‸`), name), text);
        assert.doesNotMatch(after, /\{D\}|[<,][SX]>/);
        assert.equal(tablesOf(after), tablesOf(text));
      }),
      runs(20),
    );
  });
});

const SPEC = `
  %{
  int n;
  int m;
  %}
  %x S
  D [0-9]
  %%
    /* one
       two */
  <S>{
    {D}+ {
      return NUM;
    }
  }
  %%
  int main(void)
  {
    return 0;
  }
`;

describe('structure', () => {
  const shape = (entries) =>
    entries
      .map(({ kind, name, children }) => `${kind} ${name}${children.length ? ` [${shape(children)}]` : ''}`)
      .join(', ');

  it('gives an outline', () =>
    assert.equal(
      shape(outlineOf(analyze(SPEC).spec)),
      'condition S, definition D, scope <S> [rule {D}+], function main',
    ));
  it('gives one for a half-typed file', () =>
    assert.equal(
      shape(outlineOf(analyze('%x S\n%%\n<S>{\n  (a { f(\n  b ;\n').spec)),
      'condition S, scope <S> [rule (a, rule b]',
    ));

  it('folds blocks, comments, scopes, actions and sections', () => {
    const folds = (text) =>
      foldsOf(analyze(text).spec)
        .map(({ startLine, endLine }) => `${startLine}-${endLine}`)
        .join(' ');
    assert.equal(folds(SPEC), '0-2 6-13 7-8 9-12 10-11 14-18 16-17');
    assert.equal(folds('%%\na {\n  f();\n  g();\nb ;\n'), '0-4 1-3');
  });

  it("grows a selection along the pattern's tree", () => {
    const steps = (text) => {
      const { spec, offset, source } = analyzeAt(text);
      return selectionsAt(spec, offset)
        .slice(0, -1)
        .map((span) => source.show(span));
    };
    assert.deepEqual(steps('%%\nx(a‸b|c)+ f();\n'), [
      'b',
      'ab',
      'ab|c',
      '(ab|c)',
      '(ab|c)+',
      'x(ab|c)+',
      'x(ab|c)+ f();',
    ]);
    assert.deepEqual(steps('%%\n([a‸b]| f();\n'), ['[ab]', '([ab]|', '([ab]| f();']);
    assert.deepEqual(steps('%%\na { f(o‸ne, 2); }\n'), ['one', '(one, 2)', '{ f(one, 2); }', 'a { f(one, 2); }']);
  });
});

describe('colours', () => {
  const colours = (text) => {
    const { analysis, source } = analyze(text);
    return coloursOf(analysis)
      .map((each) => `${source.show(each)}:${each.type}${each.modifier ? `.${each.modifier}` : ''}`)
      .join(' ');
  };

  it('tell operators from literals, and end where the pattern does', () => {
    assert.equal(
      colours('%x S\n%%\n<S>^é"+"\\*+(a$)$ BEGIN(S);\n'),
      '%x:keyword S:type.declaration %%:keyword S:type ^:keyword é"+"\\*:string +:operator (:operator a$:string ):operator $:keyword S:type',
    );
  });

  it('fade a dead rule, and what flex drops after |', () =>
    assert.equal(colours('%%\n. ;\na | b\n'), '%%:keyword .:regexp a:string.unreachable |:keyword  b:comment'));
  it('cover what can be read of a half-typed rule', () =>
    assert.equal(colours('%%\n({D}|"a'), '%%:keyword (:operator {D}:variable |:operator'));
});

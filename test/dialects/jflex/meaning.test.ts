import assert from 'node:assert/strict';
import { testsOf } from '../../../server/src/spec/test-comments';
import { analyze, expectFindings, expectNone } from '../../support/analyze';
import { jflexSettings } from '../../support/jflex-specs';

const r = String.raw;
const JFLEX = jflexSettings({ rules: '[0-9] { }\n' });

describe('the model of a JFlex spec', () => {
  it('ranks rules by the lines of their actions', () => {
    const { spec } = analyze('%%\n%%\na |\nb { } <YYINITIAL> c { }\n%include rules\n', JFLEX);
    assert.deepEqual(
      spec.conditions[0].rules.map(({ written }) => written.text),
      ['[0-9]', 'c', 'a', 'b'],
    );
    assert.deepEqual(
      spec.files.map(({ path }) => path),
      [undefined, 'rules'],
    );
  });

  it('gives each state its own <<EOF>> rule, or else the general one', () => {
    const { spec } = analyze('%%\n%x A B\n%%\n<<EOF>> { all(); }\n<A> <<EOF>> { own(); }\na { }\n', JFLEX);
    assert.deepEqual(
      spec.conditions.map(({ eofRule }) => eofRule.code.text),
      ['{ all(); }', '{ own(); }', '{ all(); }'],
    );
  });

  it('finds tests among the rules', () =>
    assert.equal(testsOf(analyze('%%\n%%\n/* @test "a" => 1 */\na { }\n', JFLEX).spec).length, 1));

  it('counts a macro in a class as used', () =>
    expectNone('unused-definition', '%%\nD = [0-9]\n%%\n[{D}_] { }\n', JFLEX));

  it('writes macros out', () => {
    const { spec } = analyze('%%\nD = [0-9]\nN = {D}+ | x\n%%\n{N} /* c */ [{D}_] { }\n', JFLEX);
    assert.equal(spec.dialect.expanded(spec, spec.rules[0].written), '([0-9]+ | x) [[0-9]_]');
  });

  it('says which Unicode data is lacking, and calls no name of it wrong', () =>
    expectFindings(
      r`
      %%
      %unicode 2.0
      ^^^^^^^^ information unicode-version: lacks the data of Unicode 2.0
      %%
      \p{Composite} { }
      ^^^^^^^^^^^^^ warning limit-exceeded: not analysed
      `,
      JFLEX,
    ));
});

describe('jflex-bug', () => {
  it('marks each bug that changes the scanner', () =>
    expectFindings(
      r`
      %%
      A = a
          ^ warning jflex-bug: above %caseless
      %caseless
      %%
      [0-9] x { }
      [ \d] { }
       ^ warning jflex-bug: drops a blank
      ("" | b+ c) d { }
       ^^ warning jflex-bug: first alternative
      "eee" |
            ^ warning jflex-bug: lookahead
      f / g { }
      "\U01F600" / h { }
      ^^^^^^^^^^ warning jflex-bug: counts a quoted character
      {A} [a] { }
      k { } <YYINITIAL> [k-m] { }
      ^ warning jflex-bug: prefers the later
      `,
      JFLEX,
    ));

  it('marks a rule that an included one overtakes, and a string beyond the alphabet', () =>
    expectFindings(
      `
      %%
      %7bit
      %%
      "é" { }
       ^ warning jflex-bug: outside the alphabet
      1 { }
      ^ warning jflex-bug: across included files
      %include rules
      `,
      JFLEX,
    ));

  it('is silent where the scanner is the one that was meant', () =>
    expectNone(
      'jflex-bug',
      r`
      %%
      A = a
      %caseless
      %%
      [ \s] { }
      ("" | b+) {A} { }
      "\U01F600" { }
      k { } <YYINITIAL> m { }
      %include rules
      `,
      JFLEX,
    ));
});

import assert from 'node:assert/strict';
import { analyze, fixesOf } from '../support/analyze';

/** Each finding above hint on one rule, as its code and the line after each of its fixes. */
function cures(line) {
  const bench = analyze(`%%\n${line}\n.|\\n  ;\n`);
  return bench.diagnostics
    .filter(({ severity }) => severity !== 'hint')
    .map((finding) => [finding.code, ...fixesOf(bench, finding).map(({ text }) => text.split('\n')[1])]);
}

describe('one mistake, one cure', () => {
  for (const [line, cured] of [
    ['go( |-)to  f();', 'go(" "|-)to  f();'],
    ['go(-| )to  f();', 'go(-|" ")to  f();'],
    ['a( b)*( c)?  f();', 'a(" "b)*(" "c)?  f();'],
    ['(a | b)c  f();', '(a|b)c  f();'],
  ])
    it(`blames the blank in ${line}`, () =>
      assert.deepEqual(
        cures(line).map(([, ...lines]) => lines),
        [[cured]],
      ));

  it('does not take a parenthesis in the action for the end of a group', () => {
    for (const line of ["(a  return ')';", "(a  { return ')'; }", '(a  f(x);'])
      assert.deepEqual(cures(line), [['unbalanced-parenthesis']]);
  });

  it('keeps C code after a | out of the pattern', () => {
    assert.deepEqual(cures('"a" | f();'), [['blank-in-pattern', '"a"   f();']]);
    assert.deepEqual(cures('a | { return A; }'), [['blank-in-pattern', 'a   { return A; }']]);
    assert.deepEqual(cures('a | b | return A;'), [['blank-in-pattern', 'a|b   return A;']]);
    assert.deepEqual(cures('a | b  f();'), [['blank-in-pattern', 'a|b  f();']]);
  });

  it('blames lone carriage returns, whatever they hide', () => {
    for (const text of ['%{\rint x;\r%}\r%%\ra ;\r', '%{\nint x;\r%}\n%%\na ;\n', '/* a */\r %%\ra ;\r']) {
      const { diagnostics } = analyze(text);
      assert.deepEqual(
        diagnostics.map(({ message }) => /lone carriage return/.test(message)),
        [true],
      );
    }
  });

  it('says that an option needs a newer flex', () => {
    for (const option of ['noyyinput', 'emit="c99"', 'bufsize=100', 'yyterminate="return 0"'])
      assert.match(analyze(`%option ${option}\n%%\n`).diagnostics[0].message, /needs a newer flex than 2\.6\.4/);
  });
});

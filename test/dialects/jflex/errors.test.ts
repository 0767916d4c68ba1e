import assert from 'node:assert/strict';
import { Source } from '../../../server/src/text/source';
import { analyze, edited } from '../../support/analyze';
import { jflexSettings } from '../../support/jflex-specs';

const r = String.raw;
const rules = (text) => `%%\n%x S\nD = [0-9]\n%%\n${text}\nz { }\n`;
const declarations = (text) => `%%\n${text}\n%%\nz { }\n`;
const FILES = { loop: '%include loop\n' };

function errorsIn(text) {
  const bench = analyze(Source.fromText(text), jflexSettings(FILES));
  return { bench, errors: bench.diagnostics.filter(({ severity }) => severity === 'error') };
}

/** A text, the code of its one error and what that marks, and the text after the first fix. */
const MISTAKES = [
  [rules, 'a return 1;', 'missing-action', 'return 1;', 'a { return 1; }'],
  [rules, 'a', 'missing-action', 'a', 'a { }'],
  [rules, 'a/b |', 'missing-action', '|'],
  [rules, '<S> <<EOF>> |', 'missing-action', '<<EOF>>'],
  [rules, 'a{ f(); }', 'stray-brace', '{', 'a { f(); }'],
  [rules, '}', 'stray-brace', '}', ''],
  [rules, 'a { f(); };', 'stray-text', ';'],
  [rules, '/* c */ a { }', 'stray-text', 'a { }', '/* c */\na { }'],
  [rules, '%line', 'stray-text', '%line'],
  [rules, 'a { f();', 'unclosed-brace', '{', 'a { f(); }'],
  [rules, '<S> {\n  a { f();\n  b { }\n}', 'unclosed-brace', '{', '<S> {\n  a { f(); }\n  b { }\n}'],
  [rules, '<S> {\n  a { }', 'unclosed-scope', '<S>', '<S> {\n  a { }\n}'],
  [rules, '<S> {\n}', 'no-rules', '<S>'],
  [rules, 'a { f("x); }', 'unclosed-quote', '"'],
  [rules, '"ab { }', 'unclosed-string', '"ab', '"ab" { }'],
  [rules, '[ab { }', 'unclosed-class', '[ab', '[ab] { }'],
  [rules, '[([] { }', 'unclosed-class', '[([]', r`[(\[] { }`],
  [rules, '[a^] { }', 'invalid-class', '^', r`[a\^] { }`],
  [rules, '[a-c-e] { }', 'invalid-class', '-', r`[a-c\-e] { }`],
  [rules, '[a"] { }', 'invalid-class', '"', r`[a\"] { }`],
  [rules, '[z-a] { }', 'reversed-range', 'z-a', '[a-z] { }'],
  [rules, '(a { }', 'unbalanced-parenthesis', '(', '(a) { }'],
  [rules, '+ { }', 'missing-operand', '+', '"+" { }'],
  [rules, '!= | ! { }', 'missing-operand', '!', '!= | "!" { }'],
  [rules, '<= { }', 'invalid-condition-list', '<=', '"<=" { }'],
  [rules, '<*> a { }', 'invalid-condition-list', '<*>'],
  [rules, '(a|) { }', 'empty-alternative', '|'],
  [rules, 'a{2,} { }', 'invalid-repeat', '{2,}'],
  [rules, 'a$b { }', 'misplaced-anchor', '$', 'a"$"b { }'],
  [rules, 'a* / b { }', 'nullable-head', 'a*'],
  [rules, r`\U110000 { }`, 'invalid-escape', r`\U110000`],
  [rules, r`\p{IsLatin} { }`, 'unknown-property', r`\p{IsLatin}`, r`\p{Latin} { }`],
  [rules, '{d} { }', 'undefined-definition', '{d}', '{D} { }'],
  [rules, '<s> a { }', 'undeclared-condition', 's', '<S> a { }'],
  [rules, '<INITIAL> a { }', 'undeclared-condition', 'INITIAL', '<YYINITIAL> a { }'],
  [rules, '/* a /* b */', 'unclosed-comment', '/*', '/* a / * b */'],
  [declarations, 'D [0-9]', 'stray-text', 'D', 'D = [0-9]'],
  [declarations, 'D =', 'empty-definition', 'D'],
  [declarations, 'D = a/b', 'misplaced-context', '/', 'D = a"/"b'],
  [declarations, '%colunm', 'unknown-directive', '%colunm', '%column'],
  [declarations, '  %state A', 'unknown-directive', '%state', '%state A'],
  [declarations, '%state A // c', 'misplaced-comment', '// c', '%state A\n// c'],
  [declarations, '%buffer big', 'option-value', '%buffer'],
  [declarations, '%unicode 15.0', 'option-value', '%unicode'],
  [declarations, '%8bit %unicode', 'option-conflict', '%unicode', '%8bit '],
  [declarations, '%int\n%type T', 'option-conflict', '%type'],
  [declarations, '%{ int n; %}', 'unclosed-block', '%}', '%{\nint n;\n%}'],
  [declarations, '%{\nint n;', 'unclosed-block', '%{'],
  [declarations, '%include absent', 'invalid-include', 'absent'],
  [declarations, '%include loop', 'invalid-include', 'loop'],
] as const;

describe('mistakes in a JFlex spec', () => {
  for (const [whole, text, code, marked, fixed] of MISTAKES) {
    it(`${code}: ${JSON.stringify(text)}`, () => {
      const { bench, errors } = errorsIn(whole(text));
      assert.deepEqual(
        errors.map((each) => [each.code, bench.spec.source.show(each.span)]),
        [[code, marked]],
      );
      assert.equal(bench.spec.rules.at(-1).written.text, 'z');
      if (fixed === undefined) return;
      assert.equal(edited(bench, errors[0].fixes().find((fix) => fix).edits), whole(fixed));
      assert.deepEqual(errorsIn(whole(fixed)).errors, []);
    });
  }

  it('declares what is missing', () => {
    const { bench, errors } = errorsIn(rules('<COMMENT> {Letter} { }'));
    const edits = errors.flatMap((error) => error.fixes().at(-1).edits);
    assert.match(edited(bench, edits), /%x S\n%xstate COMMENT\nD = \[0-9\]\nLetter = \[A-Za-z\]\n%%/);
  });

  it('does not miss names that an unread file may hold', () =>
    assert.deepEqual(
      errorsIn('%%\n%include absent\n%%\n<A> {B} { }\n').errors.map(({ code }) => code),
      ['invalid-include'],
    ));

  it('lets %int go with %type where the spec gives the last value itself', () =>
    assert.deepEqual(errorsIn('%%\n%int\n%type T\n%%\na { }\n<<EOF>> { return null; }\n').errors, []));
});

import assert from 'node:assert/strict';
import { SWITCH_OPTIONS, VALUE_OPTIONS } from '../../server/src/dialects/flex/syntax/option-line';
import { hoverAt } from '../../server/src/features/hover/hover';
import { MARKDOWN, PLAINTEXT } from '../../server/src/features/markup';
import { analyzeAt } from '../support/analyze';

function hover(text, markup = PLAINTEXT) {
  const { spec, analysis, offset, source } = analyzeAt(text);
  const result = hoverAt(spec, offset, analysis, markup);
  return result && { on: source.show(result.span), text: result.text };
}

function expectHover(text, on, ...lines) {
  const result = hover(text);
  assert.equal(result?.on, on);
  for (const line of lines) assert.ok(result.text.includes(line), `no "${line}" in:\n${result.text}`);
}

describe('hover', () => {
  it('describes a rule', () => {
    expectHover(
      'L [a-z]\n%%\nif ;\n{L}({L}|[0-9])*‸_? ;\n. ;\n',
      '_',
      'Rule 2 {L}({L}|[0-9])*_?',
      'expands to: ([a-z])(([a-z])|[0-9])*_?',
      'nullable: no · first: [a-z] · last: [0-9_a-z]',
      'examples: "a", ',
      'beats . (line 5) on "a": fallback last',
      'loses to if (line 3) on "if": special case first',
    );
  });

  it('tells what a rule loses and matches before its sets, within ten lines', () => {
    const keywords = ['if', 'do', 'for', 'else', 'while'].map((word) => `${word} ;\n`).join('');
    const lines = hover(`L [a-z]\n%%\n${keywords}{L}‸+ ;\n. ;\n`).text.split('\n').filter(Boolean);
    assert.deepEqual(
      lines.slice(1).map((line) => /\w+/.exec(line)[0]),
      ['Rule', 'loses', 'loses', 'loses', 'examples', 'beats', 'nullable', 'expands'],
    );
    assert.match(lines[4], /and 2 more rules$/);
  });

  it('gives a sub-expression its follow set', () => {
    expectHover('%%\n(a|b)‸*c?d ;\n', '(a|b)*', 'nullable: yes · first: [ab] · last: [ab] · follow: [cd]');
    expectHover('%%\n(‸a|b)*c? ;\n', 'a', 'follow: [a-c], or the end of the match');
    expectHover('%%\n‸[0-9]{2}/x ;\n', '[0-9]', 'Class of 10 bytes', 'follow: [0-9x]');
  });

  it('describes a definition, where it stands and where it is used', () => {
    expectHover('D [0-9]\n‸N {D}+\n%%\n', 'N {D}+', 'Definition N', 'expands to: ([0-9])+', 'first: [0-9]');
    expectHover('D [0-9]\n%%\n{‸D}+x ;\n', '{D}', 'Definition {D} is [0-9]', 'follow: [0-9x]');
  });

  it('says that a rule is dead, broken or still being analysed', () => {
    expectHover('%%\na ;\n‸a ;\n', 'a', 'never runs');
    expectHover('%%\n‸(a ;\n', '(a', 'has an error');
    const { spec, offset } = analyzeAt('%%\n‸a ;\n');
    assert.match(hoverAt(spec, offset, undefined, PLAINTEXT).text, /Still working[^]*first: \[a\]/);
  });

  it('lists the members of a class, and explains operators', () => {
    expectHover('%%\n‸[^[:digit:]\\n] ;\n', '[^[:digit:]\\n]', 'Class of 245 bytes: all but \\n0-9');
    expectHover('%%\na‸{2,3} ;\n', 'a{2,3}', '2 to 3 times');
    expectHover('%%\n‸(?i-s:a ;\n', '(?i-s:a', 'ignores case and no longer lets . match');
    expectHover('%%\na ‸|\n', '|', 'same action');
  });

  it('describes a start condition', () => {
    const spec = '%s S\n%%\n\\" go();\n<‸S>x BEGIN 0;\n<*>y ;\n%%\nvoid go() { BEGIN(S); }\n';
    expectHover(
      spec,
      'S',
      'inclusive, with 3 active rules',
      'its own: x (line 4)',
      'inherited: \\" (line 3) and y (line 5)',
      'entered by: \\" (line 3)',
      'left by: x (line 4)',
      'DFA: 4 states',
    );
    expectHover('%x S\n%%\na { BEGIN(‸S', 'S', 'exclusive');
  });

  it('explains every option, directive and flex name', () => {
    for (const name of [...SWITCH_OPTIONS, ...VALUE_OPTIONS.map((each) => `${each}="x"`)])
      assert.match(hover(`%option ‸${name}\n%%\n`).text, /\n[A-Z].{15}/, name);
    for (const line of ['%x A', '%start A', '%array', '%e 100', '#line 3', '%{\n%}', '%top{\n}', '%option'])
      assert.match(hover(`‸${line}\n%%\n`).text, /\n[A-Z].{15}/, line);
    expectHover('%option ‸noyywrap', 'noyywrap', 'Turns yywrap off');
    expectHover('%%\na { ‸yyless(', 'yyless', 'yyless(n)');
    expectHover('%%\na ‸yyget_text(s);\n', 'yyget_text', 'Gives the text');
    assert.equal(hover('%%\na f("‸yyless");\n'), undefined);
  });

  it('has nothing to say of plain C', () => assert.equal(hover('%%\na  ‸count++;\n'), undefined));

  it('keeps text from the spec inside code spans', () => {
    const { text } = hover('%%\n‸"`[x](command:evil)``<b>" ;\n', MARKDOWN);
    assert.match(text, /command:evil/);
    assert.doesNotMatch(text.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, ''), /command|<b>|`/);
  });
});

import assert from 'node:assert/strict';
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
      'nullable: no\nfirst: [a-z]\nlast: [0-9_a-z]\nexamples: "a", ',
      'beats . (line 5) on "a": fallback last',
      'loses to if (line 3) on "if": special case first',
    );
  });

  it('gives a sub-expression its follow set', () => {
    expectHover('%%\n(a|b)‸*c?d ;\n', '(a|b)*', 'nullable: yes\nfirst: [ab]\nlast: [ab]\nfollow: [cd]');
    expectHover('%%\n(‸a|b)*c? ;\n', 'a', 'follow: [a-c], or the end of the match');
    expectHover('%%\n‸[0-9]{2}/x ;\n', '[0-9]', 'Class of 10 bytes', 'follow: [0-9x]');
  });

  it('describes a definition, where it stands and where it is used', () => {
    expectHover('D [0-9]\n‸N {D}+\n%%\n', 'N {D}+', 'Definition N', 'expands to: ([0-9])+', 'first: [0-9]');
    expectHover('D [0-9]\n%%\n{‸D}+x ;\n', '{D}', 'defined as: [0-9]', 'follow: [0-9x]');
  });

  it('says that a rule is dead, broken or still being analysed', () => {
    expectHover('%%\na ;\n‸a ;\n', 'a', 'never runs');
    expectHover('%%\n‸(a ;\n', '(a', 'has an error');
    const { spec, offset } = analyzeAt('%%\n‸a ;\n');
    assert.match(hoverAt(spec, offset, undefined, PLAINTEXT).text, /first: \[a\][^]*Still working/);
  });

  it('has nothing to say of plain C', () => assert.equal(hover('%%\na  ‸count++;\n'), undefined));

  it('keeps text from the spec inside code spans', () => {
    const { text } = hover('%%\n‸"`[x](command:evil)``<b>" ;\n', MARKDOWN);
    assert.match(text, /command:evil/);
    assert.doesNotMatch(text.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, ''), /command|<b>|`/);
  });
});

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { editedSpec } from '../../support/edits';
import { runFlex } from '../../support/flex';
import { formatText } from '../../support/format';
import { JFLEX_CASES, jflexEdit, jflexSettings } from '../../support/jflex-specs';
import { describeWith, runs } from '../../support/tools';

const blanks = fc.constantFrom(' ', ' ', '  ', '    ', '\t', '\t\t', ' \t', '         ', ' '.repeat(20));
const indent = fc.oneof(fc.constant(''), blanks);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const some = (part, maxLength) => fc.array(part, { minLength: 1, maxLength }).map((all) => all.join(''));
const pattern = fc.constantFrom(
  'a',
  '.',
  '"if"',
  '"while"',
  '[a-z]+',
  '"中文"',
  '"a\tb"',
  '{D}+',
  '"implements"',
  `"${'x'.repeat(26)}"`,
  `"${'y'.repeat(45)}"`,
);
const names = ['D', 'Letter', 'ALongerName', 'Id'];

function specs({ actions, sign, before, last }) {
  const rule = joined(indent, pattern, blanks, actions, '\n');
  const line = fc.oneof({ arbitrary: rule, weight: 8 }, fc.constant('\n'), joined(blanks, '/* a\n', indent, 'b */\n'));
  const scope = (body) => joined(indent, '<S>{\n', body, indent, last, indent, '}\n');
  const inner = some(fc.oneof({ arbitrary: line, weight: 8 }, scope(some(line, 3))), 6);
  const definitions = names.map((name) => joined(name, sign, '[0-9]\n'));
  return joined(before, '%x S\n', ...definitions, '%%\n', last, some(fc.oneof(line, line, scope(inner)), 8), last);
}

const braced = [
  fc.constantFrom('{ f(); }', '{ }', '|'),
  joined('{\n', indent, 'f();\n', indent, '}'),
  joined('{ f();\n', blanks, 'g(); }'),
];
const flexSpecs = specs({
  actions: fc.oneof(
    ...braced,
    fc.constantFrom('', 'return 1;'),
    joined('{ puts("a\\\n', blanks, 'b"); }'),
    joined('%{\n#if A\n', indent, 'f();\n#endif\n', indent, '%}'),
  ),
  sign: blanks,
  before: '',
  last: 'z ;\n',
});
const jflexSpecs = specs({
  actions: fc.oneof(...braced, joined('\n', indent, '{ }'), joined('\n', indent, '| "b"', blanks, '{ }')),
  sign: joined(indent, '=', indent),
  before: '%%\n',
  last: 'z { }\n',
});
const withEnds = (texts) =>
  fc
    .tuple(texts, fc.constantFrom('\n', '\r\n'))
    .map(([text, end]) => (text.includes('\\\n') ? text : text.replaceAll('\n', end)));
const tabWidth = fc.constantFrom(2, 4, 8);

/** Tells whether anything changed. */
function formatsSoundly(text, options) {
  const once = formatText(text, options);
  if (once.refusal) {
    assert.match(once.refusal, /has an error|it is no/);
    assert.equal(once.text, text);
  }
  assert.equal(once.text.replace(/[ \t]/g, ''), text.replace(/[ \t]/g, ''));
  assert.equal(formatText(once.text, options).text, once.text);
  return once.text !== text;
}

describe('formatting random specs', () => {
  const damagedJflex = fc
    .tuple(
      fc.oneof(jflexSpecs, fc.constantFrom(...JFLEX_CASES.map(({ text }) => text))),
      fc.array(jflexEdit, { maxLength: 3 }),
    )
    .map(([text, edits]) => edits.reduce((result, apply) => apply(result), text));
  for (const [name, texts, settings] of [
    ['flex', withEnds(flexSpecs), {}],
    ['JFlex', withEnds(jflexSpecs), jflexSettings()],
    ['damaged flex', editedSpec, {}],
    ['damaged JFlex', damagedJflex, jflexSettings()],
  ])
    it(`changes only blanks, passes its own check and is stable: ${name}`, () => {
      let changed = 0;
      fc.assert(
        fc.property(
          texts,
          tabWidth,
          (text, width) => void (changed += Number(formatsSoundly(text, { ...settings, tabWidth: width }))),
        ),
        runs(120),
      );
      assert.ok(changed > 5, `only ${changed} changed`);
    });
});

describeWith(['flex'], 'formatting, judged by flex', () => {
  const generated = (text) => {
    const { accepted, code, log } = runFlex(text);
    assert.ok(accepted, log);
    // The indentation of a continued line may be part of a string.
    return code().replace(/(?<!\\\n)^[ \t]+/gm, '');
  };
  it('leaves the generated scanner the same but for indentation', () => {
    fc.assert(
      fc.property(flexSpecs, (text) => {
        fc.pre(runFlex(text).accepted);
        assert.equal(generated(formatText(text).text), generated(text));
      }),
      runs(25),
    );
  });
});

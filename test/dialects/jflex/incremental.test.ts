import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DEFAULT_SETTINGS } from '../../../server/src/checks/settings';
import { JFLEX } from '../../../server/src/dialects/jflex/jflex';
import { Source } from '../../../server/src/text/source';
import { applyEdits } from '../../../server/src/text/span';
import { finish } from '../../../server/src/text/task';
import { readUnicode } from '../../support/host';
import { JFLEX_CASES, jflexEdit, jflexSettings } from '../../support/jflex-specs';
import { runs } from '../../support/tools';

const read = (text, reader = JFLEX.reader(), files?) =>
  finish(reader.read(Source.fromText(text), { ...DEFAULT_SETTINGS, readUnicode, ...jflexSettings(files) }, false));

const meaning = ({ items, problems, quirks, expressions, conditions }) =>
  JSON.stringify(
    { items, problems, quirks, expressions, order: conditions.map(({ rules }) => rules.map(({ number }) => number)) },
    (_, value) => value?.bounds?.length ?? value,
  );

const histories = fc.tuple(
  fc.constantFrom(...JFLEX_CASES.map(({ text }) => text)),
  fc.array(jflexEdit, { maxLength: 8 }),
);

describe('reading a JFlex spec as it is edited', () => {
  it('gives what a fresh read gives', () =>
    fc.assert(
      fc.property(histories, ([text, edits]) => {
        const reader = JFLEX.reader();
        read(text, reader);
        for (const edit of edits) assert.equal(meaning(read((text = edit(text)), reader)), meaning(read(text)), text);
      }),
      runs(300),
    ));

  it('keeps every span, fix and mark inside the text', () =>
    fc.assert(
      fc.property(histories, ([text, edits]) => {
        const spec = read(edits.reduce((result, edit) => edit(result), text));
        const { bytes } = spec.source;
        const errors = JFLEX.errors(spec);
        const fixes = errors.flatMap(({ fixes }) => fixes?.() ?? []).filter((fix) => fix);
        const marks = [...JFLEX.namesIn(spec), ...JFLEX.keywordsIn(spec), ...JFLEX.blocksIn(spec)];
        const spans = [...errors, ...spec.allRules, ...spec.scopes].map(({ span }) => span);
        for (const { start, end } of [...spans, ...marks, ...fixes.flatMap((fix) => fix.edits)])
          assert.ok(0 <= start && start <= end && end <= bytes.length, bytes);
        for (const fix of fixes) assert.notEqual(applyEdits(bytes, fix.edits), bytes, fix.title);
        for (const definition of spec.definitions.values()) JFLEX.patternOf(spec, definition);
        for (const { written, patternSpan } of spec.allRules) {
          assert.equal(written.text, spec.source.slice(patternSpan));
          JFLEX.expanded(spec, written);
        }
      }),
      runs(500),
    ));

  const SPEC = '%%\nD = [0-9]\nL = [a-z]\n%%\n{D}+ { return 1; }\n{L}+ { return 2; }\n"+" { return 3; }\n';
  const kept = (edited, part) => {
    const reader = JFLEX.reader();
    const [before, after] = [read(SPEC, reader), read(edited, reader)];
    return after.rules.map((rule, i) => rule[part] === before.rules[i][part]);
  };

  it('keeps the other rules, and all patterns, when an action changes', () => {
    const edited = SPEC.replace('return 2', 'return 22');
    assert.deepEqual(kept(edited, 'code'), [true, false, true]);
    assert.deepEqual(kept(edited, 'written'), [true, false, true]);
    assert.deepEqual(kept(edited, 'pattern'), [true, true, true]);
  });

  it('renews only the users of a macro that changes', () =>
    assert.deepEqual(kept(SPEC.replace('0-9', '0-7'), 'pattern'), [false, true, true]));

  it('follows an included file into the rules, and back when it changes', () => {
    const reader = JFLEX.reader();
    const text = '%%\n%include head\nb { }\n';
    assert.deepEqual(
      read(text, reader, { head: '%%\na { }' }).rules.map(({ written }) => written.text),
      ['a', 'b'],
    );
    assert.deepEqual(
      read(text, reader, { head: '%line' }).problems.map(({ code }) => code),
      ['missing-rules-section'],
    );
  });

  const chain = (count, body) => Array.from({ length: count }, (_, i) => `M${i} = ${body(`{M${i + 1}}`)}\n`).join('');
  for (const [name, macros, pattern, codes] of [
    ['parentheses', '', `${'('.repeat(50_000)}a${')'.repeat(50_000)}`, ['limit-exceeded']],
    ['classes', '', `${'['.repeat(50_000)}a${']'.repeat(50_000)}`, ['limit-exceeded']],
    ['repeats', '', `a${'*'.repeat(50_000)}`, ['limit-exceeded']],
    ['negations', '', `${'!'.repeat(50_000)}a`, ['limit-exceeded']],
    ['doubling macros', `${chain(60, (use) => use + use)}M60 = a\n`, '{M0}', ['limit-exceeded']],
    ['chained macros', `${chain(10_000, (use) => use)}M10000 = a\n`, '{M0}', []],
  ] as const)
    it(`stands deeply nested ${name}`, () =>
      assert.deepEqual(
        read(`%%\n${macros}%%\n${pattern} { }\n`).problems.map(({ code }) => code),
        codes,
      ));

  for (const use of ['{M0}', '!{M0}'])
    it(`refuses each ${use} that would pass the limit on all rules, and keeps the small rule after them`, () => {
      // Two uses of 200,000 terms fit, and a third does not. Nearly all are groups, so the automaton is small.
      const macros = `M0 = ${'{G}'.repeat(1_000)}\nG = ${'('.repeat(200)}a${')'.repeat(200)}\n`;
      const uses = [...'bcde'].map((first) => `${first}${use} { }\n`).join('');
      const { rules, problems } = read(`%%\n${macros}%%\n${uses}z { }\n`);
      assert.deepEqual(
        rules.map(({ pattern }) => pattern !== undefined),
        [true, true, false, false, true],
      );
      assert.deepEqual(
        problems.map(({ code, start, end }) => [code, { start, end }]),
        [['limit-exceeded', rules[2].patternSpan]],
      );
    });
});

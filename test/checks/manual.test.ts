import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_CODES, defaultLevel, LEVELS } from '../../server/src/checks/codes';
import { BUDGET_RANGE, DEFAULT_SETTINGS, DEFINED_NAME } from '../../server/src/checks/settings';
import { FLEX } from '../../server/src/dialects/flex/flex';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { FLEX_FLAGS } from '../../server/src/spec/build';
import { Source } from '../../server/src/text/source';
import { analyze } from '../support/analyze';
import { runFlex } from '../support/flex';
import { describeWith, ROOT } from '../support/tools';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const sections = read('docs/diagnostics.md')
  .split('\n### ')
  .slice(1)
  .map((text) => {
    const [, language, example] = /```(lex|jflex)\n([^]*?)```/.exec(text) ?? [];
    return { code: text.split('\n')[0], example, dialect: language === 'lex' ? FLEX : JFLEX };
  });
const examples = sections.filter(({ example }) => example);

describe('docs/diagnostics.md', () => {
  it('has a section for each code', () =>
    assert.deepEqual(sections.map(({ code }) => code).sort(), ALL_CODES.toSorted()));

  for (const { code, example, dialect } of examples) {
    it(`shows ${code}`, () => {
      const { diagnostics } = analyze(example, { dialect });
      assert.ok(diagnostics.some((each) => each.code === code));
      assert.deepEqual(
        diagnostics.filter(({ severity }) => severity === 'error').map((each) => each.code),
        defaultLevel(code) === 'error' ? [code] : [],
      );
    });
  }
});

describeWith(['flex'], 'the examples of docs/diagnostics.md', () => {
  it('are refused by flex exactly when they show an error', () => {
    for (const { code, example } of examples.filter(
      ({ code, dialect }) => dialect === FLEX && !['automaton-too-large', 'not-a-flex-file'].includes(code),
    )) {
      assert.equal(runFlex(example).accepted, defaultLevel(code) !== 'error', code);
    }
  });

  it('leave out only what is too long to show', () => {
    const rules = (count) => `%%\n${'a |\n'.repeat(count)}`;
    for (const [text, code] of [
      [`D ${'a'.repeat(2047)}\n%%\n`],
      [`D ${'a'.repeat(2048)}\n%%\n`, 'line-too-long'],
      [rules(8190)],
      [rules(8191), 'too-many-rules'],
      ['%%\na ;', 'missing-final-newline'],
    ]) {
      assert.deepEqual(
        analyze(Source.fromText(text)).spec.problems.map((each) => each.code),
        code ? [code] : [],
      );
      assert.equal(runFlex(text).accepted, !code, code);
    }
  });
});

describe('the schemas of the settings', () => {
  const { properties } = JSON.parse(read('schemas/lexlens.schema.json'));

  it('agree with what the server reads', () => {
    assert.deepEqual(properties.levels.propertyNames.enum, ALL_CODES.toSorted());
    assert.deepEqual(properties.levels.additionalProperties.enum, [...LEVELS]);
    assert.equal(properties.defines.propertyNames.pattern, DEFINED_NAME.source);
    assert.deepEqual(properties.flexFlags.items.enum, Object.keys(FLEX_FLAGS));
    assert.deepEqual(
      { minimum: properties.stateBudget.minimum, maximum: properties.stateBudget.maximum },
      BUDGET_RANGE,
    );
  });

  it('have the same defaults in VS Code and in .lexlens.json', () => {
    const manifest = JSON.parse(read('package.json')).contributes.configuration.properties;
    for (const [key, value] of Object.entries(DEFAULT_SETTINGS).filter(([, each]) => typeof each !== 'function')) {
      assert.deepEqual([properties[key].default, manifest[`lexlens.${key}`].default], [value, value]);
    }
  });
});
